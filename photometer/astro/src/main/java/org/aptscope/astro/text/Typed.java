package org.aptscope.astro.text;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.aptscope.astro.BadInput;

/** What all the parsers do with typed text. */
final class Typed {
  /** An unsigned number, with a decimal point or comma. */
  static final String NUMBER = "(?:\\d+(?:[.,]\\d*)?|\\.\\d+)";

  /** A number with perhaps a sign and an exponent. */
  static final Pattern DECIMAL = Pattern.compile("[-+]?" + NUMBER + "(?:[eE][-+]?\\d{1,2})?");

  private static final int LONGEST = 200;

  private Typed() {}

  /** Gives the look-alikes of word processors and web pages their plain forms, and trims. */
  static String plain(String text) {
    if (text.length() > LONGEST) {
      throw new BadInput(
          "\"" + text.substring(0, 40) + "...\" is too long: over " + LONGEST + " characters");
    }
    if (text.indexOf('\ufffd') >= 0) {
      throw refused(
          text,
          "readable",
          "its marks were lost in decoding; use a UTF-8 locale, or plain d, m, s and -");
    }
    StringBuilder result = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char letter = plain(text.charAt(i));
      if (letter != ' ' || (!result.isEmpty() && result.charAt(result.length() - 1) != ' ')) {
        result.append(letter);
      }
    }
    return result.toString().strip().replace("''", "\"");
  }

  private static char plain(char letter) {
    return switch (letter) {
      case '−', '–', '—', '‐', '‑', '‒' -> '-';
      case 'º', '˚' -> '°';
      case '′', '’', '‘', '´', '`' -> '\'';
      case '″', '”', '“' -> '"';
      case 'ʰ' -> 'h';
      case 'ᵐ' -> 'm';
      case 'ˢ' -> 's';
      default -> Character.isWhitespace(letter) || Character.isSpaceChar(letter) ? ' ' : letter;
    };
  }

  static double number(String digits) {
    return Double.parseDouble(digits.replace(',', '.'));
  }

  static boolean hasFraction(String digits) {
    return digits.contains(".") || digits.contains(",");
  }

  static BadInput refused(String text, String what, String cause) {
    return new BadInput("\"" + text.strip() + "\" is not " + what + ": " + cause);
  }

  /** One possible reading of a text that may have several. */
  static <T> Optional<T> attempt(Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (BadInput notThisWay) {
      return Optional.empty();
    }
  }
}

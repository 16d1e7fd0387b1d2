package org.aptscope.astro.text;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;

/**
 * The grammar of angles.
 *
 * @param what the kind of angle, with its article, for messages
 * @param examples forms to suggest
 * @param hours whether fields with no unit, as in {@code 12:28:47}, are hours
 */
record AngleReader(String what, String examples, boolean hours) {
  private static final Pattern RADIANS = Pattern.compile("(.*?) ?r(?:ad(?:ians?)?)?");
  private static final Pattern FIELD =
      Pattern.compile(
          "("
              + Typed.NUMBER
              + ") ?(hours?|hrs?|h|degrees?|deg|d|°|\\*|arcmin|min|m|'|arcsec|sec|s|\"|:)? ?");

  /** Catalogues put the mark before the decimal point: 47s.25. */
  private static final Pattern MARK_BEFORE_POINT = Pattern.compile("(\\d)([s\"])(\\.\\d+)$");

  Angle read(String text) {
    return read(text, Typed.plain(text));
  }

  /** Reads the plain form, and names the text as typed in any refusal. */
  Angle read(String text, String plain) {
    if (Typed.DECIMAL.matcher(plain).matches()) {
      return Angle.ofDegrees(Typed.number(plain));
    }
    String lower = plain.toLowerCase(Locale.ROOT);
    Matcher radians = RADIANS.matcher(lower);
    if (radians.matches() && Typed.DECIMAL.matcher(radians.group(1)).matches()) {
      return Angle.ofRadians(Typed.number(radians.group(1)));
    }
    // The sign is the whole angle's, and is read apart so that -00 30 keeps it.
    boolean negative = lower.startsWith("-");
    String fields = negative || lower.startsWith("+") ? lower.substring(1).strip() : lower;
    double degrees = degrees(text, MARK_BEFORE_POINT.matcher(fields).replaceFirst("$1$3$2"));
    return Angle.ofDegrees(negative ? -degrees : degrees);
  }

  private double degrees(String text, String fields) {
    Matcher field = FIELD.matcher(fields);
    double unit = 1;
    double sum = 0;
    int place = -1;
    boolean fraction = false;
    do {
      if (!field.lookingAt() || fields.endsWith(":")) {
        throw refused(text, "write it like " + examples);
      }
      String mark = field.group(2) == null ? ":" : field.group(2);
      int next = place(mark, place);
      if (place < 0) {
        unit = unit(text, mark, field.end() == fields.length());
      }
      double value = Typed.number(field.group(1));
      if (next <= place || next > 2) {
        throw refused(text, "it has too many fields, or they are out of order");
      }
      if (fraction) {
        throw refused(text, "only the last field may have decimals");
      }
      if (place >= 0 && value >= 60) {
        throw refused(text, (next == 1 ? "minutes" : "seconds") + " must be under 60");
      }
      sum += value / Math.pow(60, next);
      place = next;
      fraction = Typed.hasFraction(field.group(1));
      field.region(field.end(), fields.length());
    } while (field.regionStart() < fields.length());
    return sum * unit;
  }

  private static int place(String mark, int previous) {
    return switch (mark) {
      case ":" -> previous + 1;
      case "arcmin", "min", "m", "'" -> 1;
      case "arcsec", "sec", "s", "\"" -> 2;
      default -> 0;
    };
  }

  /** Degrees to the whole unit, which the first field's mark decides. */
  private double unit(String text, String mark, boolean onlyField) {
    return switch (mark.charAt(0)) {
      case 'h' -> 15;
      case ':' -> hours && !onlyField ? 15 : 1;
      case 'm', 's' ->
          throw refused(text, "it could be of time or of arc; start with 0h or 0d to say which");
      default -> 1;
    };
  }

  BadInput refused(String text, String cause) {
    return Typed.refused(text, what, cause);
  }
}

package org.aptscope.wire.indi;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** INDI's numbers: decimal or sexagesimal coming in, and plain decimal going out. */
public final class IndiNumbers {
  private static final int LONGEST = 64;
  private static final int DECIMALS = 9;
  private static final String PART = "(\\d+(?:\\.\\d*)?|\\.\\d+)";
  private static final Pattern DECIMAL = Pattern.compile("[+-]?" + PART + "(?:[eE][+-]?\\d+)?");
  private static final Pattern SEXAGESIMAL =
      Pattern.compile("([+-]?)(\\d+)[:; ]+" + PART + "(?:[:; ]+" + PART + ")?");

  private IndiNumbers() {}

  public static OptionalDouble parse(String text) {
    if (text.length() > LONGEST) {
      return OptionalDouble.empty();
    }
    if (DECIMAL.matcher(text).matches()) {
      return OptionalDouble.of(Double.parseDouble(text));
    }
    Matcher parts = SEXAGESIMAL.matcher(text);
    if (!parts.matches()) {
      return OptionalDouble.empty();
    }
    double minutes = Double.parseDouble(parts.group(3));
    double seconds = parts.group(4) == null ? 0 : Double.parseDouble(parts.group(4));
    // Exactly 60 is what a client's rounding of 59.999 leaves.
    if (minutes > 60 || seconds > 60) {
      return OptionalDouble.empty();
    }
    double size = Double.parseDouble(parts.group(2)) + minutes / 60 + seconds / 3600;
    return OptionalDouble.of(parts.group(1).equals("-") ? -size : size);
  }

  /** What is not a number goes as 0, as not every client reads "nan". */
  public static String format(double value) {
    if (value == (long) value) {
      return Long.toString((long) value);
    }
    return BigDecimal.valueOf(Double.isFinite(value) ? value : 0)
        .setScale(DECIMALS, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }
}

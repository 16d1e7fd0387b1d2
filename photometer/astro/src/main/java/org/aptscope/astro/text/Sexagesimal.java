package org.aptscope.astro.text;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;

/** A way to write angles, given by a pattern of {@link Angles#format}. */
final class Sexagesimal {
  private static final Pattern USPZAD =
      Pattern.compile("([hHdD]?)([ :]?)([-+]?)(0?)(90)?(?:\\.(\\d))?");

  private final boolean hours;
  private final boolean signed;
  private final String separator;
  private final boolean plus;
  private final boolean zeros;
  private final boolean latitude;
  private final int decimals;

  private Sexagesimal(Matcher pattern) {
    String unit = pattern.group(1);
    hours = unit.equalsIgnoreCase("h");
    separator = pattern.group(2);
    plus = pattern.group(3).equals("+");
    zeros = !pattern.group(4).isEmpty();
    latitude = pattern.group(5) != null;
    signed = latitude || unit.equals("h") || unit.equals("d");
    decimals = pattern.group(6) == null ? 2 : Integer.parseInt(pattern.group(6));
  }

  static Sexagesimal of(String pattern) {
    Matcher parts = USPZAD.matcher(pattern);
    if (!parts.matches()) {
      throw Typed.refused(pattern, "an angle pattern", "write it like H0.2, d:+090.1 or \"h 0.2\"");
    }
    return new Sexagesimal(parts);
  }

  String format(Angle angle) {
    long perSecond = Math.round(Math.pow(10, decimals));
    long turn = (hours ? 24 : 360) * 3600L * perSecond;
    // Rounding comes before wrapping and splitting, so neither 60 seconds nor 24 hours can appear.
    double turns = angle.signed().radians() / (2 * Math.PI);
    long ticks = Math.floorMod(Math.round(Math.abs(turns) * turn) * (turns < 0 ? -1 : 1), turn);
    if (signed && ticks >= turn / 2) {
      ticks -= turn;
    }
    long size = Math.abs(ticks);
    if (latitude && size > turn / 4) {
      throw new BadInput(
          String.format(Locale.ROOT, "%.4f degrees is beyond the pattern's 90", angle.degrees()));
    }
    boolean letters = separator.isEmpty();
    long seconds = size / perSecond;
    return (ticks < 0 ? "-" : plus ? "+" : "")
        + field(seconds / 3600, hours || latitude ? 2 : 3)
        + (letters ? (hours ? "h" : "d") : separator)
        + field(seconds / 60 % 60, 2)
        + (letters ? "m" : separator)
        + field(seconds % 60, 2)
        + (decimals == 0 ? "" : "." + padded(size % perSecond, decimals))
        + (letters ? "s" : "");
  }

  private String field(long value, int width) {
    return padded(value, zeros ? width : 1);
  }

  static String padded(long value, int width) {
    String digits = Long.toString(value);
    return "0".repeat(Math.max(0, width - digits.length())) + digits;
  }
}

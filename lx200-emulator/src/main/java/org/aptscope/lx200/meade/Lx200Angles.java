package org.aptscope.lx200.meade;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.astro.Angle;

/** Angles as LX200 clients write and read them. Each is rounded before it is split. */
final class Lx200Angles {
  private static final char DEGREE_SIGN = 0xDF;
  private static final Pattern FORM =
      Pattern.compile(
          " *([+-]?)(\\d{1,3})[*:\\xDF]([0-5]?\\d)(?:(\\.\\d+)|[:']([0-5]?\\d(?:\\.\\d*)?))? *");

  private Lx200Angles() {}

  /** {@code HH:MM:SS}, or {@code HH:MM.T}. */
  static String hours(Angle angle, boolean precise) {
    int perMinute = precise ? 60 : 10;
    long units = Math.floorMod(Math.round(angle.hours() * 60 * perMinute), 24L * 60 * perMinute);
    long minutes = units / perMinute;
    return digits(minutes / 60, 2)
        + ":"
        + digits(minutes % 60, 2)
        + (precise ? ":" + digits(units % 60, 2) : "." + units % 10);
  }

  /** {@code sDD*MM:SS}, or without the seconds. */
  static String signed(Angle angle, boolean precise) {
    long units = units(angle, precise);
    return (units < 0 ? "-" : "+") + degrees(Math.abs(units), 2, precise);
  }

  /** {@code DDD*MM:SS} from 0 to 359, or without the seconds. */
  static String turn(Angle angle, boolean precise) {
    return degrees(Math.floorMod(units(angle, precise), 360L * (precise ? 3600 : 60)), 3, precise);
  }

  private static long units(Angle angle, boolean precise) {
    return Math.round(angle.degrees() * (precise ? 3600 : 60));
  }

  // Stellarium rejects an apostrophe before the seconds, although Meade sends one.
  private static String degrees(long units, int width, boolean precise) {
    long minutes = precise ? units / 60 : units;
    return digits(minutes / 60, width)
        + DEGREE_SIGN
        + digits(minutes % 60, 2)
        + (precise ? ":" + digits(units % 60, 2) : "");
  }

  private static String digits(long number, int width) {
    String text = Long.toString(number);
    return "0".repeat(width - text.length()) + text;
  }

  /** From 0 to 24 hours; INDI sends 24:00:00 for what rounds up to it. */
  static Optional<Angle> parseHours(String text) {
    return parse(text).filter(hours -> hours >= 0 && hours <= 24).map(Angle::ofHours);
  }

  static Optional<Angle> parseDegrees(String text, int most) {
    return parse(text).filter(degrees -> Math.abs(degrees) <= most).map(Angle::ofDegrees);
  }

  private static Optional<Double> parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    double size =
        number(parts, 2) + (number(parts, 3) + number(parts, 4)) / 60 + number(parts, 5) / 3600;
    return Optional.of(parts.group(1).equals("-") ? -size : size);
  }

  private static double number(Matcher parts, int group) {
    return parts.group(group) == null ? 0 : Double.parseDouble(parts.group(group));
  }
}

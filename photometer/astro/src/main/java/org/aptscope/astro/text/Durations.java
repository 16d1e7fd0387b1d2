package org.aptscope.astro.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.astro.BadInput;

/** Reads and writes lengths of time. */
public final class Durations {
  private static final String FIELD = "(" + Typed.NUMBER + ")";
  private static final Pattern MARKED =
      Pattern.compile(
          ("(?:# ?(?:days?|d) ?)?(?:# ?(?:hours?|hrs?|h) ?)?"
                  + "(?:# ?(?:minutes?|mins?|m) ?)?(?:# ?(?:seconds?|secs?|s))?")
              .replace("#", FIELD));
  private static final Pattern SPACED = Pattern.compile("(\\d+) (\\d+) (\\d+) " + FIELD);
  private static final Pattern CLOCK =
      Pattern.compile("(0)??(\\d+):([0-5]\\d):([0-5]\\d(?:[.,]\\d*)?)");
  private static final Pattern DAYS = Pattern.compile(FIELD);
  private static final Pattern PATTERN = Pattern.compile("([-+]?)(0?)(?:\\.(\\d))?");
  private static final long[] SECONDS = {86400, 3600, 60, 1};
  private static final BigDecimal LONGEST_SECONDS = BigDecimal.valueOf(1000 * 31_557_600L);

  private Durations() {}

  /** Reads {@code 2d7h23m12.5s}, {@code 90min}, {@code 1:30:00}, {@code 2 7 23 12.5}, or days. */
  public static Duration parse(String text) {
    String plain = Typed.plain(text).toLowerCase(Locale.ROOT);
    boolean negative = plain.startsWith("-");
    String fields = negative || plain.startsWith("+") ? plain.substring(1).strip() : plain;
    for (Pattern form : new Pattern[] {MARKED, SPACED, CLOCK, DAYS}) {
      Matcher parts = form.matcher(fields);
      if (!fields.isEmpty() && parts.matches()) {
        Duration length = sum(text, parts);
        return negative ? length.negated() : length;
      }
    }
    throw refused(
        text,
        fields.matches("\\d+:\\d+")
            ? "it could be hours or minutes; write it like 1h30m or 1m30s"
            : "write it like 2d7h23m12.5s, 90m or 01:30:00");
  }

  private static Duration sum(String text, Matcher parts) {
    BigDecimal seconds = BigDecimal.ZERO;
    for (int i = 0; i < parts.groupCount(); i++) {
      String field = parts.group(i + 1);
      if (field != null) {
        BigDecimal value = new BigDecimal(field.replace(',', '.'));
        seconds = seconds.add(value.multiply(BigDecimal.valueOf(SECONDS[i])));
      }
    }
    if (seconds.compareTo(LONGEST_SECONDS) > 0) {
      throw refused(text, "it is over 1000 years");
    }
    return ofSeconds(seconds);
  }

  static Duration ofSeconds(BigDecimal seconds) {
    BigDecimal[] parts =
        seconds.setScale(9, RoundingMode.HALF_UP).divideAndRemainder(BigDecimal.ONE);
    return Duration.ofSeconds(parts[0].longValue(), parts[1].movePointRight(9).longValue());
  }

  /** Exactly and briefly: {@code 2h30m}, {@code 0.5s}. */
  public static String format(Duration length) {
    Duration size = length.abs();
    String text =
        (size.toDays() > 0 ? size.toDays() + "d" : "")
            + (size.toHoursPart() > 0 ? size.toHoursPart() + "h" : "")
            + (size.toMinutesPart() > 0 ? size.toMinutesPart() + "m" : "");
    BigDecimal seconds =
        BigDecimal.valueOf(size.toSecondsPart() * 1_000_000_000L + size.toNanosPart(), 9);
    if (text.isEmpty() || seconds.signum() > 0) {
      text += seconds.stripTrailingZeros().toPlainString() + "s";
    }
    return (length.isNegative() ? "-" : "") + text;
  }

  /** With every field. The pattern {@code +0.3} asks for a plus sign, zeros and three decimals. */
  public static String format(Duration length, String pattern) {
    Matcher form = PATTERN.matcher(pattern);
    if (!form.matches()) {
      throw Typed.refused(pattern, "a duration pattern", "write it like 0, .1 or +0.3");
    }
    int width = form.group(2).isEmpty() ? 1 : 2;
    int decimals = form.group(3) == null ? 2 : Integer.parseInt(form.group(3));
    long tick = Math.round(Math.pow(10, 9 - decimals));
    Duration size = length.abs().plusNanos(tick / 2);
    long fraction = size.toNanosPart() / tick;
    boolean negative = length.isNegative() && (size.toSeconds() > 0 || fraction > 0);
    return (negative ? "-" : form.group(1).equals("+") ? "+" : "")
        + (size.toDays() + "d")
        + (Sexagesimal.padded(size.toHoursPart(), width) + "h")
        + (Sexagesimal.padded(size.toMinutesPart(), width) + "m")
        + Sexagesimal.padded(size.toSecondsPart(), width)
        + (decimals == 0 ? "s" : "." + Sexagesimal.padded(fraction, decimals) + "s");
  }

  private static BadInput refused(String text, String cause) {
    return Typed.refused(text, "a duration", cause);
  }
}

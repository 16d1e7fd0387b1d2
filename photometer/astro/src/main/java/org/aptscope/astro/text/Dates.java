package org.aptscope.astro.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Equinox;

/** Reads and writes dates. They are UTC unless they carry an offset. */
public final class Dates {
  private static final String FRACTION = "(?:[.,]\\d+)?";
  private static final String YEAR = "(?<year>\\d{4})";
  private static final String ZONE = " ?(?:Z|UTC?|GMT)?(?<zone>[-+]\\d\\d(?::?\\d\\d)?)?";
  private static final String TIME =
      "(?:(?:T|,? )(?<hour>\\d\\d?)(?:[: ](?<minute>\\d\\d?)(?:[: ](?<second>\\d\\d?"
          + FRACTION
          + "))?)?(?: ?(?<half>[AP]M))?)?"
          + ZONE;
  private static final Pattern[] CALENDAR = {
    Pattern.compile(
        YEAR
            + "[-/. ](?<month>\\d\\d?|[A-Z]{3,9})\\.?[-/. ](?<day>\\d\\d?"
            + FRACTION
            + ")"
            + TIME),
    Pattern.compile("(?<day>\\d\\d?)[- ](?<month>[A-Z]{3,9})[- ]" + YEAR + TIME),
    Pattern.compile("(?<month>[A-Z]{3,9}) (?<day>\\d\\d?),? " + YEAR + TIME),
    Pattern.compile(
        YEAR
            + "(?<month>\\d\\d)(?<day>\\d\\d)(?:T?(?<hour>\\d\\d)(?<minute>\\d\\d)(?<second>\\d\\d"
            + FRACTION
            + ")?(?: ?(?<half>[AP]M))?)?"
            + ZONE)
  };
  private static final Pattern JULIAN = Pattern.compile("(?:JD ?)?(\\d{7}" + FRACTION + ")");
  private static final Pattern MODIFIED =
      Pattern.compile("(?:MJD ?|(?=\\d{5}(?!\\d)))(-?\\d{1,6}" + FRACTION + ")");
  private static final Pattern EPOCH = Pattern.compile("[JB] ?\\d{4}" + FRACTION);
  private static final Pattern YEAR_LAST =
      Pattern.compile("\\d\\d?[-/.]\\d\\d?[-/.]\\d{2,4}(?: .*)?");
  private static final BigDecimal JD_OF_UNIX_EPOCH = new BigDecimal("2440587.5");
  private static final BigDecimal MJD_OF_UNIX_EPOCH = new BigDecimal("40587");
  private static final BigDecimal DAY = BigDecimal.valueOf(86400);
  private static final Instant FIRST = Instant.parse("1583-01-01T00:00:00Z");
  private static final Instant END = Instant.parse("3000-01-01T00:00:00Z");

  private Dates() {}

  /** As {@link #parse(String)}, and also {@code now}, {@code now+2h} and {@code now-1d}. */
  public static Instant parse(String text, Instant now) {
    String plain = Typed.plain(text).toUpperCase(Locale.ROOT);
    if (plain.equals("NOW")) {
      return now;
    }
    return plain.matches("NOW ?[-+].*")
        ? inRange(text, now.plus(Durations.parse(plain.substring(3))))
        : parse(text);
  }

  /** Reads an ISO, SQL or calendar date, one of digits only, a JD, an MJD, or an epoch. */
  public static Instant parse(String text) {
    return inRange(text, read(text, Typed.plain(text).toUpperCase(Locale.ROOT)));
  }

  /**
   * The date and time of day as they are written, if nothing in the text says whose clock they are
   * by. It is empty for a text with a zone or without a time of day, and for what is no calendar
   * date.
   */
  public static Optional<LocalDateTime> withoutZone(String text) {
    String plain = Typed.plain(text).toUpperCase(Locale.ROOT);
    return Stream.of(CALENDAR)
        .map(form -> form.matcher(plain))
        .filter(Matcher::matches)
        .findFirst()
        .filter(
            fields ->
                fields.group("hour") != null
                    && fields.group("zone") == null
                    && !plain.matches(".*(Z|UTC?|GMT)"))
        .map(fields -> LocalDateTime.ofInstant(parse(text), ZoneOffset.UTC));
  }

  private static Instant read(String text, String plain) {
    for (Pattern form : CALENDAR) {
      Matcher fields = form.matcher(plain);
      if (fields.matches()) {
        return calendar(text, fields);
      }
    }
    Matcher julian = JULIAN.matcher(plain);
    if (julian.matches()) {
      return Instant.EPOCH.plus(days(decimal(julian.group(1)).subtract(JD_OF_UNIX_EPOCH)));
    }
    Matcher modified = MODIFIED.matcher(plain);
    if (modified.matches()) {
      return Instant.EPOCH.plus(days(decimal(modified.group(1)).subtract(MJD_OF_UNIX_EPOCH)));
    }
    if (EPOCH.matcher(plain).matches()) {
      return Equinox.parse(plain).toInstant();
    }
    throw refused(
        text,
        YEAR_LAST.matcher(plain).matches()
            ? "day and month could be either way round; put the year first, as in 2026-02-28"
            : "write it like 2026-02-28T21:30:00, JD 2461100.4, MJD 61099.9 or J2000");
  }

  private static Instant calendar(String text, Matcher fields) {
    BigDecimal day = decimal(fields.group("day"));
    BigDecimal second = decimal(fields.group("second") == null ? "0" : fields.group("second"));
    if (day.scale() > 0 && fields.group("hour") != null) {
      throw refused(text, "it has both a fraction of a day and a time of day");
    }
    if (second.intValue() >= 60) {
      throw refused(text, "seconds must be under 60, even in a leap second");
    }
    try {
      String zone = fields.group("zone");
      return LocalDate.of(whole(fields, "year"), month(text, fields), day.intValue())
          .atTime(hour(text, fields), whole(fields, "minute"))
          .toInstant(zone == null ? ZoneOffset.UTC : ZoneOffset.of(zone))
          .plus(days(day.remainder(BigDecimal.ONE)))
          .plus(Durations.ofSeconds(second));
    } catch (DateTimeException e) {
      throw refused(text, "there is no such day or time; the order is year, month, day");
    }
  }

  private static int hour(String text, Matcher fields) {
    int hour = whole(fields, "hour");
    String half = fields.group("half");
    if (half == null) {
      return hour;
    }
    if (hour < 1 || hour > 12) {
      throw refused(text, "with " + half + " the hour must be 1 to 12");
    }
    return hour % 12 + (half.equals("PM") ? 12 : 0);
  }

  private static int month(String text, Matcher fields) {
    String word = fields.group("month");
    if (Character.isDigit(word.charAt(0))) {
      return Integer.parseInt(word);
    }
    for (Month month : Month.values()) {
      if (month.name().startsWith(word)) {
        return month.getValue();
      }
    }
    throw refused(text, word + " is not a month");
  }

  private static int whole(Matcher fields, String name) {
    return fields.group(name) == null ? 0 : Integer.parseInt(fields.group(name));
  }

  private static BigDecimal decimal(String digits) {
    return new BigDecimal(digits.replace(',', '.'));
  }

  private static Duration days(BigDecimal days) {
    return Durations.ofSeconds(days.multiply(DAY));
  }

  private static Instant inRange(String text, Instant time) {
    if (time.isBefore(FIRST) || !time.isBefore(END)) {
      throw refused(text, "it must be in the years 1583 to 2999");
    }
    return time;
  }

  /** As {@code 2018-02-28T12:34:55.23Z}, rounded to so many decimals of a second (0 to 9). */
  public static String iso(Instant time, int decimals) {
    return format(time, decimals, "uuuu-MM-dd'T'HH:mm:ss") + "Z";
  }

  /** As {@code 2018-02-28 12:34:55.23}. */
  public static String sql(Instant time, int decimals) {
    return format(time, decimals, "uuuu-MM-dd HH:mm:ss");
  }

  /** As {@code 2018 2 28 12 34 55.23}. */
  public static String calendar(Instant time, int decimals) {
    return format(time, decimals, "uuuu M d H m s");
  }

  /** As {@code 20180228123455.23}. */
  public static String digits(Instant time, int decimals) {
    return format(time, decimals, "uuuuMMddHHmmss");
  }

  /** As {@code 2458178.02425}, to so many decimals of a day. */
  public static String jd(Instant time, int decimals) {
    return dayNumber(time, decimals, JD_OF_UNIX_EPOCH);
  }

  /** As {@code 58177.52425}. */
  public static String mjd(Instant time, int decimals) {
    return dayNumber(time, decimals, MJD_OF_UNIX_EPOCH);
  }

  private static String dayNumber(Instant time, int decimals, BigDecimal ofUnixEpoch) {
    return BigDecimal.valueOf(time.getEpochSecond())
        .add(BigDecimal.valueOf(time.getNano(), 9))
        .add(ofUnixEpoch.multiply(DAY))
        .divide(DAY, decimals, RoundingMode.HALF_UP)
        .toPlainString();
  }

  private static String format(Instant time, int decimals, String pattern) {
    long half = Math.round(Math.pow(10, 9 - decimals)) / 2;
    String whole = decimals == 0 ? pattern : pattern + "." + "S".repeat(decimals);
    return DateTimeFormatter.ofPattern(whole, Locale.ROOT)
        .format(LocalDateTime.ofInstant(time.plusNanos(half), ZoneOffset.UTC));
  }

  private static BadInput refused(String text, String cause) {
    return Typed.refused(text, "a date", cause);
  }
}

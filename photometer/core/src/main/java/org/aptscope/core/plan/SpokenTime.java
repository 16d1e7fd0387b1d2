package org.aptscope.core.plan;

import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.astro.BadInput;
import org.jspecify.annotations.Nullable;

/**
 * A time as one would say it: {@code 23:00}, {@code 11:30 pm}, {@code tomorrow}, {@code 3am
 * tonight}.
 *
 * @param offset the one that was typed, or null
 * @param eitherHalf whether the time may be by a 12-hour clock, and does not say am or pm
 */
record SpokenTime(
    @Nullable Day day, @Nullable LocalTime time, @Nullable ZoneOffset offset, boolean eitherHalf) {
  enum Day {
    TODAY,
    TONIGHT,
    TOMORROW,
    TOMORROW_NIGHT
  }

  private static final String DAY = "(TODAY|TONIGHT|TOMORROW NIGHT|TOMORROW)";
  private static final Pattern DAY_FIRST = Pattern.compile(DAY + "(?:,? (?:AT )?(.*))?");
  private static final Pattern DAY_LAST = Pattern.compile("(.*?),? " + DAY);
  private static final Pattern TIME =
      Pattern.compile(
          "(?=\\d+:|[\\d.]+ ?[AP]M)(?<hour>\\d\\d?)(?:[:.](?<minute>\\d\\d)(?::(?<second>\\d\\d))?)? ?(?<half>[AP]M)?"
              + " ?(?:LOCAL|(?<utc>Z|UTC?|GMT)? ?(?<offset>[-+](?:\\d|\\d\\d(?::?\\d\\d)?))?)");

  /** Empty for any other kind of text, such as a date. */
  static Optional<SpokenTime> parse(String text) {
    String plain =
        text.replaceAll("[\\h\\v]+", " ")
            .strip()
            .toUpperCase(Locale.ROOT)
            .replace('\u2212', '-')
            .replaceAll("([AP])\\.M\\.?", "$1M")
            .replace("MIDNIGHT", "0:00")
            .replaceAll("\\bNOON", "12:00PM");
    Matcher first = DAY_FIRST.matcher(plain);
    if (first.matches()) {
      Day day = day(first.group(1));
      return Optional.of(
          first.group(2) == null
              ? new SpokenTime(day, null, null, false)
              : timeOfDay(text, day, first.group(2)));
    }
    Matcher last = DAY_LAST.matcher(plain);
    if (last.matches()) {
      return Optional.of(timeOfDay(text, day(last.group(2)), last.group(1)));
    }
    return plain.matches("\\d\\d?(:\\d|(\\.\\d\\d)? ?[AP]M).*")
        ? Optional.of(timeOfDay(text, null, plain))
        : Optional.empty();
  }

  private static Day day(String words) {
    return Day.valueOf(words.replace(' ', '_'));
  }

  private static SpokenTime timeOfDay(String text, @Nullable Day day, String clock) {
    Matcher fields = TIME.matcher(clock);
    if (!fields.matches()) {
      throw refused(text, "write it like 23:00, 11:30 pm, tomorrow 3am, 06:00 UTC or 23:00-07:00");
    }
    int hour = whole(fields, "hour");
    String half = fields.group("half");
    if (half != null && (hour < 1 || hour > 12)) {
      throw refused(text, "with " + half + " the hour must be 1 to 12");
    }
    try {
      String offset = fields.group("offset");
      return new SpokenTime(
          day,
          LocalTime.of(
              half == null ? hour : hour % 12 + (half.equals("PM") ? 12 : 0),
              whole(fields, "minute"),
              whole(fields, "second")),
          offset != null
              ? ZoneOffset.of(offset)
              : fields.group("utc") != null ? ZoneOffset.UTC : null,
          half == null && hour <= 12 && !fields.group("hour").startsWith("0"));
    } catch (DateTimeException e) {
      throw refused(text, "there is no such time of day or offset");
    }
  }

  private static int whole(Matcher fields, String name) {
    return fields.group(name) == null ? 0 : Integer.parseInt(fields.group(name));
  }

  static BadInput refused(String text, String cause) {
    return new BadInput("\"" + text.strip() + "\" is not a time: " + cause);
  }
}

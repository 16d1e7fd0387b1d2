package org.aptscope.reduction.time;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.Function;

/**
 * Writes times for a person: by the site's clocks with UTC beside them, or in UTC alone. The word
 * "local" stands where a zone's letters might, as those differ from one system to the next.
 */
public record SiteTime(ZoneId zone) {
  public static final SiteTime UTC = new SiteTime(ZoneOffset.UTC);

  public SiteTime {
    zone = zone.normalized();
  }

  /** False if there is only UTC to show. */
  public boolean isLocal() {
    return !zone.equals(ZoneOffset.UTC);
  }

  /** What a bare time is in, for a heading. */
  public String word() {
    return isLocal() ? "local" : "UTC";
  }

  public ZoneOffset offset(Instant time) {
    return zone.getRules().getOffset(time);
  }

  /** As {@code 23:00}. */
  public String bareMinute(Instant time) {
    return write("HH:mm", time);
  }

  /** As {@code 2026-12-20 23:00}. */
  public String bareDateAndMinute(Instant time) {
    return write("uuuu-MM-dd HH:mm", time);
  }

  /** As {@code 2026-12-20 23:00:05}, to the nearest second. */
  public String bareDateAndSecond(Instant time) {
    return write("uuuu-MM-dd HH:mm:ss", time.plusMillis(500));
  }

  /** As {@code 23:00 local (06:00 UTC)}. */
  public String minute(Instant time) {
    return beside(clock -> clock.bareMinute(time));
  }

  /** As {@code 2026-12-20 23:00 local (06:00 UTC)}. */
  public String dateAndMinute(Instant time) {
    return beside(clock -> clock.equals(this) ? bareDateAndMinute(time) : clock.bareMinute(time));
  }

  /** As {@code 2026-12-20 23:00:05 local (2026-12-21 06:00:05 UTC)}. */
  public String dateAndSecond(Instant time) {
    return beside(clock -> clock.bareDateAndSecond(time));
  }

  /** As {@code 18:10 to 05:50 local (01:10 to 12:50 UTC)}. */
  public String span(Instant from, Instant until) {
    return beside(clock -> clock.bareMinute(from) + " to " + clock.bareMinute(until));
  }

  /** Some bare times by the site's clocks, and then the same by UTC, each with its label. */
  public String beside(Function<SiteTime, String> times) {
    return times.apply(this) + " " + word() + (isLocal() ? " (" + times.apply(UTC) + " UTC)" : "");
  }

  private String write(String pattern, Instant time) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ROOT).format(time.atZone(zone));
  }
}

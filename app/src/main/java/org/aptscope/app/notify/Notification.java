package org.aptscope.app.notify;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.aptscope.reduction.time.SiteTime;
import org.jspecify.annotations.Nullable;

/**
 * One message for the owner.
 *
 * @param id the same for every try, so that a receiver can tell a double
 * @param event such as {@code closed_for_weather}
 * @param time UTC, as in ISO 8601
 * @param localTime the same for a person, with UTC beside it; null if the site has no zone
 */
record Notification(
    String id,
    String event,
    String time,
    @Nullable String localTime,
    String site,
    boolean simulated,
    String text) {
  static final String ALARM = "alarm";
  static final String ALARM_OVER = "alarm_over";
  static final String TEST = "test";

  private static final int MOST_CHARACTERS = 16_000;
  private static final int MOST_SITE_CHARACTERS = 60;

  Notification {
    // The file of waiting messages may lack any of them.
    Stream.of(id, event, time).forEach(Objects::requireNonNull);
    site = shortened(site.replaceAll("\\p{Cc}", " "), MOST_SITE_CHARACTERS);
    text = shortened(text.replaceAll("[\\p{Cc}&&[^\\n]]", " "), MOST_CHARACTERS);
  }

  static Notification of(
      String event, Instant time, SiteTime clock, String site, boolean simulated, String text) {
    return new Notification(
        UUID.randomUUID().toString(),
        event,
        time.truncatedTo(ChronoUnit.SECONDS).toString(),
        clock.isLocal() ? clock.dateAndMinute(time) : null,
        site,
        simulated,
        text);
  }

  /** The same as a new message, with other words. */
  Notification reworded(String words) {
    return new Notification(
        UUID.randomUUID().toString(), event, time, localTime, site, simulated, words);
  }

  boolean urgent() {
    return event.equals(ALARM);
  }

  String title() {
    String what =
        switch (event) {
          case ALARM -> "ALARM";
          case ALARM_OVER -> "the alarm is over";
          case "needs_person" -> "someone is needed";
          default -> event.replace('_', ' ');
        };
    return (simulated ? "SIMULATED " : "") + (site.isBlank() ? "aptscope" : site) + ": " + what;
  }

  /** With the time first, as it may have waited for hours. */
  String message() {
    return (simulated ? "SIMULATED " : "")
        + (localTime == null ? time.replace('T', ' ').replace("Z", " UTC") : localTime)
        + ": "
        + text;
  }

  String json() {
    return JsonNodeFactory.instance
        .objectNode()
        .put("id", id)
        .put("event", event)
        .put("time", time)
        .put("site", site)
        .put("simulated", simulated)
        .put("urgent", urgent())
        .put("title", title())
        .put("text", text)
        .put("message", message())
        .toString();
  }

  private static String shortened(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "\u2026";
  }
}

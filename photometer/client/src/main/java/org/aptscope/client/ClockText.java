package org.aptscope.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** The times of the API's replies, by the site's clocks with UTC beside them, or in UTC alone. */
record ClockText(ZoneId zone) {
  static final ClockText UTC = new ClockText(ZoneOffset.UTC);

  /** A zone that this Java does not know leaves the times in UTC, as their labels then say. */
  static ClockText of(JsonNode status) {
    try {
      return new ClockText(ZoneId.of(status.path("time_zone").asText("Z")));
    } catch (DateTimeException e) {
      return UTC;
    }
  }

  /** JSON needs no zone, so the server is not asked for it. */
  static ClockText of(Invocation call) throws InterruptedException {
    return call.isJson() ? UTC : of(call.server().get("/status"));
  }

  boolean isLocal() {
    return !equals(UTC);
  }

  /** What a bare time is in. */
  String word() {
    return isLocal() ? "local" : "UTC";
  }

  /** As {@code 23:00}; a dash if it is null. */
  String bareMinute(JsonNode time) {
    return write("HH:mm", time);
  }

  /** As {@code 23:00 local (06:00 UTC)}. */
  String minute(JsonNode time) {
    return bareMinute(time) + " " + word() + inUtc(time);
  }

  /** As {@code 23:00:05 (06:00 UTC)}, or {@code 06:00:05}. */
  String timeOfDay(JsonNode time) {
    return write("HH:mm:ss", time) + inUtc(time);
  }

  /** As {@code 2026-12-20 23:00:05 (06:00 UTC)}, or {@code 2026-12-21 06:00:05}. */
  String dateAndTime(JsonNode time) {
    return write("uuuu-MM-dd HH:mm:ss", time) + inUtc(time);
  }

  /** As {@code 2026-12-20 23:00:05 local (06:00 UTC)}. */
  String labelled(JsonNode time) {
    return write("uuuu-MM-dd HH:mm:ss", time) + " " + word() + inUtc(time);
  }

  private String inUtc(JsonNode time) {
    return isLocal() ? " (" + UTC.bareMinute(time) + " UTC)" : "";
  }

  private String write(String pattern, JsonNode time) {
    try {
      return DateTimeFormatter.ofPattern(pattern, Locale.ROOT)
          .format(Instant.parse(time.asText()).atZone(zone));
    } catch (DateTimeException e) {
      return "-";
    }
  }
}

package org.aptscope.astro.almanac;

import java.time.Duration;
import java.time.Instant;

/** From one time up to another. */
public record Span(Instant start, Instant end) {
  public Span {
    if (end.isBefore(start)) {
      throw new IllegalArgumentException("a span from " + start + " cannot end at " + end);
    }
  }

  public Duration length() {
    return Duration.between(start, end);
  }

  public boolean contains(Instant time) {
    return !time.isBefore(start) && time.isBefore(end);
  }
}

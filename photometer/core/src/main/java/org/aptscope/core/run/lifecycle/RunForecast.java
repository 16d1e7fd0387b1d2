package org.aptscope.core.run.lifecycle;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.aptscope.astro.almanac.Span;
import org.aptscope.reduction.time.SiteTime;
import org.jspecify.annotations.Nullable;

/**
 * When a run is expected to begin and end, if nothing holds it up.
 *
 * @param start null if the clock is not set, or if it can begin at once
 * @param end null if that cannot be told
 * @param programme the last that will be observed
 */
record RunForecast(@Nullable Instant start, @Nullable Instant end, Cause cause, String programme) {
  enum Cause {
    DAWN,
    TIME_UP,
    OUT_OF_REACH,
    POLAR_NIGHT
  }

  /** For a host that does not know the date. */
  static final RunForecast UNKNOWN = new RunForecast(null, null, Cause.DAWN, "");

  private static final Duration AT_ONCE = Duration.ofMinutes(1);

  /** Follows the queue through the night, as if each programme went on for as long as it can. */
  static RunForecast of(List<RunRequest.Item> items, ObservingWindow window, Instant now) {
    Span night = window.night(items.get(0).entry().from());
    RunForecast forecast = UNKNOWN;
    Instant start = null;
    Instant free = night.start();
    for (RunRequest.Item item : items) {
      Instant from =
          Collections.max(List.of(free, Objects.requireNonNullElse(item.entry().from(), free)));
      Instant until =
          Collections.min(
              List.of(night.end(), Objects.requireNonNullElse(item.entry().until(), night.end())));
      Span turn =
          from.isBefore(until)
              ? window.inReach(item.programme(), new Span(from, until)).orElse(null)
              : null;
      if (turn != null) {
        start = Objects.requireNonNullElse(start, turn.start());
        free = turn.end();
        Cause cause =
            free.isBefore(until)
                ? Cause.OUT_OF_REACH
                : until.isBefore(night.end())
                    ? Cause.TIME_UP
                    : window.isDawn(until) ? Cause.DAWN : Cause.POLAR_NIGHT;
        forecast =
            new RunForecast(
                start.isAfter(now.plus(AT_ONCE)) ? start : null,
                cause == Cause.POLAR_NIGHT ? item.entry().until() : free,
                cause,
                item.name());
      }
    }
    return forecast;
  }

  /** As "at dawn, 2026-12-21 06:30 UTC". */
  String describeEnd(SiteTime clock) {
    if (end == null) {
      return cause == Cause.POLAR_NIGHT
          ? "when the polar night does"
          : "at dawn or at its set time, once the clock is set";
    }
    return switch (cause) {
      case DAWN -> "at dawn, " + clock.dateAndMinute(end);
      case TIME_UP, POLAR_NIGHT -> "at " + clock.dateAndMinute(end);
      case OUT_OF_REACH ->
          "when " + programme + " goes out of reach, at " + clock.dateAndMinute(end);
    };
  }
}

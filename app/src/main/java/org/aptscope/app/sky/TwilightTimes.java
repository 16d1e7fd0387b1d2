package org.aptscope.app.sky;

import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.aptscope.astro.almanac.Almanac;
import org.aptscope.astro.almanac.Span;
import org.aptscope.astro.almanac.Twilight;
import org.aptscope.reduction.time.SiteTime;

/** Sunset and the three twilights, as {@code ephemeris} and {@code time} both show them. */
final class TwilightTimes {
  private TwilightTimes() {}

  static void addTo(LabelledResult result, Almanac almanac, Instant time, SiteTime clock) {
    for (Twilight twilight : Twilight.values()) {
      Optional<Span> night = almanac.night(twilight, time);
      String word = twilight.name().toLowerCase(Locale.ROOT);
      boolean sun = twilight == Twilight.SUNSET;
      Optional<Instant> dusk =
          night.map(Span::start).filter(start -> isChange(almanac, twilight, start));
      Optional<Instant> dawn = night.map(Span::end).filter(end -> isChange(almanac, twilight, end));
      result.time(sun ? "sunset" : word + "_dusk", dusk.orElse(null));
      result.time(sun ? "sunrise" : word + "_dawn", dawn.orElse(null));
      result.line(
          sun ? "Sun down" : twilight.name().charAt(0) + word.substring(1) + " night",
          night.isEmpty() ? "none" : span(dusk, dawn, clock));
    }
  }

  private static String span(Optional<Instant> dusk, Optional<Instant> dawn, SiteTime clock) {
    if (dusk.isEmpty()) {
      return dawn.map(end -> "all day, until " + minute(end, clock)).orElse("all day");
    }
    return dawn.map(end -> span(new Span(dusk.get(), end), clock))
        .orElseGet(() -> minute(dusk.get(), clock) + ", then all day");
  }

  static String span(Span span, SiteTime clock) {
    Instant from = span.start().plusSeconds(30);
    Instant until = span.end().plusSeconds(30);
    return clock.bareDateAndMinute(from)
        + " to "
        + clock.bareDateAndMinute(until)
        + (clock.isLocal() ? " local (" + SiteTime.UTC.span(from, until) + ")" : "");
  }

  /** To the nearest minute. Where all times are UTC, they have no label. */
  static String minute(Instant time, SiteTime clock) {
    Instant rounded = time.plusSeconds(30);
    return clock.isLocal() ? clock.dateAndMinute(rounded) : clock.bareDateAndMinute(rounded);
  }

  /**
   * Whether this is a real dusk or dawn. In a polar night, a span ends only where the search
   * stopped.
   */
  private static boolean isChange(Almanac almanac, Twilight twilight, Instant time) {
    Span around = new Span(time.minusSeconds(1), time.plusSeconds(1));
    return !almanac.when(view -> Almanac.isDark(twilight, view), around).contains(around);
  }
}

package org.aptscope.app.sky;

import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.aptscope.astro.almanac.Almanac;
import org.aptscope.astro.almanac.Span;
import org.aptscope.astro.almanac.Twilight;
import org.aptscope.astro.text.Dates;

/** Sunset and the three twilights, as {@code ephemeris} and {@code time} both show them. */
final class TwilightTimes {
  private TwilightTimes() {}

  static void addTo(LabelledResult result, Almanac almanac, Instant time) {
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
          night.isEmpty() ? "none" : span(dusk, dawn));
    }
  }

  private static String span(Optional<Instant> dusk, Optional<Instant> dawn) {
    if (dusk.isEmpty()) {
      return dawn.map(end -> "all day, until " + minute(end)).orElse("all day");
    }
    return minute(dusk.get()) + dawn.map(end -> " to " + minute(end)).orElse(", then all day");
  }

  /** As {@code 2026-02-28 21:30}. */
  static String minute(Instant time) {
    return Dates.sql(time.plusSeconds(30), 9).substring(0, 16);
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

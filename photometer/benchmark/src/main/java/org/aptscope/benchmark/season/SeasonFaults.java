package org.aptscope.benchmark.season;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.aptscope.astro.Sky;
import org.aptscope.astro.almanac.Almanac;
import org.aptscope.astro.almanac.Span;
import org.aptscope.benchmark.Figures;
import org.aptscope.core.plan.NightPlan;
import org.aptscope.simulator.SimulatedWeather;
import org.aptscope.simulator.Simulator;

/**
 * The season's weather and failures. Each kind recurs at its own interval of nights, so that the
 * first two nights have nearly all and later ones have them in many combinations. Their times are
 * random.
 */
final class SeasonFaults {
  private static final double DARK_DEGREES = -12;

  private final Simulator simulator;
  private final RandomGenerator random;
  private final List<Span> jams = new ArrayList<>();
  private final List<Span> powerCuts = new ArrayList<>();
  private final Map<SimulatedWeather.Kind, Integer> spells =
      new EnumMap<>(SimulatedWeather.Kind.class);
  private boolean jammed;

  SeasonFaults(Simulator simulator, List<LocalDate> evenings, RandomGenerator random) {
    this.simulator = simulator;
    this.random = random;
    Sky sky = simulator.truth().sky();
    for (int night = 0; night < evenings.size(); night++) {
      Instant noon = NightPlan.noon(evenings.get(night), sky.site());
      plan(
          night,
          new Almanac(sky)
              .when(
                  view -> view.sunAltitude().degrees() < DARK_DEGREES,
                  new Span(noon, noon.plus(Duration.ofDays(1))))
              .get(0));
    }
  }

  private void plan(int night, Span dark) {
    Instant roofMoves = random.nextBoolean() ? dark.start() : dark.end();
    if (night % 3 == 0) {
      for (int showers = random.nextInt(1, 3); showers > 0; showers--) {
        Span shower = within(dark, 5, 40);
        add(SimulatedWeather.Kind.RAIN, shower);
        roofMoves = shower.start();
      }
    }
    if (night % 4 == 1) {
      add(SimulatedWeather.Kind.OVERCAST, within(dark, 20, 180));
    }
    if (night % 10 == 5) {
      add(SimulatedWeather.Kind.RAIN, new Span(dark.start().minus(minutes(0, 120)), dark.end()));
    }
    if (night % 7 == 0) {
      add(SimulatedWeather.Kind.SILENT_STATION, within(dark, 5, 60));
    }
    if (night % 8 == 0) {
      jams.add(new Span(roofMoves.minus(minutes(0, 2)), roofMoves.plus(minutes(5, 40))));
    }
    if (night % 5 == 1) {
      powerCuts.add(within(dark, 1, 30));
    }
  }

  private void add(SimulatedWeather.Kind kind, Span spell) {
    simulator.weather().add(kind, spell.start(), spell.length());
    spells.merge(kind, 1, Integer::sum);
  }

  private Span within(Span dark, double leastMinutes, double mostMinutes) {
    Instant start = dark.start().plusSeconds(random.nextLong(dark.length().toSeconds()));
    return new Span(start, start.plus(minutes(leastMinutes, mostMinutes)));
  }

  private Duration minutes(double least, double most) {
    return Duration.ofSeconds(Math.round(60 * random.nextDouble(least, most)));
  }

  /** Jams or frees the roof, as is due. */
  void stickRoof(Instant now) {
    if (jammed != isIn(jams, now)) {
      jammed = !jammed;
      simulator.roof().stick(jammed);
    }
  }

  boolean isPowerOff(Instant now) {
    return isIn(powerCuts, now);
  }

  private static boolean isIn(List<Span> spans, Instant time) {
    for (Span span : spans) {
      if (span.contains(time)) {
        return true;
      }
    }
    return false;
  }

  void addTo(Figures figures) {
    figures.add("roof_jams", jams.size());
    spells.forEach(
        (kind, count) -> figures.add("spells_of_" + kind.name().toLowerCase(Locale.ROOT), count));
  }
}

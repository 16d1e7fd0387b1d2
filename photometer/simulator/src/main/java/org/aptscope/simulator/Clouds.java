package org.aptscope.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;

/** What dims the stars: thin cloud, two overcast periods that recur each day, haze and dew. */
final class Clouds {
  private static final double DAY = 86400;
  private static final double EDGE_SECONDS = 45;
  private static final double OVERCAST_MAGNITUDES = 7;
  private static final double[] THIN_PERIODS = {3100, 1270, 530, 170, 47};
  private static final double[] THIN_WEIGHTS = {0.45, 0.3, 0.15, 0.07, 0.03};
  // Thin cloud is where the sum of the waves rises above this, about a fifth of the time.
  private static final double THIN_THRESHOLD = 0.35;

  private static final double DEW_AFTER_SECONDS = 1800;
  private static final int HAZE_WAVES = 12;

  private record Overcast(double start, double length) {
    /** From 0 outside the overcast period to 1 within it. */
    double cover(double seconds) {
      double into = seconds % DAY - start;
      return length == 0
          ? 0
          : Math.max(0, Math.min(1, 1 + Math.min(into, length - into) / EDGE_SECONDS));
    }
  }

  private final double thinMagnitudes;
  private final double[] phases = new double[THIN_PERIODS.length];
  private final Overcast dark;
  private final Overcast bright;
  private final double hazeMagnitudes;
  private final Waves haze;
  private final DoublePredicate spell;
  private final double dewPerSecond;

  /**
   * {@code spell} says whether rain or a further overcast covers the sky so many seconds after the
   * start.
   */
  Clouds(Scenario scenario, DoublePredicate spell, RandomGenerator random) {
    this.spell = spell;
    thinMagnitudes = scenario.get("cloud.thin_magnitudes");
    Arrays.setAll(phases, i -> 2 * Math.PI * random.nextDouble());
    dark = overcast(scenario, "dark", random);
    bright = overcast(scenario, "bright", random);
    hazeMagnitudes = scenario.get("sky.haze_mag");
    haze = new Waves(HAZE_WAVES, 60, 600, random);
    dewPerSecond = scenario.get("sky.dew_mag_per_hour") / 3600;
  }

  private static Overcast overcast(Scenario scenario, String kind, RandomGenerator random) {
    return new Overcast(
        60 * (scenario.get("cloud." + kind + "_after_minutes") + 15 * random.nextDouble()),
        60 * scenario.get("cloud." + kind + "_minutes"));
  }

  /** The dimming of stars in magnitudes, so many seconds after the start. */
  double magnitudes(double seconds) {
    return thin(seconds)
        + OVERCAST_MAGNITUDES
            * (spell.test(seconds) ? 1 : Math.max(dark.cover(seconds), bright.cover(seconds)));
  }

  /** The dimming by haze, and by dew on the optics, which dry each day. */
  double hazeAndDew(double seconds) {
    return (hazeMagnitudes == 0 ? 0 : hazeMagnitudes * haze.at(seconds))
        + dewPerSecond * Math.max(0, seconds % DAY - DEW_AFTER_SECONDS);
  }

  /** What the sky's brightness is multiplied by. */
  double glow(double seconds) {
    return (1 + 0.8 * thin(seconds))
        * (1 - 0.5 * dark.cover(seconds))
        * (1 + 29 * bright.cover(seconds));
  }

  /** When the overcast periods have completely ended, in seconds after the start. */
  List<Double> clearings() {
    return Stream.of(dark, bright)
        .filter(overcast -> overcast.length > 0)
        .map(overcast -> overcast.start + overcast.length + EDGE_SECONDS)
        .toList();
  }

  private double thin(double seconds) {
    if (thinMagnitudes == 0) {
      return 0;
    }
    double sum = 0;
    for (int i = 0; i < phases.length; i++) {
      sum += THIN_WEIGHTS[i] * Math.sin(2 * Math.PI * seconds / THIN_PERIODS[i] + phases[i]);
    }
    return thinMagnitudes * Math.max(0, sum - THIN_THRESHOLD) / (1 - THIN_THRESHOLD);
  }
}

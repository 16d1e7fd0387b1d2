package org.aptscope.reduction.curve;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aptscope.reduction.counts.Flags;

/** Takes the comparison star, interpolated in time, from other stars' readings in one filter. */
final class Differences {
  /**
   * A comparison that has soon come to be this much below its best is under cloud, however steady.
   */
  private static final double DIMMED = 0.75;

  private static final int CHANGES_EACH_SIDE = 4;

  /**
   * @param raw star minus comparison, instrumental
   * @param value the same, corrected for first-order extinction
   * @param comparison the comparison's instrumental magnitude at the star's time
   */
  record Difference(
      Measure star,
      double raw,
      double value,
      double comparison,
      double meanAirmass,
      double noise,
      double error,
      Set<String> flags) {
    double jd() {
      return star.jd();
    }

    boolean isGood() {
      return flags.isEmpty();
    }
  }

  private final Reducer settings;
  private final double extinction;
  private final Series<Measure> good;
  private final Map<Double, Series<Measure>> goodByGain = new HashMap<>();
  private final Series<Measure> any;
  private final double[] days;
  private final double[] levels;
  private final double[] clearest;
  private final double haze;

  Differences(Reducer settings, List<Measure> comparison, double extinction) {
    this.settings = settings;
    this.extinction = extinction;
    List<Measure> usable = comparison.stream().filter(Measure::isGood).toList();
    good = new Series<>(usable, Measure::jd);
    usable.stream()
        .collect(Collectors.groupingBy(Measure::gain))
        .forEach((gain, same) -> goodByGain.put(gain, new Series<>(same, Measure::jd)));
    any =
        new Series<>(
            comparison.stream().filter(m -> Double.isFinite(m.magnitude())).toList(), Measure::jd);
    days = usable.stream().mapToDouble(Measure::jd).toArray();
    levels = usable.stream().mapToDouble(this::aboveAtmosphere).toArray();
    haze =
        Haze.allowance(
            IntStream.range(1, levels.length)
                .mapToDouble(i -> levels[i] - levels[i - 1])
                .toArray());
    clearest = SlowDimming.clearest(days, levels);
  }

  private double aboveAtmosphere(Measure measure) {
    return measure.magnitude() - extinction * orZero(measure.airmass());
  }

  /** In magnitudes a day, round the reading with this index. */
  private double trend(int index) {
    return 24
        * SlowDimming.rate(
            IntStream.range(
                    Math.max(1, index - CHANGES_EACH_SIDE),
                    Math.min(days.length, index + CHANGES_EACH_SIDE + 1))
                .filter(i -> i != index + 1)
                .mapToDouble(i -> (levels[i] - levels[i - 1]) / (days[i] - days[i - 1]) / 24)
                .toArray());
  }

  static double orZero(double value) {
    return Double.isNaN(value) ? 0 : value;
  }

  Difference of(Measure star) {
    Set<String> flags = new TreeSet<>(star.flags());
    Series.Between<Measure> around = around(star).orElse(null);
    if (around == null || around.distance() > StarGroup.NEAR_DAYS) {
      flags.add("no-comparison");
      double none = Double.NaN;
      return new Difference(star, none, none, none, none, none, none, flags);
    }
    if (isCloudy(around, star.jd()) && !settings.kept.contains(Flags.CLOUD)) {
      flags.add(Flags.CLOUD);
    }
    double comparison = around.of(Measure::magnitude);
    double airmass = around.of(Measure::airmass);
    double raw = star.magnitude() - comparison;
    // Neighbouring points share a comparison reading, so interpolating does not average its noise
    // away from a mean or a time of minimum: a pulse counter's is counted in full.
    return new Difference(
        star,
        raw,
        raw - extinction * orZero(star.airmass() - airmass),
        comparison,
        (star.airmass() + airmass) / 2,
        combined(star, around, Measure::noise),
        combined(star, around, Measure::error),
        flags);
  }

  /** The true ratio of two gains is unknown, so readings at the star's own are preferred. */
  private Optional<Series.Between<Measure>> around(Measure star) {
    return Optional.ofNullable(goodByGain.get(star.gain()))
        .filter(sameGain -> star.isGood())
        .flatMap(sameGain -> sameGain.at(star.jd()))
        .filter(near -> near.distance() <= StarGroup.NEAR_DAYS)
        .or(() -> (star.isGood() ? good : any).at(star.jd()));
  }

  /** Whether a star's difference rests on the nominal ratio of two gains. */
  boolean mixesGains(Measure star) {
    return around(star)
        .filter(near -> near.before().gain() != star.gain() || near.after().gain() != star.gain())
        .isPresent();
  }

  /** An error in a sky that both stars share moves them the same way, and largely cancels. */
  private static double combined(
      Measure star, Series.Between<Measure> around, ToDoubleFunction<Measure> error) {
    if (star.gain() > 0) {
      return propagated(star, around, error);
    }
    Measure.Background other = around.nearer().sky();
    double shared =
        other.since() == star.sky().since()
            ? star.sky().noise() * around.of(m -> m.sky().noise())
            : 0;
    return Math.sqrt(
        Math.pow(error.applyAsDouble(star), 2) + Math.pow(around.of(error), 2) - 2 * shared);
  }

  /**
   * An analogue photometer's sky is as noisy as a faint star, and the two interpolations average
   * much of that away. So each reading that goes into the difference is counted by its true weight.
   */
  private static double propagated(
      Measure star, Series.Between<Measure> around, ToDoubleFunction<Measure> error) {
    ToDoubleFunction<Measure> own =
        measure -> Math.pow(error.applyAsDouble(measure), 2) - Math.pow(measure.sky().noise(), 2);
    Map<Double, Double> skies = new HashMap<>(star.sky().parts());
    around.forEach(
        (comparison, weight) ->
            comparison
                .sky()
                .parts()
                .forEach((jd, part) -> skies.merge(jd, -weight * part, Double::sum)));
    return Math.sqrt(
        own.applyAsDouble(star)
            + Math.pow(1 - around.weight(), 2) * own.applyAsDouble(around.before())
            + Math.pow(around.weight(), 2) * own.applyAsDouble(around.after())
            + skies.values().stream().mapToDouble(part -> part * part).sum());
  }

  private boolean isCloudy(Series.Between<Measure> around, double jd) {
    Measure before = around.before();
    Measure after = around.after();
    int found = Arrays.binarySearch(days, before.jd());
    int index = found >= 0 ? found : Math.max(0, -found - 2);
    double faded = aboveAtmosphere(after) - aboveAtmosphere(before);
    double change =
        Math.min(Math.abs(faded), Math.abs(faded - trend(index) * (after.jd() - before.jd())));
    // Slow haze is interpolated well, so readings far apart may differ by more.
    double allowed = settings.cloudLimit * Math.max(1, (after.jd() - before.jd()) * 1440 / 5);
    boolean unsteady =
        change > Math.max(Math.max(allowed, haze), 4 * Math.hypot(before.noise(), after.noise()));
    boolean low = !(around.nearer().airmass() < 3);
    boolean dimmed =
        !low && days.length > 0 && around.of(this::aboveAtmosphere) - clearest[index] > DIMMED;
    // The nearest comparison reading was itself flagged as cloudy.
    boolean spoilt = any.at(jd).orElseThrow().nearer().flags().contains(Flags.CLOUD);
    return unsteady || dimmed || spoilt;
  }
}

package org.aptscope.reduction.curve;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aptscope.reduction.counts.CountSample;
import org.aptscope.reduction.counts.IntegrationSum;
import org.aptscope.reduction.counts.Role;

/**
 * The noise of an analogue photometer's readings, whose counts are not photons. Three integrations
 * tell little of it, so the scatter is pooled over the nearest readings of the same object, filter
 * and gain. A variance here is that of the rate, as counted, in one second.
 */
final class AnalogueNoise {
  private static final int EACH_SIDE = 8;
  // Chance alone takes one reading of a thousand so far above the mean.
  private static final double OUTLIER = 7;
  private static final int FEWEST_SKIES = 4;
  private static final double MEDIAN_STEP_IN_SIGMAS = 0.954;
  private static final double JUMP_IN_STEPS = 6;

  private record Source(String name, String filter, double gain) {
    static Source of(CountSample sample) {
      return new Source(
          sample.role() == Role.SKY ? "" : sample.object().name(),
          sample.filter(),
          sample.setup().gain());
    }
  }

  private final Map<Source, List<CountSample>> readings;
  private final Map<Source, Double> skySteps = new HashMap<>();

  /** Takes the unflagged readings, in order of time. */
  AnalogueNoise(List<CountSample> samples) {
    readings =
        samples.stream()
            .filter(
                sample ->
                    !sample.setup().countsPulses() && Double.isFinite(sample.tally().scatter()))
            .collect(Collectors.groupingBy(Source::of));
    samples.stream()
        .filter(sample -> !sample.setup().countsPulses() && sample.role() == Role.SKY)
        .collect(Collectors.groupingBy(Source::of))
        .forEach((source, skies) -> skySteps.put(source, usualStep(skies)));
  }

  /** The median change from one sky reading to the next; NaN if there are too few to say. */
  private static double usualStep(List<CountSample> skies) {
    return skies.size() < FEWEST_SKIES
        ? Double.NaN
        : Median.of(
            IntStream.range(1, skies.size())
                .mapToDouble(
                    i -> Math.abs(skies.get(i).tally().rate() - skies.get(i - 1).tally().rate())));
  }

  private double usualSkyStep(CountSample sample) {
    return skySteps.getOrDefault(
        new Source("", sample.filter(), sample.setup().gain()), Double.NaN);
  }

  /** Whether the sky jumps between two readings, as it does when the offset is turned. */
  boolean jumps(CountSample sky, CountSample next) {
    return Math.abs(next.tally().rate() - sky.tally().rate()) > JUMP_IN_STEPS * usualSkyStep(sky);
  }

  /**
   * Single counts have no scatter, so the skies stand in. With too few, it takes a generous guess.
   */
  private double withoutScatter(CountSample sample) {
    double step = usualSkyStep(sample);
    return Double.isNaN(step)
        ? sample.tally().rate()
        : Math.pow(step / MEDIAN_STEP_IN_SIGMAS, 2) * sample.tally().exposure();
  }

  /** Of this object about this time; never less than its last digit gives. */
  double variance(CountSample sample) {
    List<CountSample> all = readings.getOrDefault(Source.of(sample), List.of());
    int found = Collections.binarySearch(all, sample, Comparator.comparingDouble(CountSample::jd));
    int at = found >= 0 ? found : -found - 1;
    double[] variances =
        all.subList(Math.max(0, at - EACH_SIDE), Math.min(all.size(), at + EACH_SIDE + 1)).stream()
            .map(CountSample::tally)
            .mapToDouble(tally -> tally.scatter() * tally.scatter() * seconds(tally))
            .toArray();
    double rounding = 1 / (6 * seconds(sample.tally()));
    // The median of such variances is about 0.7 of their mean.
    double most = OUTLIER * Math.max(rounding, Median.of(variances) / 0.7);
    return Math.max(
        rounding,
        Arrays.stream(variances)
            .filter(variance -> variance <= most)
            .average()
            .orElseGet(() -> withoutScatter(sample)));
  }

  /** Of one integration. */
  private static double seconds(IntegrationSum tally) {
    return tally.exposure() / tally.integrations();
  }
}

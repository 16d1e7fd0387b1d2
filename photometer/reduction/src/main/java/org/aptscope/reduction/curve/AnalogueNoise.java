package org.aptscope.reduction.curve;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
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

  private record Source(String name, String filter, double gain) {
    static Source of(CountSample sample) {
      return new Source(
          sample.role() == Role.SKY ? "" : sample.object().name(),
          sample.filter(),
          sample.setup().gain());
    }
  }

  private final Map<Source, List<CountSample>> readings;

  /** Takes the unflagged readings, in order of time. */
  AnalogueNoise(List<CountSample> samples) {
    readings =
        samples.stream()
            .filter(
                sample ->
                    !sample.setup().countsPulses() && Double.isFinite(sample.tally().scatter()))
            .collect(Collectors.groupingBy(Source::of));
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
        Arrays.stream(variances).filter(variance -> variance <= most).average().orElse(0));
  }

  /** Of one integration. */
  private static double seconds(IntegrationSum tally) {
    return tally.exposure() / tally.integrations();
  }
}

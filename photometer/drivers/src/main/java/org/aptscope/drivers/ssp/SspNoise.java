package org.aptscope.drivers.ssp;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.aptscope.core.device.Count;

/**
 * An SSP's noise, measured from how each second of a count differs from the next. The square root
 * of a count is no guide: it is ten times too large.
 */
final class SspNoise {
  /** Of a count of one second at gain 1, as real instruments have it. */
  private static final double USUAL_VARIANCE = 0.01;

  // Both ends of a count fall anywhere between two pulses.
  private static final double ROUNDING_VARIANCE = 1 / 6.0;
  private static final int REMEMBERED = 400;
  private static final int ENOUGH = 8;
  private static final double ALIKE = 1.3;
  // Three and a half standard deviations: beyond that, a spike or the edge of a cloud.
  private static final double OUTLIER = 12;

  /** The variance is that of a count of one second. */
  private record Sample(int gain, double rate, double variance) {}

  private final SspModel model;
  private final Deque<Sample> samples = new ArrayDeque<>();

  SspNoise(SspModel model) {
    this.model = model;
  }

  /** Takes in two counts of one length and gain, made one after the other. */
  void add(Count one, Count next) {
    samples.add(
        new Sample(
            one.gain(),
            (one.rate() + next.rate()) / 2,
            Math.pow(one.rate() - next.rate(), 2) / 2 * one.seconds()));
    if (samples.size() > REMEMBERED) {
      samples.remove();
    }
  }

  /** As measured at about this rate and at this gain or, until it has been, as is usual. */
  double variance(double rate, double seconds, int gain) {
    double rounding = ROUNDING_VARIANCE / (gain * gain);
    double usual = USUAL_VARIANCE + model.shotNoise * Math.max(0, rate);
    double[] alike =
        samples.stream()
            .filter(
                sample ->
                    sample.gain == gain && sample.rate < ALIKE * rate && rate < ALIKE * sample.rate)
            .mapToDouble(Sample::variance)
            .toArray();
    double inOneSecond =
        alike.length < ENOUGH ? usual : Math.max(usual / 4, clippedMean(alike) - rounding);
    return inOneSecond / seconds + rounding / (seconds * Math.min(1, seconds));
  }

  private static double clippedMean(double[] values) {
    double mean = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < 4; pass++) {
      double most = OUTLIER * mean;
      mean = Arrays.stream(values).filter(value -> value <= most).average().orElseThrow();
    }
    return mean;
  }
}

package org.aptscope.benchmark.timing;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.aptscope.reduction.curvefile.CurveSeries;

/**
 * The noise of a made-up light curve, in magnitudes.
 *
 * @param white independent from point to point
 * @param correlated with a correlation time of 20 minutes
 * @param drift the standard deviation of each night's slope, in magnitudes an hour
 */
record CurveNoise(double white, double correlated, double drift) {
  static final CurveNoise WHITE = new CurveNoise(0.004, 0, 0);
  static final CurveNoise RED = new CurveNoise(0.004, 0.004, 0.003);

  private static final double MEMORY_DAYS = 20.0 / 1440;

  /** Adds one night, whose times are in days, to a series. */
  void observe(double[] times, DoubleUnaryOperator light, Random random, CurveSeries series) {
    double slope = 24 * drift * random.nextGaussian();
    double middle = (times[0] + times[times.length - 1]) / 2;
    double wander = 0;
    double previous = Double.NEGATIVE_INFINITY;
    for (double time : times) {
      double kept = Math.exp((previous - time) / MEMORY_DAYS);
      wander = kept * wander + Math.sqrt(1 - kept * kept) * correlated * random.nextGaussian();
      previous = time;
      double noise = white * random.nextGaussian() + wander + slope * (time - middle);
      series.add(time, light.applyAsDouble(time) + noise, 0);
    }
  }
}

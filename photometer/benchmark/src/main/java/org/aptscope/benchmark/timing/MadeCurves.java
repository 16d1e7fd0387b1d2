package org.aptscope.benchmark.timing;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.aptscope.reduction.curvefile.CurveSeries;
import org.aptscope.reduction.curvefile.CurveUnit;
import org.aptscope.reduction.minimum.CurveTimer;
import org.aptscope.reduction.minimum.NoMinimum;
import org.aptscope.reduction.minimum.Timing;

/** The parts of made-up light curves. Times are in days. */
final class MadeCurves {
  static final double START = 2461000.3;
  static final double MINUTE = 1.0 / 1440;

  private MadeCurves() {}

  static CurveSeries series() {
    return new CurveSeries(new CurveSeries.Label("", "", ""));
  }

  /** Not quite even, as a telescope's are. */
  static double[] times(double from, double to, double step, Random random) {
    return IntStream.rangeClosed(0, (int) ((to - from) / step))
        .mapToDouble(i -> from + step * (i + 0.4 * random.nextDouble()))
        .toArray();
  }

  /** One uniform disc passing before another of its size, for 4.8 hours. */
  static DoubleUnaryOperator detached(double middle, double depth) {
    double share = (1 - Math.pow(10, -0.4 * depth)) / overlap(0);
    return time -> 8 - 2.5 * Math.log10(1 - share * overlap((time - middle) / 0.1));
  }

  private static double overlap(double progress) {
    double apart = Math.min(1, Math.hypot(0.12, 0.9928 * progress));
    return (Math.acos(apart) - apart * Math.sqrt(1 - apart * apart)) * 2 / Math.PI;
  }

  /** A contact binary, whose light is never steady. */
  static DoubleUnaryOperator contact(
      double epoch, double period, double primary, double secondary) {
    return time -> {
      double cosine = Math.cos(2 * Math.PI * (time - epoch) / period);
      double square = cosine * cosine;
      return 8 + (cosine > 0 ? primary : secondary) * square * (0.45 + 0.55 * Math.pow(square, 3));
    };
  }

  /** Empty if nothing could be timed. */
  static List<Timing> minima(CurveSeries series) {
    try {
      return new CurveTimer(series).time(CurveUnit.MAGNITUDES, OptionalDouble.empty()).timed();
    } catch (NoMinimum none) {
      return List.of();
    }
  }
}

package org.aptscope.benchmark.timing;

import static org.aptscope.benchmark.timing.MadeCurves.MINUTE;
import static org.aptscope.benchmark.timing.MadeCurves.START;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aptscope.reduction.curvefile.CurveSeries;
import org.aptscope.reduction.minimum.Timing;

/** Stated errors against true ones, over many eclipses of a detached binary. */
final class ErrorTrials {
  /** How an eclipse is observed. */
  enum Coverage {
    /** Every two minutes, for 100 to 150 minutes on each side. */
    WHOLE,
    /** The same, less three spells of up to 25 minutes. */
    CLOUDY,
    /** Until 4 to 12 minutes after the minimum, but the whole of an eclipse some nights before. */
    CUT_SHORT
  }

  private static final double EARLIER_DAYS = 6;

  private final int trials;
  private final List<Timing> timings = new ArrayList<>();
  private final List<Double> misses = new ArrayList<>();

  ErrorTrials(int trials, CurveNoise noise, Coverage coverage, long seed) {
    this.trials = trials;
    Random random = new Random(seed);
    for (int i = 0; i < trials; i++) {
      double depth = 0.5 + random.nextDouble();
      double middle = START + 0.2 + 0.01 * random.nextDouble();
      CurveSeries series = MadeCurves.series();
      if (coverage == Coverage.CUT_SHORT) {
        double before = middle - EARLIER_DAYS;
        noise.observe(
            times(before, Coverage.WHOLE, random),
            MadeCurves.detached(before, depth),
            random,
            series);
      }
      noise.observe(
          times(middle, coverage, random), MadeCurves.detached(middle, depth), random, series);
      for (Timing timing : MadeCurves.minima(series)) {
        if (timing.time() > START) {
          timings.add(timing);
          misses.add(Math.abs(timing.time() - middle));
        }
      }
    }
  }

  private static double[] times(double middle, Coverage coverage, Random random) {
    double before = (100 + 50 * random.nextDouble()) * MINUTE;
    double after =
        (coverage == Coverage.CUT_SHORT
                ? 4 + 8 * random.nextDouble()
                : 100 + 50 * random.nextDouble())
            * MINUTE;
    double[] times = MadeCurves.times(middle - before, middle + after, 2 * MINUTE, random);
    for (int spell = 0; coverage == Coverage.CLOUDY && spell < 3; spell++) {
      double from = middle - before + (before + after) * random.nextDouble();
      double to = from + 25 * MINUTE * random.nextDouble();
      times = Arrays.stream(times).filter(time -> time < from || time > to).toArray();
    }
    return times;
  }

  double timedPercent() {
    return 100.0 * timings.size() / trials;
  }

  /** How often the truth lies within an error. */
  double coveredPercent(ToDoubleFunction<Timing> error) {
    return percent(i -> misses.get(i) <= error.applyAsDouble(timings.get(i)));
  }

  double warnedPercent() {
    return percent(
        i -> timings.get(i).caveats().stream().anyMatch(caveat -> caveat != Timing.Caveat.GAP));
  }

  double byShapePercent() {
    return percent(i -> timings.get(i).method() == Timing.Method.SHAPE);
  }

  private double percent(IntPredicate test) {
    return 100.0 * IntStream.range(0, timings.size()).filter(test).count() / timings.size();
  }

  /** Root mean square. */
  double statedSeconds() {
    return seconds(timings.stream().mapToDouble(Timing::error));
  }

  /** Root mean square. */
  double trueSeconds() {
    return seconds(misses.stream().mapToDouble(miss -> miss));
  }

  private static double seconds(DoubleStream days) {
    return 86400 * Math.sqrt(days.map(one -> one * one).average().orElse(Double.NaN));
  }
}

package org.aptscope.benchmark.timing;

import static org.aptscope.benchmark.timing.MadeCurves.MINUTE;
import static org.aptscope.benchmark.timing.MadeCurves.START;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.aptscope.reduction.curvefile.CurveSeries;
import org.aptscope.reduction.minimum.Timing;

/**
 * Curves of two to four nights of a contact binary, each night starting and ending at any phase.
 */
final class ContactTrials {
  /** An eclipse is fully covered if it is seen for this share of a cycle on each side. */
  private static final double COVERED = 0.125;

  /** A minimum is false if it is further than this share of a cycle from a true one. */
  private static final double FALSE = 0.01;

  private int covered;
  private int missed;
  private int timed;
  private int falseMinima;
  private int labelled;
  private int mislabelled;

  ContactTrials(int curves, long seed) {
    Random random = new Random(seed);
    for (int i = 0; i < curves; i++) {
      trial(
          i % 2 == 0 ? CurveNoise.RED : new CurveNoise(0.003 + 0.012 * random.nextDouble(), 0, 0),
          random);
    }
  }

  private void trial(CurveNoise noise, Random random) {
    double period = 0.25 + 0.3 * random.nextDouble();
    double epoch = START + period * random.nextDouble();
    double primary = 0.3 + 0.5 * random.nextDouble();
    DoubleUnaryOperator light =
        MadeCurves.contact(epoch, period, primary, primary * (0.75 + 0.25 * random.nextDouble()));
    double step = (1 + 4 * random.nextDouble()) * MINUTE;
    CurveSeries series = MadeCurves.series();
    List<double[]> nights = new ArrayList<>();
    int day = 0;
    for (int count = 2 + random.nextInt(3); nights.size() < count; day += 1 + random.nextInt(3)) {
      double from = START + day + 0.1 * random.nextDouble();
      double[] times =
          MadeCurves.times(from, from + 0.1 + 0.35 * random.nextDouble(), step, random);
      noise.observe(times, light, random, series);
      nights.add(new double[] {times[0], times[times.length - 1]});
    }
    Set<Long> found = new HashSet<>();
    for (Timing timing : MadeCurves.minima(series)) {
      double cycle = (timing.time() - epoch) / period;
      long half = Math.round(2 * cycle);
      boolean seen = nights.stream().anyMatch(n -> n[0] < timing.time() && timing.time() < n[1]);
      timed++;

      falseMinima += found.add(half) && seen && Math.abs(cycle - half / 2.0) < FALSE ? 0 : 1;
      labelled += timing.kind() == Timing.Kind.UNKNOWN ? 0 : 1;
      mislabelled +=
          timing.kind() == (half % 2 == 0 ? Timing.Kind.SECONDARY : Timing.Kind.PRIMARY) ? 1 : 0;
    }
    for (double[] night : nights) {
      long first = (long) Math.ceil(2 * ((night[0] - epoch) / period + COVERED));
      for (long half = first; half <= 2 * ((night[1] - epoch) / period - COVERED); half++) {
        covered++;
        missed += found.contains(half) ? 0 : 1;
      }
    }
  }

  int covered() {
    return covered;
  }

  int missed() {
    return missed;
  }

  int timed() {
    return timed;
  }

  int falseMinima() {
    return falseMinima;
  }

  int labelled() {
    return labelled;
  }

  int mislabelled() {
    return mislabelled;
  }
}

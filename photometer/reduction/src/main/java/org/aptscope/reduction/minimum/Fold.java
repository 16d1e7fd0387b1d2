package org.aptscope.reduction.minimum;

import java.util.Arrays;
import java.util.stream.IntStream;

/** One Kwee-van Woerden solution: five trial axes on an even grid, and a parabola through them. */
final class Fold {
  private static final int AXES = 5;
  private static final int FEWEST_PAIRS = 3;

  private final Trace trace;
  private final double centre;
  private final double step;
  private final double widestGap;
  private final int reach;

  /** For each node of the grid: the point before it (or -1 in a gap), and the share of the next. */
  private final int[] before;

  private final double[] share;
  private final int stride;
  private final int[] pairs;
  private final double curvature;
  final double time;

  /**
   * @param widestGap a longer one is left empty, as a straight line across it is not the eclipse
   * @param stride half-steps between trial axes
   */
  Fold(Trace trace, double centre, double step, double widestGap, int stride) {
    this.widestGap = widestGap;
    this.trace = trace;
    this.centre = centre;
    this.step = step;
    this.stride = stride;
    double room = Math.min(centre - trace.time[0], trace.time[trace.size() - 1] - centre);
    reach = (int) Math.max(0, room / step + 0.02);
    before = new int[2 * reach + 1];
    share = new double[before.length];
    Arrays.setAll(before, this::locate);
    pairs = IntStream.rangeClosed(1, reach - stride).filter(this::isComplete).toArray();
    if (pairs.length < FEWEST_PAIRS) {
      throw new NoMinimum(NoMinimum.Reason.SHORT_BRANCH);
    }
    double[] sums = IntStream.range(0, AXES).mapToDouble(axis -> sum(axis - 2)).toArray();
    int lowest = 0;
    for (int axis = 1; axis < AXES; axis++) {
      lowest = sums[axis] < sums[lowest] ? axis : lowest;
    }
    // Deeg: one side of the lowest sum may have at most one axis more than the other.
    int from = Math.max(0, Math.min(2 * lowest - AXES, AXES - 3));
    int to = Math.min(AXES - 1, Math.max(2 * lowest + 1, 2));
    double[] parabola = parabola(sums, from, to);
    double spacing = stride * step / 2;
    if (!(parabola[0] > 0)) {
      throw new NoMinimum(NoMinimum.Reason.UNLIKE_BRANCHES);
    }
    curvature = parabola[0] / (spacing * spacing);
    time = centre + Math.max(-3, Math.min(3, parabola[1] - 2)) * spacing;
  }

  /** The curvature and vertex of the least-squares parabola through evenly spaced values. */
  private static double[] parabola(double[] values, int from, int to) {
    double middle = (from + to) / 2.0;
    double meanSquare = (Math.pow(to - from + 1, 2) - 1) / 12;
    double slope = 0;
    double slopeNorm = 0;
    double bend = 0;
    double bendNorm = 0;
    for (int i = from; i <= to; i++) {
      double x = i - middle;
      slope += x * values[i];
      slopeNorm += x * x;
      bend += (x * x - meanSquare) * values[i];
      bendNorm += Math.pow(x * x - meanSquare, 2);
    }
    double a = bend / bendNorm;
    return new double[] {a, middle - slope / slopeNorm / (2 * a)};
  }

  private int locate(int node) {
    double at = centre + (node - reach) * step;
    int point = trace.floor(at + 0.02 * step);
    if (point < 0 || at - trace.time[point] < 0.02 * step) {
      return point;
    }
    if (point + 1 == trace.size() || trace.time[point + 1] - trace.time[point] > widestGap) {
      return -1;
    }
    share[node] = (at - trace.time[point]) / (trace.time[point + 1] - trace.time[point]);
    return point;
  }

  private double value(int node) {
    double value = trace.depth[before[node]];
    return share[node] == 0 ? value : value + share[node] * (trace.depth[before[node] + 1] - value);
  }

  private int left(int axis, int pair) {
    return reach + Math.floorDiv(axis * stride + 1, 2) - pair;
  }

  private int right(int axis, int pair) {
    return reach + Math.floorDiv(axis * stride, 2) + pair;
  }

  private boolean isComplete(int pair) {
    return IntStream.rangeClosed(-2, 2)
        .allMatch(axis -> before[left(axis, pair)] >= 0 && before[right(axis, pair)] >= 0);
  }

  private double sum(int axis) {
    double sum = 0;
    for (int pair : pairs) {
      sum += Math.pow(value(left(axis, pair)) - value(right(axis, pair)), 2);
    }
    return sum;
  }

  /** Deeg's error for a noise of this much in each point. */
  double error(double noise) {
    return noise * Math.sqrt(2 / curvature);
  }

  /**
   * The noise that equal, evenly spaced points would need to be as uncertain as these: their
   * sigmas, each weighted by its influence on the result. It is their sigma if they are equal and
   * even.
   */
  double equivalentSigma() {
    double[] pulls = new double[trace.size() + 1];
    double norm = 0;
    for (int pair : pairs) {
      double slope =
          value(left(2, pair))
              - value(right(2, pair))
              - value(left(-2, pair))
              + value(right(-2, pair));
      pull(pulls, left(0, pair), slope);
      pull(pulls, right(0, pair), -slope);
      norm += 2 * slope * slope;
    }
    double variance = 0;
    for (int i = 0; i < trace.size(); i++) {
      variance += Math.pow(pulls[i] * trace.sigma[i], 2);
    }
    return Math.sqrt(variance / norm);
  }

  private void pull(double[] pulls, int node, double amount) {
    pulls[before[node]] += amount * (1 - share[node]);
    pulls[before[node] + 1] += amount * share[node];
  }

  double from() {
    return centre - (reach + 0.02) * step;
  }

  double to() {
    return centre + (reach + 0.02) * step;
  }
}

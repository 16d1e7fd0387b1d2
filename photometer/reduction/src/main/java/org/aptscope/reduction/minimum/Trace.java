package org.aptscope.reduction.minimum;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A light curve reduced to numbers: rising times, and values that grow as the star fades. */
final class Trace {
  final double[] time;
  final double[] depth;

  /** Each point's expected error; all 1 if nothing is known of them. */
  final double[] sigma;

  Trace(double[] time, double[] depth, double[] sigma) {
    this.time = time;
    this.depth = depth;
    this.sigma = sigma;
  }

  int size() {
    return time.length;
  }

  Trace where(IntPredicate test) {
    return picked(IntStream.range(0, size()).filter(test).toArray());
  }

  /** In order of time, without repeats. */
  Trace ordered() {
    boolean sorted = IntStream.range(1, size()).allMatch(i -> time[i - 1] < time[i]);
    if (sorted) {
      return this;
    }
    double[] times = Arrays.stream(time).sorted().distinct().toArray();
    int[] order = new int[times.length];
    for (int i = size() - 1; i >= 0; i--) {
      order[Arrays.binarySearch(times, time[i])] = i;
    }
    return picked(order);
  }

  private Trace picked(int[] indices) {
    return new Trace(pick(time, indices), pick(depth, indices), pick(sigma, indices));
  }

  private static double[] pick(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }

  Trace inverted() {
    return new Trace(time, Arrays.stream(depth).map(value -> -value).toArray(), sigma);
  }

  /** The spacing that this fraction of the steps do not exceed. */
  double step(double fraction) {
    return quantile(
        IntStream.range(1, size()).mapToDouble(i -> time[i] - time[i - 1]).toArray(), fraction);
  }

  /** The last point at or before a time, or -1. */
  int floor(double at) {
    int found = Arrays.binarySearch(time, at);
    return found >= 0 ? found : -found - 2;
  }

  /** The noise of a point, from its distance to the cubic through four neighbours. */
  double roughness() {
    double[] misses =
        IntStream.range(2, size() - 2)
            .mapToDouble(i -> Math.abs(miss(i, time[i], false, i - 2, i - 1, i + 1, i + 2)))
            .toArray();
    return 1.4826 * quantile(misses, 0.5);
  }

  /**
   * How far a point lies from the polynomial through others, taken at some time, divided by the
   * error that this distance has if each point's error is its sigma (if weighted) or 1.
   */
  double miss(int point, double at, boolean weighted, int... others) {
    double miss = depth[point];
    double variance = weighted ? sigma[point] * sigma[point] : 1;
    for (int one : others) {
      double weight = 1;
      for (int other : others) {
        weight *= one == other ? 1 : (at - time[other]) / (time[one] - time[other]);
      }
      miss -= weight * depth[one];
      variance += Math.pow(weight * (weighted ? sigma[one] : 1), 2);
    }
    return miss / Math.sqrt(variance);
  }

  static double quantile(double[] values, double fraction) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[(int) Math.round(fraction * (sorted.length - 1))];
  }
}

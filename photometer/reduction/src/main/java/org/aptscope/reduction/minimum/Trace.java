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

  /** From one point to another, both included. */
  Trace part(int first, int last) {
    return picked(IntStream.rangeClosed(first, last).toArray());
  }

  boolean has(double at) {
    return Arrays.binarySearch(time, at) >= 0;
  }

  double span() {
    return time[size() - 1] - time[0];
  }

  /** A step longer than this is a gap. Points may come in small bunches without making any. */
  double longestUsualStep() {
    return 2.6 * step(0.8);
  }

  /** The longest step between two points, as the index of the point before it. */
  int longestStep(int first, int last) {
    int longest = first;
    for (int i = first; i < last; i++) {
      longest = stepAfter(i) > stepAfter(longest) ? i : longest;
    }
    return longest;
  }

  double stepAfter(int point) {
    return time[point + 1] - time[point];
  }

  /**
   * The noise from one point to the next, as a multiple of the sigmas, in what a fit leaves over.
   * Slow wandering adds little to it.
   */
  double whiteNoise(double[] residuals, int fitted) {
    double sum = 0;
    for (int i = 1; i < size(); i++) {
      sum +=
          Math.pow(residuals[i] - residuals[i - 1], 2)
              / (sigma[i] * sigma[i] + sigma[i - 1] * sigma[i - 1]);
    }
    // A smooth fit takes less from the differences than one degree of freedom for each parameter.
    return Math.max(1e-12, Math.sqrt(sum / Math.max(1, size() - 1 - fitted / 3.0)));
  }
}

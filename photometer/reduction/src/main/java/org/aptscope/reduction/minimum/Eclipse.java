package org.aptscope.reduction.minimum;

import java.util.Arrays;

/**
 * The most prominent dip of a light curve.
 *
 * @param first the point at which the fall begins
 * @param last the point at which the rise ends
 * @param middle a first guess at the time of minimum
 * @param depth below the lower of the two shoulders
 */
record Eclipse(int first, int last, double middle, double depth) {
  static final int FEWEST_POINTS = 9;

  static Eclipse in(Trace trace) {
    int n = trace.size();
    if (n < FEWEST_POINTS) {
      throw new NoMinimum(
          "too few usable points to time a minimum: " + n + ", where it takes " + FEWEST_POINTS);
    }
    double noise = trace.roughness();
    double spread = Trace.quantile(trace.depth, 0.98) - Trace.quantile(trace.depth, 0.02);
    int half = (int) Math.max(1, Math.min(Math.pow(8 * noise / spread, 2), Math.min(50, n / 16.0)));
    double[] smooth = runningMedian(trace.depth, half);
    double smoothNoise = 1.25 * noise / Math.sqrt(2 * half + 1.0);
    double[] left = shoulders(smooth, 1);
    double[] right = shoulders(smooth, -1);
    int bottom = 0;
    double depth = 0;
    for (int i = 0; i < n; i++) {
      if (smooth[i] - Math.max(left[i], right[i]) > depth) {
        depth = smooth[i] - Math.max(left[i], right[i]);
        bottom = i;
      }
    }
    double range = Trace.quantile(smooth, 1) - Trace.quantile(smooth, 0);
    double least = (4 + Math.log10(n) * 1.5) * smoothNoise;
    if (range <= 1.5 * least) {
      throw new NoMinimum("the light curve shows no eclipse above its noise");
    }
    if (depth <= least || depth < 0.03 * range) {
      throw new NoMinimum(
          "the light curve has only one branch of an eclipse; a time of minimum needs both the fall"
              + " and the rise");
    }
    double margin = Math.max(2.5 * smoothNoise, 0.03 * depth);
    double halfway = smooth[bottom] - depth / 2;
    return new Eclipse(
        walk(smooth, bottom, -1, left[bottom] + margin),
        walk(smooth, bottom, 1, right[bottom] + margin),
        (crossing(trace, smooth, bottom, -1, halfway) + crossing(trace, smooth, bottom, 1, halfway))
            / 2,
        depth);
  }

  /** The ends stay as they are unless they are out of line with their neighbours. */
  private static double[] runningMedian(double[] values, int half) {
    int n = values.length;
    double[] smooth = new double[n];
    for (int i = 1; i < n - 1; i++) {
      int reach = Math.min(half, Math.min(i, n - 1 - i));
      smooth[i] = Trace.quantile(Arrays.copyOfRange(values, i - reach, i + reach + 1), 0.5);
    }
    smooth[0] = endOf(values[0], smooth[1], smooth[2]);
    smooth[n - 1] = endOf(values[n - 1], smooth[n - 2], smooth[n - 3]);
    return smooth;
  }

  private static double endOf(double end, double next, double nextButOne) {
    return Trace.quantile(new double[] {end, next, 3 * next - 2 * nextButOne}, 0.5);
  }

  /** For each point, the brightest value passed since a fainter point, going in one direction. */
  private static double[] shoulders(double[] values, int direction) {
    int n = values.length;
    double[] shoulders = new double[n];
    int[] stack = new int[n];
    int height = 0;
    for (int i = direction > 0 ? 0 : n - 1; i >= 0 && i < n; i += direction) {
      shoulders[i] = values[i];
      while (height > 0 && values[stack[height - 1]] <= values[i]) {
        shoulders[i] = Math.min(shoulders[i], shoulders[stack[--height]]);
      }
      stack[height++] = i;
    }
    return shoulders;
  }

  private static int walk(double[] values, int from, int direction, double level) {
    int i = from;
    while (values[i] > level && i + direction >= 0 && i + direction < values.length) {
      i += direction;
    }
    return i;
  }

  private static double crossing(Trace trace, double[] values, int from, int way, double level) {
    int past = walk(values, from, way, level);
    int before = past - way;
    double share = (values[before] - level) / (values[before] - values[past]);
    return trace.time[before] + share * (trace.time[past] - trace.time[before]);
  }
}

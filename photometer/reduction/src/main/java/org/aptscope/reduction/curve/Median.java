package org.aptscope.reduction.curve;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The middle one of some values, or the mean of the middle two. */
public final class Median {
  private Median() {}

  /** Of the values that are numbers; NaN if none is. */
  public static double of(DoubleStream values) {
    double[] sorted = values.filter(Double::isFinite).sorted().toArray();
    int n = sorted.length;
    return n == 0 ? Double.NaN : (sorted[(n - 1) / 2] + sorted[n / 2]) / 2;
  }

  public static double of(double[] values) {
    return of(Arrays.stream(values));
  }
}

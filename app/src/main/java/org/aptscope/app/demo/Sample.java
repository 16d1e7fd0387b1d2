package org.aptscope.app.demo;

import java.util.List;
import java.util.stream.Stream;

/** Some measured values. Each statistic is NaN if there are none. */
public record Sample(List<Double> values) {
  public static final Sample EMPTY = new Sample(List.of());

  public Sample {
    values = List.copyOf(values);
  }

  public Sample and(Sample more) {
    return new Sample(Stream.concat(values.stream(), more.values.stream()).toList());
  }

  public int size() {
    return values.size();
  }

  public double mean() {
    return values.stream().mapToDouble(value -> value).average().orElse(Double.NaN);
  }

  public double rootMeanSquare() {
    return Math.sqrt(
        values.stream().mapToDouble(value -> value * value).average().orElse(Double.NaN));
  }

  /** The least value that at least this fraction of them do not exceed. */
  public double quantile(double fraction) {
    return values.stream()
        .sorted()
        .skip(Math.max(0, (long) Math.ceil(fraction * size()) - 1))
        .findFirst()
        .orElse(Double.NaN);
  }
}

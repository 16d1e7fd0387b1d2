package org.aptscope.testbed.night;

import java.util.List;
import java.util.stream.Stream;

/** Some measured values. Each statistic is NaN if there are none. */
public record Statistics(List<Double> values) {
  public static final Statistics EMPTY = new Statistics(List.of());

  public Statistics {
    values = List.copyOf(values);
  }

  public Statistics and(Statistics more) {
    return new Statistics(Stream.concat(values.stream(), more.values.stream()).toList());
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

package org.aptscope.core.run.commission;

import java.util.Arrays;

/** A measured value and its standard error. */
public record Estimate(double value, double error) {
  /** The mean of repeated measurements, with the error that their scatter gives. */
  static Estimate meanOf(double... values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double squares = Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).sum();
    return new Estimate(mean, Math.sqrt(squares / Math.max(1, values.length - 1) / values.length));
  }

  /** With a further, independent error. */
  Estimate widened(double by) {
    return new Estimate(value, Math.hypot(error, by));
  }

  Estimate times(double factor) {
    return new Estimate(value * factor, error * Math.abs(factor));
  }

  /** Whether it is more than three errors from a value. */
  boolean differsFrom(double other) {
    return Math.abs(value - other) > 3 * error;
  }
}

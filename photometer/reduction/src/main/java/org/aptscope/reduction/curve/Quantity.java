package org.aptscope.reduction.curve;

import java.util.Arrays;
import java.util.Locale;
import org.aptscope.astro.BadInput;

/** What a calibration measures. */
public enum Quantity {
  /** Nanoseconds, for a counter whose dead time is not extended by further pulses. */
  DEAD_TIME(0, 100_000, 50),
  /** Nanoseconds, for a counter whose dead time each pulse starts afresh. */
  EXTENDING_DEAD_TIME(0, 100_000, 50),
  /** Magnitudes per airmass. */
  EXTINCTION(0, 3, 0.1),
  /** Magnitudes per airmass, for each magnitude of b-v. */
  SECOND_ORDER(-0.5, 0.5, 0.05),
  /** Magnitudes for each magnitude of B-V. */
  TRANSFORMATION(-1, 1, 0.1);

  private final double least;
  private final double most;
  private final double largestUsefulError;

  Quantity(double least, double most, double largestUsefulError) {
    this.largestUsefulError = largestUsefulError;
    this.least = least;
    this.most = most;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public boolean isDeadTime() {
    return this == DEAD_TIME || this == EXTENDING_DEAD_TIME;
  }

  /** Whether an instrument or a sky could have this value. */
  public boolean allows(double value) {
    return value >= least && value <= most;
  }

  /** A measurement with a larger error than this is worse than no calibration. */
  public double largestUsefulError() {
    return largestUsefulError;
  }

  public static Quantity parse(String text) {
    for (Quantity quantity : values()) {
      if (quantity.word().equalsIgnoreCase(text.replaceAll("[ _]", "-"))) {
        return quantity;
      }
    }
    throw new BadInput(
        "\"" + text + "\" is not one of " + Arrays.stream(values()).map(Quantity::word).toList());
  }
}

package org.aptscope.reduction.curve;

import java.util.Set;

/**
 * One round through one filter. What cannot be known is NaN.
 *
 * @param jd the middle of the variable's counting, UTC; hjd is UTC too, and bjd is TDB
 * @param difference variable minus comparison, fully corrected
 * @param magnitude the difference plus the comparison's catalogue magnitude
 * @param noise the error that photons and scintillation alone would give
 * @param check check minus comparison, corrected for extinction
 * @param sky counts a second
 * @param exposure seconds of counting on the variable
 * @param measures how many readings of the variable it is the mean of
 */
public record Point(
    double jd,
    double hjd,
    double bjd,
    double difference,
    double magnitude,
    double error,
    double noise,
    double check,
    double sky,
    double airmass,
    double exposure,
    int measures,
    Instrumental instrumental,
    Set<String> flags) {
  /** The three stars' magnitudes before extinction and transformation. */
  public record Instrumental(double variable, double comparison, double check) {}

  public boolean isGood() {
    return flags.isEmpty();
  }

  /** The magnitude if the comparison's is known, and otherwise the difference. */
  public double value() {
    return Double.isNaN(magnitude) ? difference : magnitude;
  }
}

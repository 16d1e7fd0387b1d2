package org.aptscope.reduction.curve;

/** The twinkling of a star, by Young's formula. */
public final class Scintillation {
  private Scintillation() {}

  /** The standard deviation of an exposure, as a fraction of the star's light. */
  public static double fraction(
      double apertureMillimetres, double airmass, double heightMetres, double seconds) {
    return 0.09
        * Math.pow(apertureMillimetres / 10, -2.0 / 3)
        * Math.pow(airmass, 1.75)
        * Math.exp(-heightMetres / 8000)
        / Math.sqrt(2 * seconds);
  }
}

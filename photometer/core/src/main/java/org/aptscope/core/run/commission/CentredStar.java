package org.aptscope.core.run.commission;

/**
 * A star in the middle of the pinhole.
 *
 * @param rate its counts a second, less the sky's
 * @param diameter the pinhole's, roughly, in arcseconds by the settings' steps
 * @param seconds on the steady clock
 */
record CentredStar(ScanPlace place, double rate, double sky, double diameter, double seconds) {
  /** A rate as a fraction of this star's, with the sky taken off. */
  double fraction(double counted) {
    return (counted - sky) / rate;
  }
}

package org.aptscope.simulator;

import org.aptscope.astro.IcrsPosition;
import org.jspecify.annotations.Nullable;

/**
 * A star put into the simulated sky, in place of any catalogue star at the same spot.
 *
 * @param magnitude V, outside eclipse
 * @param colour B-V
 */
public record PlacedStar(
    String name, IcrsPosition position, double magnitude, double colour, @Nullable Binary binary) {
  /**
   * Two equal discs passing each other, which gives a partial eclipse's rounded V.
   *
   * @param primaryDepth in magnitudes
   * @param fraction of the period that an eclipse lasts
   * @param secondaryPhase 0.5 for a circular orbit
   */
  public record Binary(
      double epochHjd,
      double periodDays,
      double primaryDepth,
      double secondaryDepth,
      double fraction,
      double secondaryPhase) {
    private static final double CLOSEST = 0.15;

    double dimming(double hjd) {
      double phase = (hjd - epochHjd) / periodDays;
      double fromPrimary = Math.abs(Math.IEEEremainder(phase, 1));
      double fromSecondary = Math.abs(Math.IEEEremainder(phase - secondaryPhase, 1));
      boolean primary = fromPrimary < fromSecondary;
      double along = Math.min(fromPrimary, fromSecondary) / (fraction / 2);
      if (along >= 1) {
        return 0;
      }
      double apart = Math.sqrt(CLOSEST * CLOSEST + (1 - CLOSEST * CLOSEST) * along * along);
      double deepestLoss = 1 - Math.pow(10, -0.4 * (primary ? primaryDepth : secondaryDepth));
      return -2.5 * Math.log10(1 - deepestLoss * overlap(apart) / overlap(CLOSEST));
    }

    private static double overlap(double diameters) {
      return Math.acos(diameters) - diameters * Math.sqrt(1 - diameters * diameters);
    }

    /** The HJD of the primary minimum nearest to the given one. */
    public double minimumNear(double hjd) {
      return epochHjd + periodDays * Math.rint((hjd - epochHjd) / periodDays);
    }
  }

  /** V at a heliocentric Julian date. */
  public double magnitudeAt(double hjd) {
    return binary == null ? magnitude : magnitude + binary.dimming(hjd);
  }
}

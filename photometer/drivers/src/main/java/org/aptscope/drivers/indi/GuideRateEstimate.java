package org.aptscope.drivers.indi;

import java.time.Duration;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Sky;
import org.jspecify.annotations.Nullable;

/**
 * The guide rate of a mount whose driver does not give it, from how far pulses move it in
 * declination. The position is too coarse to show that in right ascension.
 */
final class GuideRateEstimate {
  private static final double USUAL = 0.5;
  private static final double ENOUGH_ARCSECONDS = 5;

  private @Nullable Angle restingDec;
  private double pendingSeconds;
  private double seconds;
  private double arcseconds;

  /** In multiples of the sidereal rate. */
  double value() {
    return arcseconds < ENOUGH_ARCSECONDS
        ? USUAL
        : Math.max(0.1, Math.min(2, arcseconds / seconds / Sky.SIDEREAL_RATE.arcseconds()));
  }

  /** A pulse in declination has begun. */
  void pulsed(Duration time) {
    pendingSeconds += time.toMillis() / 1e3;
  }

  /** No pulse is under way, and only pulses can have moved the mount since the last call. */
  void restsAt(Angle dec) {
    if (restingDec != null && pendingSeconds > 0) {
      seconds += pendingSeconds;
      arcseconds += Math.abs(dec.minus(restingDec).arcseconds());
    }
    restingDec = dec;
    pendingSeconds = 0;
  }

  /** Something else has moved it. */
  void disturbed() {
    restingDec = null;
  }
}

package org.aptscope.astro;

import java.time.Instant;

/** A star's yearly motion, as true angles on the sky (so the eastward one includes cos Dec). */
public record ProperMotion(double eastMasPerYear, double northMasPerYear) {
  public static final ProperMotion NONE = new ProperMotion(0, 0);

  /** Where a star is at the given time, from where it was at J2000. */
  public IcrsPosition carry(IcrsPosition atJ2000, Instant time) {
    return equals(NONE) ? atJ2000 : carry(atJ2000, (JulianDate.of(time).days() - 2451545) / 365.25);
  }

  IcrsPosition carry(IcrsPosition from, double years) {
    return from.plus(
        new TangentOffset(
            Angle.ofArcseconds(eastMasPerYear * years / 1000),
            Angle.ofArcseconds(northMasPerYear * years / 1000)));
  }
}

package org.aptscope.astro;

import org.jastronomy.jsofa.JSOFA;

/**
 * A place on the mean equator and equinox of some year. One on a Besselian equinox is FK4, with the
 * E-terms of aberration, and is taken to be at rest among the distant stars.
 */
public record MeanPosition(Angle ra, Angle dec, Equinox equinox) {
  public MeanPosition {
    ra = ra.positive();
  }

  public static MeanPosition of(IcrsPosition place, Equinox equinox) {
    if (equinox.equals(Equinox.J2000)) {
      return new MeanPosition(place.ra(), place.dec(), equinox);
    }
    Vector start = place.direction();
    if (equinox.besselian()) {
      JSOFA.SphericalCoordinate fk5 =
          JSOFA.jauHfk5z(place.ra().radians(), place.dec().radians(), JSOFA.DJ00, 0).pos;
      JSOFA.SphericalCoordinate fk4 = JSOFA.jauFk54z(fk5.alpha, fk5.delta, equinox.year()).pos;
      start = Vector.of(JSOFA.jauS2c(fk4.alpha, fk4.delta));
    }
    Vector mean = start.rotated(precession(equinox));
    return new MeanPosition(mean.longitude(), mean.latitude(), equinox);
  }

  public IcrsPosition icrs() {
    if (equinox.equals(Equinox.J2000)) {
      return new IcrsPosition(ra, dec);
    }
    Vector start = Vector.towards(ra, dec).rotatedBack(precession(equinox));
    if (!equinox.besselian()) {
      return IcrsPosition.of(start);
    }
    JSOFA.SphericalCoordinate fk5 =
        JSOFA.jauFk45z(start.longitude().radians(), start.latitude().radians(), equinox.year());
    return IcrsPosition.of(JSOFA.jauFk5hz(fk5.alpha, fk5.delta, JSOFA.DJ00, 0));
  }

  /** From the ICRS by the IAU's 2006 precession, or from B1950 by Newcomb's. */
  private static double[][] precession(Equinox to) {
    if (!to.besselian()) {
      return JSOFA.jauPmat06(JSOFA.DJ00, (to.year() - 2000) * 365.25);
    }
    // Kinoshita's (1975) coefficients, evaluated for a start at B1950.
    double t = (to.year() - 1950) / 100;
    double zeta = (2304.952059 + (0.302151 + 0.017996 * t) * t) * t;
    double z = (2304.952059 + (1.095167 + 0.018324 * t) * t) * t;
    double theta = (2004.259195 - (0.426835 + 0.041802 * t) * t) * t;
    return Sphere.euler(
        Angle.ofArcseconds(-zeta), Angle.ofArcseconds(theta), Angle.ofArcseconds(-z));
  }
}

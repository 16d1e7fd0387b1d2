package org.aptscope.astro;

import org.jastronomy.jsofa.JSOFA;

/**
 * The Earth's place and motion at one time, from which it is carried up to half an hour either way
 * to within 100 metres. Units are au and days; times are days of TT since J2000.
 */
record Earth(
    double tt,
    Vector heliocentric,
    Vector heliocentricVelocity,
    Vector barycentric,
    Vector barycentricVelocity) {
  /** Gauss's gravitational constant: the root of the Sun's GM. */
  static final double GAUSS = 0.01720209895;

  static final double LIGHT_DAYS_PER_AU = 499.00478384 / 86400;

  static Earth at(double tt) {
    double[][] sun = new double[2][3];
    double[][] centre = new double[2][3];
    JSOFA.jauEpv00(JSOFA.DJ00, tt, sun, centre);
    return new Earth(
        tt, Vector.of(sun[0]), Vector.of(sun[1]), Vector.of(centre[0]), Vector.of(centre[1]));
  }

  Vector fromSun(double when) {
    return carried(heliocentric, heliocentricVelocity, when - tt);
  }

  Vector fromBarycentre(double when) {
    return carried(barycentric, barycentricVelocity, when - tt);
  }

  double[][] barycentricState() {
    return new double[][] {barycentric.toArray(), barycentricVelocity.toArray()};
  }

  private Vector carried(Vector place, Vector velocity, double days) {
    double distance = heliocentric.length();
    double fall = -0.5 * GAUSS * GAUSS * days * days / (distance * distance * distance);
    return place.plus(velocity.times(days)).plus(heliocentric.times(fall));
  }
}

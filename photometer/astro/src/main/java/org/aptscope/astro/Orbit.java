package org.aptscope.astro;

import org.jastronomy.jsofa.JSOFA;

/**
 * A comet or minor planet on an unperturbed orbit round the Sun: ellipse, parabola or hyperbola.
 * The time of perihelion is a Julian date on TT; angles refer to the ecliptic and equinox of J2000.
 */
public record Orbit(
    String name,
    double perihelionJd,
    double perihelionAu,
    double eccentricity,
    Angle inclination,
    Angle node,
    Angle argumentOfPerihelion)
    implements Target {
  private static final Angle OBLIQUITY = Angle.ofArcseconds(84381.448);

  public Orbit {
    if (!(perihelionAu >= 1e-3 && perihelionAu <= 1e4)) {
      throw new BadInput(
          name + ": a perihelion distance of " + perihelionAu + " is not 0.001 to 10000 au");
    }
    if (!(eccentricity >= 0 && eccentricity <= 100)) {
      throw new BadInput(name + ": an eccentricity of " + eccentricity + " is not 0 to 100");
    }
  }

  /** The time of perihelion of an ellipse that has the given mean anomaly at the epoch. */
  public static double perihelionJd(double epochJd, double semiMajorAxisAu, Angle meanAnomaly) {
    return epochJd - meanAnomaly.signed().radians() * Math.pow(semiMajorAxisAu, 1.5) / Earth.GAUSS;
  }

  @Override
  public IcrsPosition place(SkyView view) {
    return IcrsPosition.of(Sightline.to(this::fromSun, view));
  }

  @Override
  public boolean moves() {
    return true;
  }

  public double distanceAu(SkyView view) {
    return Sightline.to(this::fromSun, view).length();
  }

  Vector fromSun(double tt) {
    double[][] toOrbit = Sphere.identity();
    JSOFA.jauRx(OBLIQUITY.radians(), toOrbit);
    JSOFA.jauRz(node.radians(), toOrbit);
    JSOFA.jauRx(inclination.radians(), toOrbit);
    JSOFA.jauRz(argumentOfPerihelion.radians(), toOrbit);
    return inPlane(tt - (perihelionJd - JSOFA.DJ00)).rotatedBack(toOrbit);
  }

  // Kepler's equation in the universal anomaly, which has no break at an eccentricity of one.
  // It rises steadily, so bisection cannot fail where Newton's method can.
  private Vector inPlane(double days) {
    double inverseAxis = (1 - eccentricity) / perihelionAu;
    double wanted = Earth.GAUSS * Math.abs(days);
    double low = 0;
    double high = wanted / perihelionAu;
    for (int i = 0; i < 80; i++) {
      double middle = (low + high) / 2;
      double squared = middle * middle;
      double reached =
          middle * (perihelionAu + eccentricity * squared * stumpff3(inverseAxis * squared));
      if (reached < wanted) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double anomaly = Math.copySign(low, days);
    double z = inverseAxis * anomaly * anomaly;
    return new Vector(
        perihelionAu - anomaly * anomaly * stumpff2(z),
        Math.sqrt(perihelionAu * (1 + eccentricity)) * anomaly * (1 - z * stumpff3(z)),
        0);
  }

  private static double stumpff2(double z) {
    if (Math.abs(z) < 1e-3) {
      return 1.0 / 2 - z / 24 + z * z / 720;
    }
    double root = Math.sqrt(Math.abs(z));
    return (1 - (z > 0 ? Math.cos(root) : Math.cosh(root))) / z;
  }

  private static double stumpff3(double z) {
    if (Math.abs(z) < 1e-3) {
      return 1.0 / 6 - z / 120 + z * z / 5040;
    }
    double root = Math.sqrt(Math.abs(z));
    return (root - (z > 0 ? Math.sin(root) : Math.sinh(root))) / (z * root);
  }
}

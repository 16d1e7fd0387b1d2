package org.aptscope.astro;

/** A catalogue place: ICRS, which is J2000 to within 0.03 arcseconds. */
public record IcrsPosition(Angle ra, Angle dec) {
  public IcrsPosition {
    ra = ra.positive();
  }

  public static IcrsPosition ofDegrees(double ra, double dec) {
    return new IcrsPosition(Angle.ofDegrees(ra), Angle.ofDegrees(dec));
  }

  public Angle separation(IcrsPosition other) {
    return Sphere.separation(ra, dec, other.ra, other.dec);
  }
}

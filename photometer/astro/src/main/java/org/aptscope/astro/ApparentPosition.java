package org.aptscope.astro;

/** A place "of date": true equator and equinox, with aberration and without refraction. */
public record ApparentPosition(Angle ra, Angle dec) {
  public ApparentPosition {
    ra = ra.positive();
  }

  public static ApparentPosition ofDegrees(double ra, double dec) {
    return new ApparentPosition(Angle.ofDegrees(ra), Angle.ofDegrees(dec));
  }

  public Angle separation(ApparentPosition other) {
    return Sphere.separation(ra, dec, other.ra, other.dec);
  }
}

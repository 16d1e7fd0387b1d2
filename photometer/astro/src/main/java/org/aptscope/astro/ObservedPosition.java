package org.aptscope.astro;

/**
 * Where a perfect equatorial mount points: refracted hour angle (west positive) and declination.
 */
public record ObservedPosition(Angle hourAngle, Angle dec) {
  public ObservedPosition {
    hourAngle = hourAngle.signed();
  }

  public static ObservedPosition ofDegrees(double hourAngle, double dec) {
    return new ObservedPosition(Angle.ofDegrees(hourAngle), Angle.ofDegrees(dec));
  }

  public Angle separation(ObservedPosition other) {
    return Sphere.separation(hourAngle, dec, other.hourAngle, other.dec);
  }
}

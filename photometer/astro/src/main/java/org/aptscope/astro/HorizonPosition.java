package org.aptscope.astro;

/** Azimuth, from north through east, and altitude. */
public record HorizonPosition(Angle azimuth, Angle altitude) {
  public HorizonPosition {
    azimuth = azimuth.positive();
  }

  public static HorizonPosition ofDegrees(double azimuth, double altitude) {
    return new HorizonPosition(Angle.ofDegrees(azimuth), Angle.ofDegrees(altitude));
  }

  public Angle separation(HorizonPosition other) {
    return Sphere.separation(azimuth, altitude, other.azimuth, other.altitude);
  }

  /** Airmass by Hardie's polynomial, or by Kasten and Young's formula below 10 degrees. */
  public double airmass() {
    double height = Math.max(0, altitude.degrees());
    if (height < 10) {
      return 1 / (Math.sin(Math.toRadians(height)) + 0.50572 * Math.pow(height + 6.07995, -1.6364));
    }
    double secant = 1 / altitude.sin();
    double u = secant - 1;
    return secant - u * (0.0018167 + u * (0.002875 + u * 0.0008083));
  }
}

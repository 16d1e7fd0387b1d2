package org.aptscope.astro.almanac;

import org.aptscope.astro.Angle;

/** How far the centre of the Sun is below the horizon when each stage of dusk ends. */
public enum Twilight {
  /** 34 arcminutes of refraction and 16 of the Sun's radius. */
  SUNSET(-50 / 60.0),
  CIVIL(-6),
  NAUTICAL(-12),
  ASTRONOMICAL(-18);

  private final double degrees;

  Twilight(double degrees) {
    this.degrees = degrees;
  }

  public Angle sunAltitude() {
    return Angle.ofDegrees(degrees);
  }
}

package org.aptscope.core.search;

import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;

/** A short way across the sky, in arcseconds. */
public record Offset(double east, double north) {
  public static final Offset NONE = new Offset(0, 0);

  /** The way from one place to another near it. */
  public static Offset between(IcrsPosition from, IcrsPosition to) {
    return new Offset(
        to.ra().minus(from.ra()).signed().arcseconds() * from.dec().cos(),
        to.dec().minus(from.dec()).arcseconds());
  }

  /** The place that lies this far from the given one. */
  public IcrsPosition from(IcrsPosition place) {
    return new IcrsPosition(
        place.ra().plus(Angle.ofArcseconds(east / place.dec().cos())),
        place.dec().plus(Angle.ofArcseconds(north)));
  }

  public Offset plus(Offset other) {
    return new Offset(east + other.east, north + other.north);
  }

  public Offset minus(Offset other) {
    return new Offset(east - other.east, north - other.north);
  }

  public Offset times(double factor) {
    return new Offset(east * factor, north * factor);
  }

  public double length() {
    return Math.hypot(east, north);
  }
}

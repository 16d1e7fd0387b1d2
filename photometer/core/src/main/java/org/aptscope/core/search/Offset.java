package org.aptscope.core.search;

import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.TangentOffset;

/** A small displacement on the sky, in arcseconds. */
public record Offset(double east, double north) {
  public static final Offset NONE = new Offset(0, 0);

  /** The way from one place to another near it. */
  public static Offset between(IcrsPosition from, IcrsPosition to) {
    double distance = from.separation(to).arcseconds();
    Angle bearing = from.positionAngle(to);
    return new Offset(distance * bearing.sin(), distance * bearing.cos());
  }

  /** The place that lies this far from the given one. */
  public IcrsPosition from(IcrsPosition place) {
    return place.plus(new TangentOffset(Angle.ofArcseconds(east), Angle.ofArcseconds(north)));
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

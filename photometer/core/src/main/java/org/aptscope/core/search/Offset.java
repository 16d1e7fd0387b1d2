package org.aptscope.core.search;

import java.util.List;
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

  /** For example, 45" north-west. */
  public String describe() {
    return Math.round(length()) + "\" " + compassPoint();
  }

  /** The nearest of the eight, such as north-west. */
  public String compassPoint() {
    List<String> points =
        List.of(
            "north",
            "north-east",
            "east",
            "south-east",
            "south",
            "south-west",
            "west",
            "north-west");
    return points.get(
        Math.floorMod(Math.round(Math.atan2(east, north) * 4 / Math.PI), points.size()));
  }

  /** The same turned through a right angle. */
  Offset across() {
    return new Offset(north, -east);
  }

  /** The given part of a turn from north through east, at this distance. */
  public static Offset around(double turns, double distance) {
    return new Offset(Math.sin(2 * Math.PI * turns), Math.cos(2 * Math.PI * turns)).times(distance);
  }
}

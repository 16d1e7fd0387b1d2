package org.aptscope.core.mount.model;

/** A value for each axis: an angle in radians, unless stated otherwise. */
public record Axes(double primary, double secondary) {
  public static final Axes ZERO = new Axes(0, 0);

  public double get(int axis) {
    return axis == 0 ? primary : secondary;
  }

  public Axes plus(Axes other) {
    return new Axes(primary + other.primary, secondary + other.secondary);
  }

  public Axes minus(Axes other) {
    return new Axes(primary - other.primary, secondary - other.secondary);
  }

  public Axes times(double factor) {
    return new Axes(primary * factor, secondary * factor);
  }

  /** The size of the larger. */
  public double largest() {
    return Math.max(Math.abs(primary), Math.abs(secondary));
  }

  /** The same angles, with whole turns added to bring each within half a turn of the other's. */
  Axes nearest(Axes other) {
    return new Axes(
        other.primary + Math.IEEEremainder(primary - other.primary, 2 * Math.PI),
        other.secondary + Math.IEEEremainder(secondary - other.secondary, 2 * Math.PI));
  }
}

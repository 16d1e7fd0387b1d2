package org.aptscope.core.mount;

/**
 * A way across the sky. On an alt-azimuth mount a jog north goes up, and east raises the azimuth.
 */
public enum Direction {
  NORTH(Axis.SECONDARY, 1),
  SOUTH(Axis.SECONDARY, -1),
  EAST(Axis.PRIMARY, 1),
  WEST(Axis.PRIMARY, -1);

  private final Axis axis;
  private final int sign;

  Direction(Axis axis, int sign) {
    this.axis = axis;
    this.sign = sign;
  }

  /** The direction in which a signed rate goes; east and north are positive. */
  public static Direction of(Axis axis, double rate) {
    if (axis == Axis.PRIMARY) {
      return rate < 0 ? WEST : EAST;
    }
    return rate < 0 ? SOUTH : NORTH;
  }

  public Axis axis() {
    return axis;
  }

  /** 1 if it raises right ascension or declination, otherwise -1. */
  public int sign() {
    return sign;
  }
}

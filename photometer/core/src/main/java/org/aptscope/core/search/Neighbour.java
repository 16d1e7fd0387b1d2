package org.aptscope.core.search;

/**
 * A second star, near enough to get into the pinhole while the first is being centred.
 *
 * @param offset from the first star
 * @param rate pulses a second, without the sky
 */
public record Neighbour(Offset offset, double rate) {
  /** How well its offset is known, in arcseconds. */
  static final double UNCERTAINTY = 3;

  // The centring's error and the drift during a reading, in arcseconds.
  private static final double WANDER = 4;
  private static final double SIGMAS_CLEAR = 2.8;

  public Neighbour times(double ratio) {
    return new Neighbour(offset, rate * ratio);
  }

  /** Whether the pinhole can hold the first star well inside while this one is well outside. */
  public boolean canBeExcluded(PinholeEdge edge) {
    return offset.length() >= 2 * clearance(edge);
  }

  /** Whether its light gets into a pinhole whose middle is at this offset from the first star. */
  public boolean getsIn(PinholeEdge edge, Offset aim) {
    return offset.minus(aim).length() < edge.radius() + clearance(edge) / 2;
  }

  /** Where the pinhole's middle should be, from the first star, to keep this one out. */
  public Offset aim(PinholeEdge edge) {
    double apart = offset.length();
    return offset.times(-Math.max(0, edge.radius() + clearance(edge) - apart) / apart);
  }

  private static double clearance(PinholeEdge edge) {
    return Math.min(edge.radius() / 2, SIGMAS_CLEAR * Math.hypot(edge.blur(), WANDER)) - 1;
  }
}

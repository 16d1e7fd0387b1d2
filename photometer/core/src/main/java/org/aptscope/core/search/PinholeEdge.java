package org.aptscope.core.search;

/**
 * The pinhole as a circle whose edge the seeing blurs. All in arcseconds.
 *
 * @param blur the sigma of a star's image, with any shaking that a count averages over
 * @param jitter how far from its true place the edge may seem in one count
 */
public record PinholeEdge(double radius, double blur, double jitter) {
  // A logistic curve of this scale is within 0.01 of a Gaussian image crossing an edge.
  private static final double STEEPNESS = 1.7;
  private static final double SIGMAS_IN_A_WIDTH = 2.355;
  private static final double LEAST_JITTER = 0.8;
  private static final double JITTER_IN_SIGMAS = 0.45;
  // What is left of the ringing when a probe begins.
  private static final double RINGING_BLUR = 4;

  /** The seeing is a star's full width at half maximum. */
  public static PinholeEdge of(double radius, double seeing, boolean rings) {
    double blur = Math.hypot(seeing / SIGMAS_IN_A_WIDTH, rings ? RINGING_BLUR : 0);
    return new PinholeEdge(radius, blur, Math.max(LEAST_JITTER, JITTER_IN_SIGMAS * blur));
  }

  /** The same for a star whose place is uncertain by so much. */
  PinholeEdge widened(double uncertainty) {
    return new PinholeEdge(radius, Math.hypot(blur, uncertainty), Math.hypot(jitter, uncertainty));
  }

  /** The share of its light that a star gives at this distance from the middle. */
  double passed(double distance) {
    double inside = STEEPNESS * (radius - distance) / blur;
    return inside > 8 ? 1 : inside < -8 ? 0 : 1 / (1 + Math.exp(-inside));
  }

  /** How far inside the edge a star is when it gives this share of its light. */
  double depth(double passed) {
    return blur * Math.log(passed / (1 - passed)) / STEEPNESS;
  }

  /** The error that the jitter gives to such a share. */
  double error(double passed) {
    return jitter * STEEPNESS * passed * (1 - passed) / blur;
  }
}

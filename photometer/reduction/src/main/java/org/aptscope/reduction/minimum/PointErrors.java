package org.aptscope.reduction.minimum;

/** What is known of the errors of a curve's points. */
enum PointErrors {
  /** At most their ratios: the noise is measured from the curve. */
  UNKNOWN,
  /** The sigmas are the least that they can be, and are scaled up to the scatter. */
  AT_LEAST,
  /** The sigmas are to be believed. */
  EXACT;

  /** The multiple of the sigmas to use, given the one that the scatter shows. */
  double scale(double measured) {
    return switch (this) {
      case UNKNOWN -> measured;
      case AT_LEAST -> Math.max(1, measured);
      case EXACT -> 1;
    };
  }
}

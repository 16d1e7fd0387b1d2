package org.aptscope.core.mount.model;

/** A star that was centred: what the counters read, and where it was. */
record AlignmentStar(Axes counted, UnitVector direction) {
  private static final double POLAR = Math.toRadians(75);

  /** How far from the star these terms say that the telescope pointed, in radians. */
  double miss(PointingTerms terms) {
    return terms.direction(counted.plus(terms.index())).distance(direction);
  }

  /**
   * Whether it is too near the end of the primary axis to show how far that axis has turned. There,
   * an axis that is 4 arcminutes out of line puts the hour angle a quarter of a degree out or more.
   */
  boolean isNearPole() {
    return Math.abs(direction.latitude()) > POLAR;
  }
}

package org.aptscope.core.mount.model;

/** A star that was centred: what the counters read, and where it was. */
record AlignmentStar(Axes counted, UnitVector direction) {
  /** How far from the star these terms say that the telescope pointed, in radians. */
  double miss(PointingTerms terms) {
    return terms.direction(counted.plus(terms.index())).distance(direction);
  }
}

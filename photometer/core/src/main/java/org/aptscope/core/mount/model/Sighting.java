package org.aptscope.core.mount.model;

/** A star that was centred: what the counters read, and where it was. */
record Sighting(Axes counted, Vector direction) {
  /** How far from the star these terms say that the telescope pointed, in radians. */
  double miss(Terms terms) {
    return terms.direction(counted.plus(terms.index())).distance(direction);
  }
}

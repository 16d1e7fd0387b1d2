package org.aptscope.core.search;

/** How a search ended. */
public sealed interface SearchResult {
  /** The pinhole is on the star, which gives about so many pulses a second above the sky. */
  record Centred(double rate) implements SearchResult {}

  /** The pinhole is back where the star was expected. */
  enum Failed implements SearchResult {
    /** Nothing stood out from the sky. */
    NO_STAR,
    /** There was only a star of the wrong brightness. */
    WRONG_STAR,
    /** There was light, but it did not end at the pinhole's edge as a star's does. */
    NO_EDGE
  }
}

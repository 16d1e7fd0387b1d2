package org.aptscope.core.mount;

import org.aptscope.astro.ObservedPosition;

/** ASCOM's pointing state. */
public enum PierSide {
  /** Normal: a German mount's tube is east of the pier, looking west. */
  EAST,
  /** Through the pole. */
  WEST,
  UNKNOWN;

  /** The side on which a German mount is taken to be when nothing else is known. */
  public static PierSide usualFor(ObservedPosition place) {
    return place.hourAngle().radians() < 0 ? WEST : EAST;
  }
}

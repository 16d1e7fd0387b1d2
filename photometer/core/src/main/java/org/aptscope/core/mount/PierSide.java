package org.aptscope.core.mount;

/** ASCOM's pointing state. */
public enum PierSide {
  /** Normal: a German mount's tube is east of the pier, looking west. */
  EAST,
  /** Through the pole. */
  WEST,
  UNKNOWN
}

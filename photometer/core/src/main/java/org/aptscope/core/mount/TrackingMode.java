package org.aptscope.core.mount;

/** The rate at which the mount tracks. */
public enum TrackingMode {
  SIDEREAL,
  LUNAR,
  SOLAR,
  KING
}

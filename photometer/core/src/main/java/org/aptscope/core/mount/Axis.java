package org.aptscope.core.mount;

/** A mechanical axis. */
public enum Axis {
  /** Right ascension, or azimuth. */
  PRIMARY,
  /** Declination, or altitude. */
  SECONDARY
}

package org.aptscope.core.mount;

/** How the axes are arranged. */
public enum Geometry {
  FORK,
  GERMAN,
  ALT_AZIMUTH
}

package org.aptscope.core.catalogue;

import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.reduction.minimum.Ephemeris;

/**
 * An eclipsing binary of the catalogue.
 *
 * @param type as the General Catalogue of Variable Stars gives it, such as EA/SD
 * @param magnitude V at its brightest
 */
public record EclipsingBinary(
    String name,
    IcrsPosition position,
    String type,
    double magnitude,
    Eclipses eclipses,
    Source source) {
  /** Where the epoch and period come from. */
  public enum Source {
    BUILT_IN,
    IMPORTED
  }

  public Ephemeris ephemeris() {
    return eclipses.ephemeris(magnitude);
  }

  /** Of the primary minimum, in magnitudes. */
  public double depth() {
    return eclipses.primaryMagnitude() - magnitude;
  }
}

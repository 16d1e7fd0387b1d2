package org.aptscope.reduction.curvefile;

import java.util.Locale;

/** What a light curve's values are. */
public enum CurveUnit {
  MAGNITUDES,
  FLUX;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}

package org.aptscope.reduction.curve;

import java.util.Arrays;

/**
 * Transparency that wavers a little all night. It belongs in the error bars, and not among the
 * flags.
 */
public final class Haze {
  // In magnitudes. Any greater change is cloud, however usual.
  private static final double MOST = 0.05;
  private static final int ENOUGH = 6;
  // Three and a half standard deviations, in units of the median deviation.
  private static final double MEDIANS = 3.5 * 1.483;

  private Haze() {}

  /** How large a change is still ordinary, on a night that has had these. */
  public static double allowance(double[] changes) {
    return changes.length < ENOUGH
        ? 0
        : Math.min(MOST, MEDIANS * Median.of(Arrays.stream(changes).map(Math::abs)));
  }
}

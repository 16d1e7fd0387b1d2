package org.aptscope.reduction.curve;

/**
 * Dew and thickening haze, which dim all stars alike and so slowly that the comparison star follows
 * them.
 */
public final class SlowDimming {
  /** The fastest dimming that counts as slow, in magnitudes an hour. */
  public static final double FASTEST = 0.8;

  private SlowDimming() {}

  /**
   * The steady rate among some rates of change, in magnitudes an hour. Cloud comes and goes, and
   * moves a median little.
   */
  public static double rate(double[] rates) {
    double median = Median.of(rates);
    // A faster change is the edge of a cloud, which will not go on as it began.
    return Math.abs(median) <= FASTEST ? median : 0;
  }

  /**
   * For each magnitude, the brightest of them all once slow dimming since or until then is allowed
   * for.
   */
  static double[] clearest(double[] days, double[] magnitudes) {
    double[] clearest = magnitudes.clone();
    for (int i = 1; i < days.length; i++) {
      clearest[i] = Math.min(clearest[i], clearest[i - 1] + 24 * FASTEST * (days[i] - days[i - 1]));
    }
    for (int i = days.length - 2; i >= 0; i--) {
      clearest[i] = Math.min(clearest[i], clearest[i + 1] + 24 * FASTEST * (days[i + 1] - days[i]));
    }
    return clearest;
  }
}

package org.aptscope.reduction.curve;

/**
 * The coefficients applied to one filter on one night.
 *
 * @param deadTime in seconds
 * @param extinctionMeasured false if a usual figure stands in
 * @param transformation NaN if it has not been measured
 */
public record Coefficients(
    double deadTime,
    boolean extending,
    double extinction,
    boolean extinctionMeasured,
    double secondOrder,
    double transformation) {
  /** The rate that reached the PMT, or NaN if the counter cannot have shown this one. */
  double trueRate(double counted) {
    return trueRate(counted, deadTime, extending);
  }

  /** As above, for a trial dead time in seconds. */
  public static double trueRate(double counted, double deadTime, boolean extending) {
    double load = counted * deadTime;
    if (!extending) {
      return load < 1 ? counted / (1 - load) : Double.NaN;
    }
    if (load >= 1 / Math.E) {
      return Double.NaN;
    }
    double x = load;
    for (int i = 0; i < 40; i++) {
      double step = (x - load * Math.exp(x)) / (1 - load * Math.exp(x));
      x -= step;
      if (Math.abs(step) < 1e-12) {
        break;
      }
    }
    return counted * Math.exp(x);
  }
}

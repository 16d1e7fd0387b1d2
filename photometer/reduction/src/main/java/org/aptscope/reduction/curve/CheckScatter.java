package org.aptscope.reduction.curve;

import java.util.List;
import org.aptscope.reduction.curve.Differences.Difference;

/**
 * How much more the check star scatters than its error bars say. It is taken from one reading to
 * the next, so that a slow change in the check star itself does not count.
 *
 * @param excess in magnitudes, to be added in quadrature to every error bar
 * @param ratio the real scatter over the stated one, and at least 1
 */
record CheckScatter(double excess, double ratio) {
  private static final int ENOUGH = 5;
  private static final double LONGEST_ROUND_DAYS = 1 / 24.0;

  static CheckScatter of(List<Difference> checks) {
    double real = 0;

    double weights = 0;
    int pairs = 0;
    for (int i = 1; i < checks.size(); i++) {
      Difference one = checks.get(i - 1);
      Difference next = checks.get(i);
      double variance = one.error() * one.error() + next.error() * next.error();
      if (next.jd() - one.jd() < LONGEST_ROUND_DAYS && variance > 0) {
        // Otherwise the noisiest hour would decide it.
        real += Math.pow(next.value() - one.value(), 2) / variance;

        weights += 2 / variance;
        pairs++;
      }
    }
    return pairs < ENOUGH || real <= pairs
        ? new CheckScatter(0, 1)
        : new CheckScatter(Math.sqrt((real - pairs) / weights), Math.sqrt(real / pairs));
  }
}

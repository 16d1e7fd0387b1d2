package org.aptscope.reduction.minimum;

import static org.aptscope.reduction.minimum.PeriodFilter.square;

import java.util.ArrayList;
import java.util.List;
import org.aptscope.reduction.minimum.PeriodFilter.Observable;

/**
 * One pass through a star's minima, on one assumption of how unsteady the star and its timings are.
 */
final class FitTrial {
  /** A minimum this many standard deviations out is a misprint, or another star's. */
  private static final double OUTLIER = 6;

  /** With fewer minima nothing shows which is the wrong one. */
  private static final int FEWEST_FOR_OUTLIERS = 4;

  /** Listed elements that the first minimum misses by more are worse than their errors say. */
  private static final double TRUSTED = 3;

  private final Ephemeris listed;
  private final PeriodFilter filter;
  private final List<CountedMinimum> leftOut = new ArrayList<>();
  private double cost;

  /**
   * Fits minima, which are in order of time.
   *
   * @param scatter in days, beyond each minimum's stated error
   */
  FitTrial(
      Ephemeris listed,
      List<CountedMinimum> minima,
      double wander,
      double scatter,
      boolean eccentric) {
    this.listed = listed;
    filter = new PeriodFilter(listed, wander, eccentric);
    boolean beforeEpoch = isEarly(minima.get(0));
    if (beforeEpoch) {
      // The listed elements come in at their own date, and until then say only roughly what the
      // period is.
      filter.distrust(1e4);
      filter.unlink();
    }
    for (int i = 0; i < minima.size(); i++) {
      CountedMinimum one = minima.get(i);
      if (beforeEpoch && !isEarly(one)) {
        takeListed();
        beforeEpoch = false;
      }
      filter.moveTo(one.cycle());
      if (!one.linked() && !beforeEpoch) {
        filter.unlink();
      }
      double error = Math.hypot(scatter, Math.max(PeriodFilter.LEAST_ERROR, one.entry().error()));
      Observable what = Observable.of(one.cycle());
      if (i == 0 && what == Observable.PRIMARY) {
        double excess = Math.max(1, chiSquared(what, one.oMinusC(), error) / square(TRUSTED));
        filter.distrust(excess);
        cost += Math.log(excess);
      }
      if (!take(what, one.oMinusC(), error, i > 0 && minima.size() >= FEWEST_FOR_OUTLIERS)) {
        leftOut.add(one);
      }
      if (!one.linked() && beforeEpoch) {
        filter.unlink();
      }
    }
    if (beforeEpoch) {
      takeListed();
    }
  }

  private boolean isEarly(CountedMinimum one) {
    return one.entry().hjd() < listed.epoch();
  }

  private void takeListed() {
    filter.moveTo(0);
    take(Observable.PRIMARY, 0, Math.max(PeriodFilter.LEAST_ERROR, listed.epochError()), true);
    take(Observable.PERIOD, 0, Math.max(1e-12, listed.periodError()), true);
  }

  private boolean take(Observable what, double value, double error, boolean mayBeWrong) {
    double chiSquared = chiSquared(what, value, error);
    boolean outlier = mayBeWrong && chiSquared > square(OUTLIER);
    cost +=
        Math.log(filter.variance(what) + square(error)) + (outlier ? square(OUTLIER) : chiSquared);
    if (!outlier) {
      filter.observe(what, value, error);
    }
    return !outlier;
  }

  private double chiSquared(Observable what, double value, double error) {
    return square(value - filter.expected(what)) / (filter.variance(what) + square(error));
  }

  /** Minus twice the logarithm of the likelihood, less a constant. */
  double cost() {
    return cost;
  }

  Ephemeris ephemeris() {
    return filter.ephemeris();
  }

  List<CountedMinimum> leftOut() {
    return leftOut;
  }
}

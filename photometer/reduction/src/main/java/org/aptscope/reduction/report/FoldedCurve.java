package org.aptscope.reduction.report;

import java.util.ArrayList;
import java.util.List;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Point;
import org.aptscope.reduction.minimum.Ephemeris;

/** Any number of nights in one filter, averaged in narrow bins of phase. */
public final class FoldedCurve {
  /** This range keeps both minima whole. */
  static final PlotAxis PHASES = new PlotAxis(-0.25, 0.75, null);

  private static final int BINS = 500;

  private final String star;
  private final String filter;
  private final Ephemeris ephemeris;
  private final double[] weights = new double[BINS];
  private final double[] phases = new double[BINS];
  private final double[] values = new double[BINS];
  private boolean simulated;

  public FoldedCurve(String star, String filter, Ephemeris ephemeris) {
    this.star = star;
    this.filter = filter;
    this.ephemeris = ephemeris;
  }

  /**
   * Takes in the good points of a curve, if it is in this filter and its times are heliocentric.
   */
  public void add(LightCurve curve) {
    for (Point point : curve.filter().equals(filter) ? curve.good() : List.<Point>of()) {
      if (Double.isFinite(point.hjd())) {
        double phase = (ephemeris.phase(point.hjd()) + 0.25) % 1;
        int bin = Math.min(BINS - 1, (int) (phase * BINS));
        double weight = 1 / (point.error() * point.error());
        weights[bin] += weight;
        phases[bin] += weight * (phase - 0.25);
        values[bin] += weight * point.value();
        simulated |= curve.simulated();
      }
    }
  }

  public String filter() {
    return filter;
  }

  public boolean simulated() {
    return simulated;
  }

  String title() {
    return (simulated ? "SIMULATED " : "") + star + (filter.isEmpty() ? "" : " in " + filter);
  }

  /** Weighted mean magnitudes against phases from -0.25 to 0.75. */
  public List<Dot> dots() {
    List<Dot> dots = new ArrayList<>();
    for (int bin = 0; bin < BINS; bin++) {
      double weight = weights[bin];
      if (weight > 0) {
        dots.add(new Dot(phases[bin] / weight, values[bin] / weight, 1 / Math.sqrt(weight), false));
      }
    }
    return dots;
  }
}

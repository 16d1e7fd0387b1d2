package org.aptscope.reduction.minimum;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.aptscope.reduction.curvefile.CurveSeries;
import org.aptscope.reduction.curvefile.CurveUnit;

/** Times the eclipses of anybody's light curve. */
public final class CurveTimer {
  /** It takes this many points to be sure that they scatter less than their errors say. */
  private static final int FEWEST_TO_OVERRULE = 50;

  private final Trace trace;
  private final boolean weighted;

  /** Whether the curve states errors that are over twice its scatter, and so cannot be right. */
  private final boolean overstated;

  public CurveTimer(CurveSeries series) {
    double[] sigma = series.errors();
    double[] stated = Arrays.stream(sigma).filter(error -> error > 0).toArray();
    weighted = 2 * stated.length > sigma.length;
    double usual = weighted ? Trace.quantile(stated, 0.5) : 1;
    // An error that was rounded to almost nothing must not outweigh all the other points.
    Arrays.setAll(sigma, i -> weighted && sigma[i] > 0 ? Math.max(sigma[i], usual / 10) : usual);
    trace = new Trace(series.times(), series.values(), sigma).ordered();
    overstated = weighted && trace.size() >= FEWEST_TO_OVERRULE && 2 * trace.roughness() < usual;
  }

  public boolean errorsAreOverstated() {
    return overstated;
  }

  /** As the values' size and the curve's shape show; empty if they could be either. */
  public Optional<CurveUnit> likelyUnit() {
    double low = Trace.quantile(trace.depth, 0.02);
    double high = Trace.quantile(trace.depth, 0.98);
    if (high > 25 || (low > 0 && Math.abs(high - 1) < 0.02)) {
      return Optional.of(CurveUnit.FLUX);
    }
    if (low < 0 || low > 3) {
      return Optional.of(CurveUnit.MAGNITUDES);
    }
    double asMagnitudes = prominence(trace);
    double asFlux = prominence(trace.inverted());
    if (asMagnitudes >= 2 * asFlux || asFlux >= 2 * asMagnitudes) {
      return Optional.of(asMagnitudes >= asFlux ? CurveUnit.MAGNITUDES : CurveUnit.FLUX);
    }
    return Optional.empty();
  }

  private static double prominence(Trace trace) {
    return EclipseSearch.in(trace, (bottom, depth, deepest) -> 2 * depth > deepest).stream()
        .filter(Eclipse::whole)
        .mapToDouble(Eclipse::lesserDepth)
        .max()
        .orElse(0);
  }

  /**
   * Times all the eclipses.
   *
   * @param noise the error of one point, if it is known from outside the eclipses
   * @throws NoMinimum if no eclipse can be timed
   */
  public Timings time(CurveUnit unit, OptionalDouble noise) {
    double[] sigmas = trace.sigma.clone();
    PointErrors errors = weighted && !overstated ? PointErrors.AT_LEAST : PointErrors.UNKNOWN;
    if (noise.isPresent()) {
      Arrays.fill(sigmas, noise.getAsDouble());
      errors = PointErrors.EXACT;
    } else if (overstated) {
      double usual = Trace.quantile(sigmas, 0.5);
      Arrays.setAll(sigmas, i -> sigmas[i] / usual);
    }
    Trace all = new Trace(trace.time, trace.depth, sigmas);
    boolean flux = unit == CurveUnit.FLUX;
    return new EclipseTimer(flux ? all.inverted() : all, errors, flux).time(List::of);
  }
}

package org.aptscope.reduction.curve;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.aptscope.astro.Site;
import org.aptscope.reduction.counts.ObservedStar;
import org.jspecify.annotations.Nullable;

/**
 * One variable through one filter on one night.
 *
 * @param night the date of the evening
 * @param points in order of time, the flagged ones included
 * @param warnings what the observer should know before submitting it
 */
public record LightCurve(
    ObservedStar variable,
    ObservedStar comparison,
    @Nullable ObservedStar check,
    String filter,
    LocalDate night,
    @Nullable Site site,
    boolean simulated,
    Coefficients coefficients,
    boolean transformed,
    List<Point> points,
    List<String> warnings) {
  public LightCurve {
    points = List.copyOf(points);
    warnings = List.copyOf(warnings);
  }

  /** The same curve, as that of a star by another name. */
  public LightCurve of(ObservedStar star) {
    return new LightCurve(
        star,
        comparison,
        check,
        filter,
        night,
        site,
        simulated,
        coefficients,
        transformed,
        points,
        warnings);
  }

  /** The same curve with only its points between two Julian dates. */
  public LightCurve between(double fromJd, double toJd) {
    return new LightCurve(
        variable,
        comparison,
        check,
        filter,
        night,
        site,
        simulated,
        coefficients,
        transformed,
        points.stream().filter(point -> point.jd() >= fromJd && point.jd() <= toJd).toList(),
        warnings);
  }

  public List<Point> good() {
    return points.stream().filter(Point::isGood).toList();
  }

  /** Whether the points have magnitudes, and not only differences. */
  public boolean hasMagnitudes() {
    return !Double.isNaN(comparison.magnitude(filter));
  }

  /** For example "RZ Cas in V, night of 2026-10-05". */
  public String title() {
    return variable.name() + (filter.isEmpty() ? "" : " in " + filter) + ", night of " + night;
  }

  /** The standard deviation of check minus comparison: the night's real precision. NaN if none. */
  public double checkScatter() {
    double[] values = good().stream().mapToDouble(Point::check).filter(Double::isFinite).toArray();
    double mean = Arrays.stream(values).average().orElse(0);
    return values.length < 2
        ? Double.NaN
        : Math.sqrt(
            Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / (values.length - 1));
  }
}

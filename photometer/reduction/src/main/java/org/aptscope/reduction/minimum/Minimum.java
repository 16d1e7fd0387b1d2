package org.aptscope.reduction.minimum;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Point;

/**
 * The minimum of one of our own light curves.
 *
 * @param timing in JD (UTC)
 * @param hjd heliocentric, UTC; NaN if the star's position is unknown
 * @param bjd barycentric, TDB; NaN likewise
 */
public record Minimum(
    String star, String filter, Timing timing, double hjd, double bjd, boolean simulated) {
  /** In magnitudes. A shallower dip beside the main one is as likely to be haze as an eclipse. */
  private static final double SHALLOWEST_FURTHER = 0.15;

  /**
   * Times the eclipse in a night's unflagged points.
   *
   * @throws NoMinimum if there is none, or only one branch of it
   */
  public static Minimum of(LightCurve curve) {
    return of(curve, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** As above, between two Julian dates. */
  public static Minimum of(LightCurve curve, double from, double to) {
    List<Point> points = curve.good().stream().filter(p -> p.jd() >= from && p.jd() <= to).toList();
    Trace trace =
        new Trace(
            column(points, Point::jd),
            column(points, Point::difference),
            column(points, Point::noise));
    Timing timing = KweeVanWoerden.time(trace.ordered(), KweeVanWoerden.Errors.AT_LEAST);
    Point near =
        points.stream()
            .min(Comparator.comparingDouble(point -> Math.abs(point.jd() - timing.time())))
            .orElseThrow();
    double later = timing.time() - near.jd();
    return new Minimum(
        curve.variable().name(),
        curve.filter(),
        timing,
        near.hjd() + later,
        near.bjd() + later,
        curve.simulated());
  }

  /** Empty where {@link #of} would refuse. */
  public static Optional<Minimum> find(LightCurve curve) {
    try {
      return Optional.of(of(curve));
    } catch (NoMinimum none) {
      return Optional.empty();
    }
  }

  /**
   * Every eclipse between two Julian dates, the most prominent first: a contact binary has two or
   * three in a winter's night.
   *
   * @throws NoMinimum where {@link #of} would
   */
  public static List<Minimum> all(LightCurve curve, double from, double to) {
    Minimum main = of(curve, from, to);
    return Stream.of(
            Stream.of(main),
            further(curve, from, main.timing.from()),
            further(curve, main.timing.to(), to))
        .flatMap(some -> some)
        .toList();
  }

  /** As above, for the whole night. */
  public static List<Minimum> all(LightCurve curve) {
    return all(curve, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  private static Stream<Minimum> further(LightCurve curve, double from, double to) {
    try {
      return all(curve, from, to).stream().filter(one -> one.depth(curve) >= SHALLOWEST_FURTHER);
    } catch (NoMinimum none) {
      return Stream.empty();
    }
  }

  private double depth(LightCurve curve) {
    DoubleSummaryStatistics used =
        curve.good().stream()
            .filter(point -> point.jd() >= timing.from() && point.jd() <= timing.to())
            .mapToDouble(Point::difference)
            .summaryStatistics();
    return used.getMax() - used.getMin();
  }

  private static double[] column(List<Point> points, ToDoubleFunction<Point> value) {
    return points.stream().mapToDouble(value).toArray();
  }

  /** One standard deviation, in days. */
  public double error() {
    return timing.error();
  }
}

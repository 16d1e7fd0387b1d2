package org.aptscope.reduction.minimum;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Point;

/**
 * A minimum of one of our own light curves.
 *
 * @param timing in JD (UTC)
 * @param hjd heliocentric, UTC; NaN if the star's position is unknown
 * @param bjd barycentric, TDB; NaN likewise
 */
public record Minimum(
    String star, String filter, Timing timing, double hjd, double bjd, boolean simulated) {
  /**
   * Times the deepest eclipse in a night's unflagged points.
   *
   * @throws NoMinimum if there is none, or only one branch of it
   */
  public static Minimum of(LightCurve curve) {
    return all(curve, EarlierNights.none()).get(0);
  }

  /** Empty where {@link #of} would refuse. */
  public static Optional<Minimum> find(LightCurve curve) {
    return findAll(curve, EarlierNights.none()).stream().findFirst();
  }

  /** Empty where {@link #all} would refuse. */
  public static List<Minimum> findAll(LightCurve curve, EarlierNights earlier) {
    try {
      return all(curve, earlier);
    } catch (NoMinimum none) {
      return List.of();
    }
  }

  /**
   * Every eclipse of the night, the deepest first and the rest in order of time: a contact binary
   * has two or three in a winter's night.
   *
   * @throws NoMinimum if none can be timed
   */
  public static List<Minimum> all(LightCurve curve, EarlierNights earlier) {
    return all(curve, earlier, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, untimed -> {});
  }

  /** As above, between two Julian dates, and telling of the dips that are left untimed. */
  public static List<Minimum> all(
      LightCurve curve,
      EarlierNights earlier,
      double from,
      double to,
      Consumer<Timings.Untimed> untimed) {
    List<Point> points = curve.good().stream().filter(p -> p.jd() >= from && p.jd() <= to).toList();
    Timings timings = timer(points).time(() -> earlier.shapesFor(curve));
    timings.untimed().forEach(untimed);
    Timing deepest = timings.deepest();
    return timings.timed().stream()
        .sorted(Comparator.comparing(timing -> !timing.equals(deepest)))
        .map(timing -> at(timing, curve, points))
        .toList();
  }

  static EclipseTimer timer(List<Point> points) {
    Trace trace =
        new Trace(
            column(points, Point::jd),
            column(points, Point::difference),
            column(points, Point::noise));
    return new EclipseTimer(trace.ordered(), PointErrors.AT_LEAST, false);
  }

  private static Minimum at(Timing timing, LightCurve curve, List<Point> points) {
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

  private static double[] column(List<Point> points, ToDoubleFunction<Point> value) {
    return points.stream().mapToDouble(value).toArray();
  }

  /** One standard deviation, in days. */
  public double error() {
    return timing.error();
  }
}

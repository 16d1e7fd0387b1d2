package org.aptscope.reduction.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.aptscope.reduction.curve.Point;

/**
 * A point of a plot.
 *
 * @param error half the length of its bar; 0 for none
 */
public record Dot(double x, double y, double error, boolean flagged) {
  static List<Dot> of(List<Point> points, ToDoubleFunction<Point> y, boolean bars) {
    return points.stream()
        .map(p -> new Dot(p.jd(), y.applyAsDouble(p), bars ? p.error() : 0, !p.isGood()))
        .filter(dot -> Double.isFinite(dot.y))
        .toList();
  }

  /** Flagged points may be far off, so they set the scale only if there are no others. */
  static PlotAxis heights(List<Dot> dots, double leastSpan) {
    boolean anyGood = dots.stream().anyMatch(dot -> !dot.flagged);
    return PlotAxis.around(
        dots.stream()
            .filter(dot -> !dot.flagged || !anyGood)
            .flatMapToDouble(dot -> DoubleStream.of(dot.y - dot.error, dot.y, dot.y + dot.error)),
        leastSpan,
        null);
  }
}

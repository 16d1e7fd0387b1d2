package org.aptscope.reduction.minimum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Times an eclipse by sliding the shape of another along it, with the level and the scale free. */
final class ShapeFit {
  private static final int TRIAL_TIMES = 12;
  private static final int FEWEST_ON_A_BRANCH = 2;

  /** As a share of the shape's reach. With less, the minimum may well lie beyond the data. */
  private static final double SHORTEST_BRANCH = 0.03;

  /** A shape that must be stretched by more than this is that of the other kind of eclipse. */
  private static final double MOST_STRETCH = 0.15;

  /** How far the residuals may exceed the noise, as a share of the depth. */
  private static final double MOST_MISFIT = 0.015;

  /** The best level and scale for one trial time, and the mean square that they leave in sigmas. */
  private record Trial(double level, double scale, double meanSquare) {}

  private final Trace trace;
  private final EclipseShape shape;

  private ShapeFit(Trace trace, EclipseShape shape) {
    this.trace = trace;
    this.shape = shape;
  }

  /**
   * By the shape that gives the least error; empty if none fits, or if the minimum is not among the
   * points.
   */
  static Optional<EclipseFit> best(Eclipse eclipse, List<EclipseShape> shapes, PointErrors errors) {
    List<EclipseFit> fits = new ArrayList<>();
    for (EclipseShape shape : shapes) {
      try {
        fit(eclipse, shape, errors).ifPresent(fits::add);
      } catch (NoMinimum unfit) {
        // Another shape may do.
      }
    }
    return fits.stream().min(Comparator.comparingDouble(EclipseFit::error));
  }

  private static Optional<EclipseFit> fit(Eclipse eclipse, EclipseShape shape, PointErrors errors) {
    double time = eclipse.middle();
    double range = eclipse.width() / 2;
    ShapeFit fit = new ShapeFit(eclipse.points(), shape);
    for (int pass = 0; pass < 2; pass++) {
      Trace all = eclipse.surroundings();
      double middle = time;
      Trace near = all.where(i -> Math.abs(all.time[i] - middle) <= shape.reach());
      if (near.size() < EclipseSearch.FEWEST_POINTS || !(range > 0)) {
        return Optional.empty();
      }
      fit = new ShapeFit(near, shape);
      time = fit.bestTime(time, Math.min(range, shape.reach() / 2));
      range /= 4;
    }
    return fit.result(eclipse, time, errors);
  }

  /** A search on ever finer grids, which a second dip in the residuals cannot trap. */
  private double bestTime(double guess, double range) {
    double best = guess;
    double step = range / TRIAL_TIMES;
    for (int pass = 0; pass < 4; pass++, step /= TRIAL_TIMES) {
      double centre = best;
      double least = Double.POSITIVE_INFINITY;
      for (int i = -TRIAL_TIMES; i <= TRIAL_TIMES; i++) {
        double meanSquare = trial(centre + i * step).meanSquare;
        if (meanSquare < least) {
          least = meanSquare;
          best = centre + i * step;
        }
      }
    }
    return best;
  }

  private Trial trial(double time) {
    double bottom = shape.at(0);
    double total = 0;
    double x = 0;
    double y = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int i = 0; i < trace.size(); i++) {
      double weight = 1 / (trace.sigma[i] * trace.sigma[i]);
      double model = shape.at(trace.time[i] - time) - bottom;
      double value = trace.depth[i] - trace.depth[0];
      total += weight;
      x += weight * model;
      y += weight * value;
      xx += weight * model * model;
      xy += weight * model * value;
      yy += weight * value * value;
    }
    double covariance = xy - x * y / total;
    double scale = Math.max(0, covariance / (xx - x * x / total));
    double squares = Math.max(0, yy - y * y / total - scale * covariance);
    double level = trace.depth[0] + (y - scale * x) / total - scale * bottom;
    return new Trial(level, scale, squares / (trace.size() - 3));
  }

  private Optional<EclipseFit> result(Eclipse eclipse, double time, PointErrors errors) {
    Trial best = trial(time);
    int n = trace.size();
    int falling = trace.floor(time) + 1;
    if (Math.min(falling, n - falling) < FEWEST_ON_A_BRANCH
        || !(Math.abs(best.scale - 1) < MOST_STRETCH)) {
      return Optional.empty();
    }
    double[] misses = new double[n];
    Arrays.setAll(
        misses, i -> trace.depth[i] - best.level - best.scale * shape.at(trace.time[i] - time));
    double usual = Trace.quantile(trace.sigma, 0.5);
    double white = errors.scale(trace.whiteNoise(misses, 3));
    if (Math.sqrt(best.meanSquare) * usual > 1.5 * white * usual + MOST_MISFIT * eclipse.depth()) {
      return Optional.empty();
    }
    List<TimingError.Residual> residuals = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      double offset = trace.time[i] - time;
      double variance = Math.pow(white * trace.sigma[i], 2);
      double light = shape.at(offset) - shape.at(0);
      residuals.add(
          new TimingError.Residual(
              offset, misses[i], variance, best.scale * shape.slope(offset), 1, light));
    }
    TimingError error = new TimingError(residuals, false, white * usual);
    // The shape has noise of its own, which cancels only where both branches were seen.
    double lopsided = Math.abs(n - 2.0 * falling) / n;
    double shapeNoise = Math.sqrt(1 + lopsided * n / trace.span() / shape.density());
    double total = shapeNoise * Math.max(error.formal(), error.total());
    double shorter = Math.min(time - trace.time[0], trace.time[n - 1] - time);
    if (shorter < Math.max(4 * total, SHORTEST_BRANCH * shape.reach())) {
      return Optional.empty();
    }
    return Optional.of(
        new EclipseFit(
            Timing.Method.SHAPE,
            time,
            total,
            error.formal(),
            trace,
            white * usual,
            error.caveats(),
            shape));
  }
}

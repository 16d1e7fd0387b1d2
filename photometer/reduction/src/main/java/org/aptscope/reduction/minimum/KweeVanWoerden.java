package org.aptscope.reduction.minimum;

import java.util.Arrays;
import java.util.List;

/** Times an eclipse by Kwee and van Woerden's method (1956) as revised by Deeg (2021). */
final class KweeVanWoerden {

  private static final double OUTLIER_SIGMAS = 6;
  private static final int FEWEST_TO_JUDGE = 16;

  /** Branches that wander by this share of the depth are weather, and not an eclipse. */
  private static final double MOST_IRREGULARITY = 0.08;

  private KweeVanWoerden() {}

  static EclipseFit fit(Eclipse eclipse, PointErrors errors) {
    if (!eclipse.whole()) {
      throw new NoMinimum(NoMinimum.Reason.ONE_BRANCH);
    }
    Trace inside = eclipse.points();
    double noise = eclipse.noise();
    Fold fold = solve(inside, eclipse, noise);
    double[] misses = mismatch(inside, fold);
    double[] sizes = Arrays.stream(misses).filter(Double::isFinite).map(Math::abs).toArray();
    if (sizes.length >= FEWEST_TO_JUDGE) {
      // Outliers are probably thin cloud that was not flagged, so neither they nor their mirror
      // images are used.
      double usual =
          Math.max(1.4826 * Trace.quantile(sizes, 0.5), errors == PointErrors.UNKNOWN ? 0 : 1);
      double[] judged = misses;
      Trace all = inside;
      double limit = OUTLIER_SIGMAS * usual;
      Trace clean =
          all.where(
              i ->
                  !(Math.abs(judged[i]) > limit
                      && Math.abs(judged[i]) * all.sigma[i] > 0.005 * eclipse.lesserDepth()));
      if (clean.size() < all.size()) {
        if (clean.size() < FEWEST_TO_JUDGE / 2) {
          throw new NoMinimum(NoMinimum.Reason.UNLIKE_BRANCHES);
        }
        inside = clean;
        fold = solve(inside, eclipse, noise);
        misses = mismatch(inside, fold);
      }
    }
    double[] squares = Arrays.stream(misses).filter(Double::isFinite).map(m -> m * m).toArray();
    // Each pair appears twice, and fitting the time of minimum takes one degree of freedom.
    double measured = Math.sqrt(Arrays.stream(squares).sum() / Math.max(1, squares.length - 2));
    double pairs = Math.max(0, squares.length - 2) / 2.0;
    double scale =
        errors.scale(errors == PointErrors.UNKNOWN ? pooled(measured, pairs, noise) : measured);
    return withErrors(eclipse, inside, fold, scale * fold.equivalentSigma(), errors);
  }

  private static EclipseFit withErrors(
      Eclipse eclipse, Trace inside, Fold fold, double sigma, PointErrors errors) {
    Trace used = inside.where(i -> inside.time[i] >= fold.from() && inside.time[i] <= fold.to());
    Trace around = eclipse.surroundings();
    Trace wide =
        around.where(i -> inside.has(around.time[i]) || !eclipse.points().has(around.time[i]));
    EclipseShape shape = EclipseShape.of(wide, fold.time);
    double white =
        errors.scale(wide.whiteNoise(shape.residuals(wide, fold.time), shape.parameters()));
    List<TimingError.Residual> differences = BranchDifferences.of(wide, fold.time, shape, white);
    if (differences.isEmpty()) {
      throw new NoMinimum(NoMinimum.Reason.SHORT_BRANCH);
    }
    if (BranchDifferences.irregularity(differences) > MOST_IRREGULARITY * eclipse.lesserDepth()) {
      throw new NoMinimum(NoMinimum.Reason.UNLIKE_BRANCHES);
    }
    TimingError error = new TimingError(differences, true, white * Trace.quantile(used.sigma, 0.5));
    // Pairing leaves out some uneven points that the fold uses.
    double efficiency = Math.min(1, fold.error(white * fold.equivalentSigma()) / error.formal());
    double formal = fold.error(sigma);
    return new EclipseFit(
        Timing.Method.FOLDING,
        fold.time,
        Math.max(formal, efficiency * error.total()),
        formal,
        used,
        sigma,
        error.caveats(),
        shape);
  }

  /**
   * A few pairs can agree by luck, so the whole curve's point-to-point scatter is pooled with them.
   */
  private static double pooled(double mismatch, double pairs, double roughness) {
    double extra = 5;
    return Math.sqrt(
        (pairs * mismatch * mismatch + extra * roughness * roughness) / (pairs + extra));
  }

  /** Even points are used as they are; others are resampled about the latest estimate. */
  private static Fold solve(Trace inside, Eclipse eclipse, double noise) {
    double usual = inside.step(0.5);
    double span = inside.time[inside.size() - 1] - inside.time[0];
    double evenStep = span / Math.round(span / usual);
    double origin = inside.time[0];
    boolean even =
        Arrays.stream(inside.time)
            .allMatch(t -> Math.abs(Math.IEEEremainder(t - origin, evenStep)) < 0.02 * evenStep);
    double step = even ? evenStep : Math.max(usual, span / inside.size() / 2);
    // Points that come in bunches or at random have long gaps as a matter of course.
    double widestGap = Math.max(2.6 * step, Math.min(1.5 * inside.step(0.95), span / 12));
    // Where one step changes the light by less than the noise, adjacent axes differ by chance.
    double halfWidth = Math.min(eclipse.middle() - origin, origin + span - eclipse.middle()) / step;
    double change = eclipse.lesserDepth() / halfWidth;
    int stride = (int) Math.max(1, Math.min(Math.ceil(3 * noise / change), halfWidth / 5));
    double guess = eclipse.middle();
    for (int pass = 0; ; pass++) {
      double centre = even ? origin + Math.round((guess - origin) / step) * step : guess;
      Fold fold = new Fold(inside, centre, step, widestGap, stride);
      if (Math.abs(fold.time - centre) <= (even ? 0.55 : 0.002) * step * stride || pass == 12) {
        return fold;
      }
      guess = fold.time;
    }
  }

  /** Each point's distance in sigmas from the other branch; NaN where that has a gap or ends. */
  private static double[] mismatch(Trace inside, Fold fold) {
    double step = inside.step(0.5);
    double[] misses = new double[inside.size()];
    for (int i = 0; i < misses.length; i++) {
      double mirror = 2 * fold.time - inside.time[i];
      int k = inside.floor(mirror);
      boolean bracketed = k >= 0 && k + 1 < misses.length && (i < k - 1 || i > k + 2);
      if (!bracketed || inside.time[k + 1] - inside.time[k] > 4 * step) {
        misses[i] = Double.NaN;
      } else if (k > 0 && k + 2 < misses.length) {
        misses[i] = inside.miss(i, mirror, true, k - 1, k, k + 1, k + 2);
      } else {
        misses[i] = inside.miss(i, mirror, true, k, k + 1);
      }
    }
    return misses;
  }
}

package org.aptscope.reduction.minimum;

import java.util.Arrays;

/** Times an eclipse by Kwee and van Woerden's method (1956) as revised by Deeg (2021). */
final class KweeVanWoerden {
  /** What is known of the points' errors. */
  enum Errors {
    /** Nothing: the noise is measured from the mismatch of the branches. */
    UNKNOWN,
    /** The sigmas are the least that they can be, and are scaled up to the mismatch. */
    AT_LEAST,
    /** The sigmas are to be believed. */
    EXACT
  }

  private static final double OUTLIER_SIGMAS = 6;
  private static final int FEWEST_TO_JUDGE = 16;

  private KweeVanWoerden() {}

  static Timing time(Trace night, Errors errors) {
    Eclipse eclipse = Eclipse.in(night);
    Trace inside = night.where(i -> i >= eclipse.first() && i <= eclipse.last());
    double noise = night.roughness();
    Fold fold = solve(inside, eclipse, noise);
    double[] misses = mismatch(inside, fold);
    double[] sizes = Arrays.stream(misses).filter(Double::isFinite).map(Math::abs).toArray();
    if (sizes.length >= FEWEST_TO_JUDGE) {
      // Outliers are probably thin cloud that was not flagged, so neither they nor their mirror
      // images are used.
      double usual =
          Math.max(1.4826 * Trace.quantile(sizes, 0.5), errors == Errors.UNKNOWN ? 0 : 1);
      double[] judged = misses;
      Trace all = inside;
      double limit = OUTLIER_SIGMAS * usual;
      Trace clean =
          all.where(
              i ->
                  !(Math.abs(judged[i]) > limit
                      && Math.abs(judged[i]) * all.sigma[i] > 0.005 * eclipse.depth()));
      if (clean.size() < all.size()) {
        inside = clean;
        fold = solve(inside, eclipse, noise);
        misses = mismatch(inside, fold);
      }
    }
    double[] squares = Arrays.stream(misses).filter(Double::isFinite).map(m -> m * m).toArray();
    // Each pair appears twice, and fitting the time of minimum takes one degree of freedom.
    double measured = Math.sqrt(Arrays.stream(squares).sum() / Math.max(1, squares.length - 2));
    double scale =
        switch (errors) {
          case UNKNOWN -> pooled(measured, Math.max(0, squares.length - 2) / 2.0, noise);
          case AT_LEAST -> Math.max(1, measured);
          case EXACT -> 1;
        };
    double sigma = scale * fold.equivalentSigma();
    double from = fold.from();
    double to = fold.to();
    double[] used = Arrays.stream(inside.time).filter(t -> t >= from && t <= to).toArray();
    return new Timing(
        fold.time, fold.error(sigma), used.length, used[0], used[used.length - 1], sigma);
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
    double change = eclipse.depth() / halfWidth;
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

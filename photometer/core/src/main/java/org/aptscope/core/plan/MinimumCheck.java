package org.aptscope.core.plan;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.core.programme.Programme;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.reduction.minimum.Minimum;
import org.aptscope.reduction.minimum.Timing;
import org.jspecify.annotations.Nullable;

/**
 * Holds a minimum that nobody has looked at against its programme's depth and phase. Slow noise or
 * haze on a constant star can pass for a shallow eclipse, and would move the ephemeris.
 */
final class MinimumCheck {
  enum Mismatch {
    NO_ELEMENTS,
    WRONG_PHASE,
    TOO_SHALLOW,
    TOO_DEEP
  }

  /** Why a minimum is not saved. */
  record Doubt(Mismatch mismatch, String why) {}

  private static final double SIGMAS = 4;

  /** In days, for what a change of period or a starspot may add. */
  private static final double LEEWAY = 15 / 1440.0;

  // Listed elements are often hours out, and further than their errors say.
  private static final double UNTRIED_LEEWAY = 3 / 24.0;
  private static final double UNTRIED_LEEWAY_IN_PERIODS = 0.15;

  /** In magnitudes, for an eclipse whose depth is not listed. */
  private static final double LEAST_UNLISTED_DEPTH = 0.1;

  private static final double LEAST_DEPTH_IN_NOISE = 5;
  private static final double DEPTH_MARGIN = 0.2;

  /** A depth in another filter may differ from that in V by this factor. */
  private static final double DEPTH_FACTOR = 2;

  private final @Nullable Eclipses elements;
  private final @Nullable Ephemeris predicted;
  private final boolean tried;

  /** {@code earlier} are the star's minima from before the night. */
  MinimumCheck(@Nullable Programme programme, List<Minima.Entry> earlier) {
    elements = programme == null ? null : programme.eclipses();
    predicted =
        programme == null
            ? null
            : programme.ephemeris().map(listed -> listed.refit(earlier)).orElse(null);
    tried = earlier.stream().anyMatch(Minima.Entry::isOwn);
  }

  Optional<Doubt> doubt(Minimum minimum) {
    if (elements == null || predicted == null) {
      return Optional.of(
          new Doubt(Mismatch.NO_ELEMENTS, "the programme has no elements to hold it against"));
    }
    double cycle = predicted.cycle(minimum.hjd());
    double primary = Math.rint(cycle);
    double secondary = Math.rint(cycle - predicted.secondary().phase()) + 0.5;
    Optional<Doubt> asPrimary = doubt(minimum, primary, predicted, elements);
    Optional<Doubt> asSecondary = doubt(minimum, secondary, predicted, elements);
    if (asPrimary.isEmpty() || asSecondary.isEmpty()) {
      return Optional.empty();
    }
    return predicted.nearestCycle(minimum.hjd()) == primary ? asPrimary : asSecondary;
  }

  private Optional<Doubt> doubt(
      Minimum minimum, double cycle, Ephemeris ephemeris, Eclipses shape) {
    boolean primary = cycle % 1 == 0;
    String kind = primary ? "primary" : "secondary";
    double hjd = minimum.hjd();
    double off = Math.abs(hjd - ephemeris.minimum(cycle));
    double sigma =
        Math.hypot(
            minimum.error(),
            primary ? ephemeris.uncertainty(hjd) : ephemeris.secondaryUncertainty(hjd));
    double leeway =
        tried ? LEEWAY : Math.min(UNTRIED_LEEWAY, UNTRIED_LEEWAY_IN_PERIODS * ephemeris.period());
    if (!(off <= SIGMAS * sigma + leeway)) {
      return Optional.of(
          new Doubt(
              Mismatch.WRONG_PHASE,
              String.format(
                  Locale.ROOT,
                  "it is %.0f minutes from the predicted %s minimum",
                  off * 1440,
                  kind)));
    }
    Timing timing = minimum.timing();
    double listed = primary ? ephemeris.depths().primary() : ephemeris.depths().secondary();
    double least =
        Math.max(LEAST_DEPTH_IN_NOISE * timing.noise(), leastDepth(timing, listed, shape));
    if (off > SIGMAS * sigma + LEEWAY) {
      // Its time does not vouch for it, so its depth must.
      least =
          Math.max(
              least, listed > 0 ? Math.max(LEAST_UNLISTED_DEPTH, listed / (2 * DEPTH_FACTOR)) : 0);
    }
    if (!(timing.depth() >= least)) {
      return Optional.of(
          new Doubt(
              Mismatch.TOO_SHALLOW,
              String.format(
                  Locale.ROOT,
                  "it is %.2f mag deep, and a %s eclipse should have shown at least %.2f",
                  timing.depth(),
                  kind,
                  least)));
    }
    if (timing.depth() > DEPTH_FACTOR * listed + DEPTH_MARGIN) {
      return Optional.of(
          new Doubt(
              Mismatch.TOO_DEEP,
              String.format(
                  Locale.ROOT,
                  "it is %.2f mag deep, and the programme's %s eclipse only %.2f",
                  timing.depth(),
                  kind,
                  listed)));
    }
    return Optional.empty();
  }

  /** Only the bottom may have been seen, which is taken as a parabola. */
  private static double leastDepth(Timing timing, double listed, Eclipses shape) {
    double seen = Math.min(1, (timing.to() - timing.from()) / EclipseForecast.length(shape));
    return Double.isNaN(listed)
        ? LEAST_UNLISTED_DEPTH
        : Math.max(EclipseForecast.LEAST_CHANGE, listed * seen * seen / DEPTH_FACTOR);
  }
}

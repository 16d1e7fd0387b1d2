package org.aptscope.core.plan;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.aptscope.core.catalogue.BinaryCatalogue;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.settings.Home;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Median;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.reduction.minimum.Minimum;
import org.aptscope.reduction.minimum.MinimumReview;
import org.aptscope.reduction.minimum.Timing;
import org.jspecify.annotations.Nullable;

/**
 * Holds a minimum that nobody has saved against its programme's depth and phase. Slow noise or haze
 * on a constant star can pass for a shallow eclipse, and would move the ephemeris.
 */
public final class MinimumCheck implements MinimumReview {
  enum Mismatch {
    NO_ELEMENTS,
    WRONG_PHASE,
    TOO_SHALLOW,
    TOO_DEEP
  }

  /** Why a minimum is not saved. */
  record Doubt(Mismatch mismatch, String why) {}

  /** A point of the light curve. */
  record Sample(double jd, double magnitude) {}

  /** The light rose by so many magnitudes between the minimum and so many days from it. */
  private record Rise(double days, double magnitudes) {}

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

  /** In days. A stored minimum this near is the same eclipse. */
  private static final double SAME_ECLIPSE = 0.03;

  private static final int SAMPLES_A_LEVEL = 3;

  private final @Nullable Eclipses elements;
  private final @Nullable Ephemeris listed;
  private final List<Minima.Entry> stored;

  /** With no elements it passes nothing, as suits a minimum that would be saved unseen. */
  MinimumCheck(@Nullable Programme programme, List<Minima.Entry> stored) {
    this(
        programme == null ? null : programme.eclipses(),
        programme == null ? null : programme.ephemeris().orElse(null),
        stored);
  }

  private MinimumCheck(
      @Nullable Eclipses elements, @Nullable Ephemeris listed, List<Minima.Entry> stored) {
    this.elements = elements;
    this.listed = listed;
    this.stored = List.copyOf(stored);
  }

  /**
   * For results that a person looks at. A star with no programme is held against the catalogue, and
   * one with no elements has no O-C to protect.
   */
  public static MinimumReview of(
      Home home, String star, @Nullable Programme programme, List<Minima.Entry> stored) {
    if (programme != null) {
      return programme.eclipses() == null
          ? MinimumReview.NONE
          : new MinimumCheck(programme, stored);
    }
    return BinaryCatalogue.of(home)
        .find(star)
        .<MinimumReview>map(
            binary -> new MinimumCheck(binary.eclipses(), binary.ephemeris(), stored))
        .orElse(MinimumReview.NONE);
  }

  @Override
  public Optional<String> objection(Minimum minimum, LightCurve curve) {
    return doubt(
            minimum,
            curve.good().stream().map(point -> new Sample(point.jd(), point.difference())).toList())
        .map(Doubt::why);
  }

  Optional<Doubt> doubt(Minimum minimum, List<Sample> curve) {
    if (Double.isNaN(minimum.hjd()) || stored.stream().anyMatch(entry -> isOf(minimum, entry))) {
      // Without a position it cannot be saved; or it has passed before, or the observer has saved
      // it.
      return Optional.empty();
    }
    if (elements == null || listed == null) {
      return Optional.of(
          new Doubt(Mismatch.NO_ELEMENTS, "the programme has no elements to hold it against"));
    }
    Ephemeris predicted = listed.refit(stored);
    Rise rise = rise(minimum.timing().time(), EclipseForecast.length(elements) / 2, curve);
    double cycle = predicted.cycle(minimum.hjd());
    double primary = Math.rint(cycle);
    double secondary = Math.rint(cycle - predicted.secondary().phase()) + 0.5;
    Optional<Doubt> asPrimary = doubt(minimum, rise, primary, predicted, elements);
    Optional<Doubt> asSecondary = doubt(minimum, rise, secondary, predicted, elements);
    if (asPrimary.isEmpty() || asSecondary.isEmpty()) {
      return Optional.empty();
    }
    return predicted.nearestCycle(minimum.hjd()) == primary ? asPrimary : asSecondary;
  }

  private static boolean isOf(Minimum minimum, Minima.Entry entry) {
    return entry.isOwn()
        && entry.filter().equalsIgnoreCase(minimum.filter())
        && Math.abs(entry.hjd() - minimum.hjd()) < SAME_ECLIPSE;
  }

  /** To the furthest points that should still be within the eclipse. */
  private static Rise rise(double time, double halfLength, List<Sample> curve) {
    List<Sample> outwards =
        curve.stream()
            .filter(sample -> Math.abs(sample.jd - time) <= halfLength)
            .sorted(Comparator.comparingDouble(sample -> Math.abs(sample.jd - time)))
            .toList();
    if (outwards.size() < 2 * SAMPLES_A_LEVEL) {
      return new Rise(0, 0);
    }
    List<Sample> far = outwards.subList(outwards.size() - SAMPLES_A_LEVEL, outwards.size());
    return new Rise(
        Math.abs(far.get(0).jd - time), level(outwards.subList(0, SAMPLES_A_LEVEL)) - level(far));
  }

  private static double level(List<Sample> samples) {
    return Median.of(samples.stream().mapToDouble(Sample::magnitude).toArray());
  }

  private Optional<Doubt> doubt(
      Minimum minimum, Rise rise, double cycle, Ephemeris ephemeris, Eclipses shape) {
    boolean primary = cycle % 1 == 0;
    String kind = primary ? "primary" : "secondary";
    double hjd = minimum.hjd();
    double off = Math.abs(hjd - ephemeris.minimum(cycle));
    double sigma =
        Math.hypot(
            minimum.error(),
            primary ? ephemeris.uncertainty(hjd) : ephemeris.secondaryUncertainty(hjd));
    double leeway =
        stored.stream().anyMatch(Minima.Entry::isOwn)
            ? LEEWAY
            : Math.min(UNTRIED_LEEWAY, UNTRIED_LEEWAY_IN_PERIODS * ephemeris.period());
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
    double listedDepth = primary ? ephemeris.depths().primary() : ephemeris.depths().secondary();
    // A narrow dip in a long flat curve is no eclipse, so all that was seen counts.
    double seen = Math.max(timing.to() - timing.from(), 2 * rise.days);
    double depth = Math.max(timing.depth(), rise.magnitudes);
    double least =
        Math.max(LEAST_DEPTH_IN_NOISE * timing.noise(), leastDepth(seen, listedDepth, shape));
    if (off > SIGMAS * sigma + LEEWAY) {
      // Its time does not vouch for it, so its depth must.
      least =
          Math.max(
              least,
              listedDepth > 0
                  ? Math.max(LEAST_UNLISTED_DEPTH, listedDepth / (2 * DEPTH_FACTOR))
                  : 0);
    }
    if (!(depth >= least)) {
      return Optional.of(
          new Doubt(
              Mismatch.TOO_SHALLOW,
              String.format(
                  Locale.ROOT,
                  "it is %.2f mag deep, and a %s eclipse should have shown at least %.2f",
                  depth,
                  kind,
                  least)));
    }
    if (timing.depth() > DEPTH_FACTOR * listedDepth + DEPTH_MARGIN) {
      return Optional.of(
          new Doubt(
              Mismatch.TOO_DEEP,
              String.format(
                  Locale.ROOT,
                  "it is %.2f mag deep, and the programme's %s eclipse only %.2f",
                  timing.depth(),
                  kind,
                  listedDepth)));
    }
    return Optional.empty();
  }

  /** Only the bottom may have been seen, which is taken as a parabola. */
  private static double leastDepth(double days, double listedDepth, Eclipses shape) {
    double seen = Math.min(1, days / EclipseForecast.length(shape));
    return Double.isNaN(listedDepth)
        ? LEAST_UNLISTED_DEPTH
        : Math.max(EclipseForecast.LEAST_CHANGE, listedDepth * seen * seen / DEPTH_FACTOR);
  }
}

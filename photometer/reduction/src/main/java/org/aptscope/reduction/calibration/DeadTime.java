package org.aptscope.reduction.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.reduction.curve.Calibration;
import org.aptscope.reduction.curve.Coefficients;
import org.aptscope.reduction.curve.Measure;
import org.aptscope.reduction.curve.Quantity;

/**
 * How long the counter is blind after a pulse. It is found from the rates as they were counted, so
 * a dead time stored before has no part in it.
 */
public final class DeadTime {
  private static final double PAIRED_DAYS = 10.0 / 1440;

  private final boolean extending;

  public DeadTime(boolean extending) {
    this.extending = extending;
  }

  /** From how much too faint the brighter of several catalogued stars appear. */
  public Calibration fromCatalogue(Standards night) {
    String filter = filter(night);
    List<List<Measure>> stars = night.catalogued(filter);
    String needs =
        "dead time needs a very bright and a faint star of known magnitude and like colour, or a"
            + " second run with the telescope stopped down (--masked)";
    LinearFit.Slope slope =
        solve(
            needs,
            trial -> {
              LinearFit fit = new LinearFit(true);
              for (List<Measure> star : stars) {
                double offset =
                    Standards.mean(
                        star,
                        m ->
                            aboveAtmosphere(night, m, trial)
                                + night.colourTerm(m)
                                - m.star().magnitude(filter));
                double noise = Standards.mean(star, Measure::noise) / Math.sqrt(star.size());
                double sigma = Math.hypot(noise, night.catalogueError);
                fit.add("", offset, sigma, Standards.mean(star, m -> loss(m, trial)));
              }
              return fit;
            });
    return result(night, slope, "the catalogue magnitudes of " + stars.size() + " stars");
  }

  /**
   * From two runs on the same bright and faint star, one with a mask over the telescope. A linear
   * counter would give both the same difference, whatever the stars' magnitudes and the mask's
   * size.
   */
  public Calibration fromMask(Standards open, Standards masked) {
    String filter = filter(open);
    String needs =
        "dead time by a mask needs the same bright and faint star in both runs, through one filter";
    Pair unmasked = Pair.of(open, filter);
    Pair dimmed = Pair.of(masked, filter);
    if (!unmasked.isSame(dimmed)) {
      throw new BadInput(needs);
    }
    LinearFit.Slope slope =
        solve(
            needs,
            trial -> {
              LinearFit fit = new LinearFit(true);
              addRun(fit, open, unmasked.bright, unmasked.faint, trial);
              addRun(fit, masked, dimmed.bright, dimmed.faint, trial);
              return fit;
            });
    String stars =
        unmasked.bright.get(0).star().name() + " minus " + unmasked.faint.get(0).star().name();
    return result(open, slope, stars + " with and without a mask");
  }

  /** A run's brightest and faintest star. */
  private record Pair(List<Measure> bright, List<Measure> faint) {
    static Pair of(Standards run, String filter) {
      List<List<Measure>> stars = new ArrayList<>(run.stars(filter).values());
      if (stars.size() < 2) {
        throw new BadInput(
            "each run needs two constant stars in " + filter + "; see --with-variable");
      }
      stars.sort(Comparator.comparingDouble(star -> Standards.mean(star, Measure::magnitude)));
      return new Pair(stars.get(0), stars.get(stars.size() - 1));
    }

    /** By position, since the masked run's programme needs a name of its own. */
    boolean isSame(Pair other) {
      return isSame(bright, other.bright) && isSame(faint, other.faint);
    }

    private static boolean isSame(List<Measure> one, List<Measure> other) {
      IcrsPosition here = one.get(0).star().position();
      IcrsPosition there = other.get(0).star().position();
      return here != null && there != null && here.separation(there).arcseconds() < 60;
    }
  }

  /**
   * Adds one datum for the run. The scatter of the rates within a run is noise, and says nothing
   * about the dead time.
   */
  private void addRun(
      LinearFit fit, Standards run, List<Measure> bright, List<Measure> faint, double trial) {
    List<Measure> paired =
        bright.stream()
            .filter(m -> Math.abs(Standards.nearest(faint, m).jd() - m.jd()) < PAIRED_DAYS)
            .toList();
    if (paired.isEmpty()) {
      return;
    }
    ToDoubleFunction<Measure> difference =
        m ->
            aboveAtmosphere(run, m, trial)
                - aboveAtmosphere(run, Standards.nearest(faint, m), trial);
    double mean = Standards.mean(paired, difference);
    double measured =
        Standards.mean(paired, m -> Math.pow(difference.applyAsDouble(m) - mean, 2))
            / Math.max(1, paired.size() - 1);
    double expected =
        Standards.mean(
                paired,
                m -> Math.pow(Math.hypot(m.noise(), Standards.nearest(faint, m).noise()), 2))
            / paired.size();
    fit.add(
        "",
        mean,
        Math.sqrt(Math.max(measured, expected)),
        Standards.mean(paired, m -> loss(m, trial) - loss(Standards.nearest(faint, m), trial)));
  }

  /**
   * Gauss-Newton iteration in nanoseconds: each fit's slope is the correction to the trial value.
   */
  private static LinearFit.Slope solve(String needs, DoubleFunction<LinearFit> fitAt) {
    double trial = 0;
    for (int pass = 0; pass < 30; pass++) {
      LinearFit.Slope lack = fitAt.apply(trial).slope(needs);
      trial += lack.value();
      if (Math.abs(lack.value()) < 1e-4 * lack.error()) {
        return new LinearFit.Slope(trial, lack.error());
      }
    }
    throw new BadInput(needs);
  }

  private double aboveAtmosphere(Standards night, Measure m, double nanoseconds) {
    return night.aboveAtmosphere(m) - m.magnitude() + magnitude(m, nanoseconds);
  }

  private double magnitude(Measure m, double nanoseconds) {
    double total = Coefficients.trueRate(m.sample().tally().rate(), nanoseconds * 1e-9, extending);
    return -2.5
        * Math.log10(total - Coefficients.trueRate(m.sky().rate(), nanoseconds * 1e-9, extending));
  }

  /** The derivative of a reading's dead-time correction, in magnitudes per nanosecond. */
  private double loss(Measure m, double nanoseconds) {
    return magnitude(m, nanoseconds - 0.5) - magnitude(m, nanoseconds + 0.5);
  }

  private static String filter(Standards night) {
    if (!night.knowsNoise()) {
      throw new BadInput("these readings are from an analogue photometer, which has no dead time");
    }
    return night.filters().contains("V") ? "V" : night.filters().get(0);
  }

  private Calibration result(Standards night, LinearFit.Slope slope, String source) {
    Quantity quantity = extending ? Quantity.EXTENDING_DEAD_TIME : Quantity.DEAD_TIME;
    return night.result(quantity, "", slope, source);
  }
}

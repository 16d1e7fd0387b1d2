package org.aptscope.reduction.minimum;

import java.util.List;
import org.aptscope.astro.BadInput;
import org.aptscope.files.Csv;

/**
 * When a star's minima come. All in days, with times in HJD (UTC). A cycle is a whole number at a
 * primary minimum and a half at a secondary one, whatever the phase of that.
 *
 * @param depths what tells the two kinds of minimum apart
 */
public record Ephemeris(
    double epoch,
    double period,
    double epochError,
    double periodError,
    Secondary secondary,
    Depths depths) {
  /**
   * Where the secondary minimum lies.
   *
   * @param phase 0.5 for a circular orbit
   * @param error of its time in the epoch's cycle
   */
  public record Secondary(double phase, double error) {}

  /** Of the two eclipses, in magnitudes; NaN where unknown. */
  public record Depths(double primary, double secondary) {
    public static final Depths UNKNOWN = new Depths(Double.NaN, Double.NaN);
  }

  /** Catalogues give no errors: take 7 minutes for the epoch. */
  public static final double USUAL_EPOCH_ERROR = 0.005;

  /** As a fraction of the period. */
  public static final double USUAL_PERIOD_ERROR = 5e-6;

  /** Periods of close binaries wander by about this fraction, which no fit can foresee. */
  private static final double WANDER = 1e-6;

  /** Tides have made nearly all orbits circular that are shorter than this. */
  private static final double LONGEST_CIRCULAR = 1.5;

  public Ephemeris {
    if (!(period > 0) || !Double.isFinite(epoch + period)) {
      throw new BadInput("an ephemeris needs an epoch (HJD) and a period of more than 0 days");
    }
  }

  /** With the secondary at phase 0.5, which is the less sure the longer the period is. */
  public Ephemeris(double epoch, double period, double epochError, double periodError) {
    this(
        epoch,
        period,
        epochError,
        periodError,
        new Secondary(0.5, Math.hypot(epochError, displacement(period))),
        Depths.UNKNOWN);
  }

  private static double displacement(double period) {
    return period < LONGEST_CIRCULAR ? 0 : period * Math.min(0.1, 0.002 * period);
  }

  /** With the usual errors. */
  public static Ephemeris catalogued(double epoch, double period) {
    return new Ephemeris(epoch, period, USUAL_EPOCH_ERROR, USUAL_PERIOD_ERROR * period);
  }

  public Ephemeris withSecondaryAt(double phase) {
    return new Ephemeris(
        epoch, period, epochError, periodError, new Secondary(phase, epochError), depths);
  }

  public Ephemeris withDepths(Depths known) {
    return new Ephemeris(epoch, period, epochError, periodError, secondary, known);
  }

  boolean mayBeEccentric() {
    return period >= LONGEST_CIRCULAR;
  }

  /** For example "HJD 2456529.76600 + 1.19525030 E". */
  public String formula() {
    return "HJD " + Csv.number(epoch, 5) + " + " + Csv.number(period, 8) + " E";
  }

  public double cycle(double hjd) {
    return (hjd - epoch) / period;
  }

  /** From 0 at primary minimum up to 1. */
  public double phase(double hjd) {
    return cycle(hjd) - Math.floor(cycle(hjd));
  }

  public double time(double cycle) {
    return epoch + cycle * period;
  }

  /** The time of the minimum of a whole or a half cycle. */
  public double minimum(double cycle) {
    return time(cycle % 1 == 0 ? cycle : Math.floor(cycle) + secondary.phase);
  }

  /** The first primary minimum at or after a time. */
  public double next(double hjd) {
    return time(Math.ceil(cycle(hjd)));
  }

  /** One standard deviation of a prediction of a primary minimum for about this time. */
  public double uncertainty(double hjd) {
    return Math.hypot(epochError, drift(hjd));
  }

  /** The same for a secondary minimum. */
  public double secondaryUncertainty(double hjd) {
    return Math.hypot(secondary.error, drift(hjd));
  }

  private double drift(double hjd) {
    return cycle(hjd) * Math.hypot(periodError, WANDER * period);
  }

  /** The cycle of the nearest primary or secondary minimum. */
  public double nearestCycle(double hjd) {
    double primary = Math.rint(cycle(hjd));
    double other = Math.rint(cycle(hjd) - secondary.phase) + 0.5;
    return Math.abs(hjd - minimum(primary)) <= Math.abs(hjd - minimum(other)) ? primary : other;
  }

  /** Observed minus calculated. */
  public double oMinusC(double hjd) {
    return hjd - minimum(nearestCycle(hjd));
  }

  /** The present ephemeris, from these minima and from this one; see {@link EphemerisFit}. */
  public Ephemeris refit(List<Minima.Entry> minima) {
    return EphemerisFit.of(this, minima).ephemeris();
  }
}

package org.aptscope.reduction.minimum;

import java.util.ArrayList;
import java.util.List;
import org.aptscope.astro.BadInput;
import org.aptscope.files.Csv;

/**
 * When a star's primary minima come. All in days, with times in HJD (UTC). A cycle is a whole
 * number at a primary minimum and a half at a secondary one.
 */
public record Ephemeris(double epoch, double period, double epochError, double periodError) {
  /** Periods of close binaries wander by about this fraction, which no fit can foresee. */
  private static final double WANDER = 1e-6;

  /** Spots and differing filters move a minimum by some seconds, whatever its stated error. */
  private static final double LEAST_ERROR = 0.00005;

  public Ephemeris {
    if (!(period > 0) || !Double.isFinite(epoch + period)) {
      throw new BadInput("an ephemeris needs an epoch (HJD) and a period of more than 0 days");
    }
  }

  /** Catalogues give no errors: take 7 minutes for the epoch and 5 in a million for the period. */
  public static Ephemeris catalogued(double epoch, double period) {
    return new Ephemeris(epoch, period, 0.005, 5e-6 * period);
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

  /** The first primary minimum at or after a time. */
  public double next(double hjd) {
    return time(Math.ceil(cycle(hjd)));
  }

  /** One standard deviation of a prediction for about this time. */
  public double uncertainty(double hjd) {
    return Math.hypot(epochError, cycle(hjd) * Math.hypot(periodError, WANDER * period));
  }

  /** The cycle of the nearest primary or secondary minimum. */
  public double nearestCycle(double hjd) {
    return Math.rint(2 * cycle(hjd)) / 2;
  }

  /** Observed minus calculated. */
  public double oMinusC(double hjd) {
    return hjd - time(nearestCycle(hjd));
  }

  /**
   * The weighted straight line through the primary minima, with this ephemeris as one more
   * observation of epoch and period, so that even a single minimum improves it. The new epoch lies
   * among the minima, where its error is independent of the period's.
   */
  public Ephemeris refit(List<Minima.Entry> minima) {
    record Datum(double cycle, double residual, double weight) {}
    List<Datum> data = new ArrayList<>();
    for (Minima.Entry one : minima) {
      if (nearestCycle(one.hjd()) % 1 == 0) {
        double weight = Math.pow(Math.max(LEAST_ERROR, one.error()), -2);
        data.add(new Datum(nearestCycle(one.hjd()), oMinusC(one.hjd()), weight));
      }
    }
    if (data.isEmpty()) {
      return this;
    }
    int measured = data.size();
    data.add(new Datum(0, 0, Math.pow(Math.max(LEAST_ERROR, epochError), -2)));
    double total = data.stream().mapToDouble(Datum::weight).sum();
    double middle = data.stream().mapToDouble(d -> d.weight * d.cycle).sum() / total;
    double shift = data.stream().mapToDouble(d -> d.weight * d.residual).sum() / total;
    double spread =
        Math.pow(Math.max(periodError, 1e-12), -2)
            + data.stream().mapToDouble(d -> d.weight * Math.pow(d.cycle - middle, 2)).sum();
    double slope =
        data.stream().mapToDouble(d -> d.weight * (d.cycle - middle) * d.residual).sum() / spread;
    double squares =
        data.stream()
            .mapToDouble(
                d -> d.weight * Math.pow(d.residual - shift - slope * (d.cycle - middle), 2))
            .sum();
    double scale = Math.sqrt(Math.max(1, squares / measured));
    double cycle = Math.rint(middle);
    return new Ephemeris(
        time(cycle) + shift + slope * (cycle - middle),
        period + slope,
        scale / Math.sqrt(total),
        scale / Math.sqrt(spread));
  }
}

package org.aptscope.core.run.commission;

import org.aptscope.core.mount.Axis;

/**
 * Measures backlash as the difference between the count at which a star leaves the pinhole going
 * forwards, and that at which it comes in again going back.
 */
final class BacklashScan {
  private static final int TRIALS = 4;
  private static final double PITCH_ARCSECONDS = 3;
  private static final double SETTLE_SECONDS = 2;
  // In diameters of the pinhole: from its middle to the start, and from its edge to the turn.
  private static final double INSIDE = 0.15;
  private static final double OUTSIDE = 0.1;
  // Sticking, and ringing in step with the scan, shift every trial alike.
  private static final double SYSTEMATIC_ARCSECONDS = 2;

  private final PinholeScanner scanner;
  private final CentredStar star;
  private final Axis axis;
  private final double width;

  private BacklashScan(PinholeScanner scanner, CentredStar star, Axis axis) {
    this.scanner = scanner;
    this.star = star;
    this.axis = axis;
    width = scanner.steps(axis, star.diameter());
  }

  /** In motor steps. */
  static Estimate measure(PinholeScanner scanner, HomeStar home, Axis axis, double dwell) {
    double[] trials = new double[TRIALS];
    for (int i = 0; i < TRIALS; i++) {
      CentredStar star = i % 2 == 0 ? home.recentre() : home.latest();
      // Each trial has its own rhythm, so that not all can be in step with the ringing.
      trials[i] = new BacklashScan(scanner, star, axis).trial(dwell * (0.7 + 0.3 * i));
    }
    Estimate mean =
        Estimate.meanOf(trials)
            .widened(scanner.steps(axis, SYSTEMATIC_ARCSECONDS))
            .times(scanner.motorSteps(axis));
    return new Estimate(Math.max(0, mean.value()), mean.error());
  }

  private double trial(double dwell) {
    scanner.moveTo(star.place().plus(axis, INSIDE * width));
    scanner.pause(SETTLE_SECONDS);
    int pitch = scanner.pitch(axis, PITCH_ARCSECONDS);
    double began = scanner.seconds();
    double from = scanner.place().on(axis);
    double leaves = crossing(pitch, dwell, width);
    double cycle = (scanner.seconds() - began) * pitch / (scanner.place().on(axis) - from);
    // While a tracking motor is in the gap, the telescope stands still and the star drifts. So the
    // gap is crossed in one move, and each step back then has to outdo the tracking.
    double tracking = scanner.trackingRate(axis);
    int back = Math.max(pitch, (int) Math.ceil(tracking * cycle) + 1);
    double lead = OUTSIDE * width + back * SETTLE_SECONDS / cycle;
    scanner.step(axis, lead + scanner.approach(axis));
    scanner.step(axis, -scanner.approach(axis));
    double returns = crossing(-back, dwell, width + lead + scanner.approach(axis));
    return leaves - (returns - tracking * Math.max(dwell, scanner.shortestCount()) / 2);
  }

  /** Steps until the star's light has passed one half, and gives the place at which it did. */
  private double crossing(int pitch, double dwell, double most) {
    double start = scanner.place().on(axis);
    // Each point before the crossing adds a whole pitch, and those on the edge a part of one.
    double before = 0.5;
    int beyond = 0;
    while (beyond < 3) {
      if (Math.abs(scanner.place().on(axis) - start) > most) {
        throw CommissionFailure.of(
            "the star did not come back when the "
                + (axis == Axis.PRIMARY ? "RA" : "Dec")
                + " axis was reversed; unless cloud hid it, the backlash is over "
                + Math.round(scanner.approach(axis) * scanner.motorSteps(axis))
                + " steps, so tighten the gears or raise mount.approach_steps");
      }
      scanner.step(axis, pitch);
      double lit = Math.max(0, Math.min(1, (star.fraction(scanner.count(dwell)) - 0.2) / 0.6));
      double unchanged = pitch > 0 ? lit : 1 - lit;
      before += unchanged;
      beyond = unchanged < 0.1 ? beyond + 1 : 0;
    }
    return start + before * pitch;
  }
}

package org.aptscope.testbed.night;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.aptscope.astro.JulianDate;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunEvent;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Point;
import org.aptscope.simulator.PlacedStar;
import org.aptscope.simulator.Truth;
import org.aptscope.testbed.Rig;

/**
 * A light curve's unflagged points against the simulator's truth, in magnitudes. Their common
 * offset is given apart from their scatter.
 */
public final class Residuals {
  private static final double MAGNITUDES = 2.5 / Math.log(10);

  private final Truth truth;
  private final Programme programme;
  private final int slot;
  private final List<RunEvent.Stored> readings;
  private final List<Double> errors = new ArrayList<>();
  private final List<Double> limits = new ArrayList<>();
  private final List<Double> stated = new ArrayList<>();
  private final double bias;

  Residuals(Rig rig, Programme programme, List<RunEvent.Stored> all, LightCurve curve) {
    this.programme = programme;
    truth = rig.truth();
    slot = rig.context().scope().filters().indexOf(curve.filter()) + 1;
    readings = all.stream().filter(reading -> reading.filter().equals(curve.filter())).toList();
    PlacedStar variable = truth.star(programme.name());
    PlacedStar comparison = truth.star(programme.comparison().name());
    for (Point point : curve.good()) {
      Instant time = new JulianDate(point.jd()).toInstant();
      errors.add(
          point.difference()
              - (variable.magnitudeAt(point.hjd()) - comparison.magnitudeAt(point.hjd())));
      stated.add(point.error());
      limits.add(limit(variable, comparison, time, point.exposure()));
    }
    bias = new Statistics(errors).mean();
    double offset = new Statistics(errors).quantile(0.5);
    errors.replaceAll(error -> error - offset);
  }

  public Statistics errors() {
    return new Statistics(errors);
  }

  /** The mean of measured minus true, before the common offset is taken out. */
  public double bias() {
    return bias;
  }

  /** The points' own error bars. */
  public Statistics stated() {
    return new Statistics(stated);
  }

  /** What photons and scintillation alone would give each point. */
  public Statistics limits() {
    return new Statistics(limits);
  }

  /** How many points are further from the truth than so many times their limit. */
  public long beyond(double sigmas) {
    return IntStream.range(0, errors.size())
        .filter(i -> Math.abs(errors.get(i)) > sigmas * limits.get(i))
        .count();
  }

  private double limit(PlacedStar variable, PlacedStar comparison, Instant time, double seconds) {
    double sky = truth.skyRate(programme.sky().position(), slot, time);
    // One error in the sky moves both stars, and cancels as far as they are equally bright.
    double skyEffect =
        1 / truth.starRate(variable, slot, time) - 1 / truth.starRate(comparison, slot, time);
    return MAGNITUDES
        * Math.sqrt(
            (variance(variable, sky, time) / seconds)
                + (variance(comparison, sky, time)
                    / effectiveSeconds(comparison.name(), time, seconds))
                + (truth.variance(sky)
                    * skyEffect
                    * skyEffect
                    / effectiveSeconds(programme.sky().name(), time, seconds)));
  }

  /** Of a star's light in one second, as a fraction of it. */
  private double variance(PlacedStar star, double sky, Instant time) {
    double rate = truth.starRate(star, slot, time);
    return truth.variance(rate + sky) / (rate * rate)
        + Math.pow(truth.scintillation(star.position(), time, 1), 2);
  }

  /**
   * The effective counting time, in seconds, of a value interpolated between an object's readings.
   */
  private double effectiveSeconds(String object, Instant time, double otherwise) {
    RunEvent.Stored before = null;
    for (RunEvent.Stored after : readings) {
      if (!after.object().equals(object) || programme.sequence() != Programme.Sequence.CLASSIC) {
        continue;
      }
      if (before != null && after.time().isAfter(time)) {
        double share =
            (SimulatedRun.seconds(before.time(), time) + before.seconds() / 2)
                / SimulatedRun.seconds(before.time(), after.time());
        share = Math.max(0, Math.min(1, share));
        return 1 / (share * share / after.seconds() + Math.pow(1 - share, 2) / before.seconds());
      }
      before = after;
    }
    return otherwise;
  }
}

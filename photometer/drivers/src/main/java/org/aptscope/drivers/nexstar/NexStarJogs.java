package org.aptscope.drivers.nexstar;

import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Context;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PerAxis;
import org.jspecify.annotations.Nullable;

/**
 * Jogs by motor rates. Such a rate takes the place of tracking, and a hand control that is tracking
 * soon overrides it. So the caller switches tracking off, and both motors are given its rates here.
 */
final class NexStarJogs {
  private static final PerAxis<Angle> NONE = new PerAxis<>(Angle.ZERO, Angle.ZERO);

  private final Context context;
  private final Set<Axis> running = EnumSet.noneOf(Axis.class);
  private PerAxis<Angle> rates = NONE;
  private PerAxis<Integer> senses = new PerAxis<>(1, 1);

  NexStarJogs(Context context) {
    this.context = context;
  }

  boolean any() {
    return rates.primary().radians() != 0 || rates.secondary().radians() != 0;
  }

  void set(Axis axis, Angle rate, PerAxis<Integer> newSenses) {
    rates = rates.with(axis, rate);
    senses = newSenses;
  }

  /**
   * Gives each motor its jog and its share of tracking, or stops it.
   *
   * @param tracked the place to go on following, or null
   */
  void drive(HandControl hand, Geometry geometry, @Nullable ApparentPosition tracked)
      throws IOException {
    PerAxis<Angle> tracking = tracked == null || !any() ? NONE : trackingRates(geometry, tracked);
    for (Axis axis : Axis.values()) {
      double rate = rates.get(axis).plus(tracking.get(axis)).arcseconds() * senses.get(axis);
      if (rate != 0) {
        running.add(axis);
        hand.motors()
            .slewVariable(
                axis,
                (rate > 0) != isPositiveWest(hand, geometry, axis),
                Angle.ofArcseconds(
                    Math.min(Math.abs(rate), MotorPassThrough.TOP_ARCSECONDS_A_SECOND - 1)));
      } else if (running.contains(axis)) {
        hand.motors().slewFixed(axis, true, 0);
        running.remove(axis);
      }
    }
  }

  /** South of the equator a Celestron tracks by turning its motor in the negative direction. */
  private boolean isPositiveWest(HandControl hand, Geometry geometry, Axis axis) {
    return axis == Axis.PRIMARY
        && geometry != Geometry.ALT_AZIMUTH
        && (hand.version().skyWatcher() || context.sky().site().latitude().radians() >= 0);
  }

  private PerAxis<Angle> trackingRates(Geometry geometry, ApparentPosition place) {
    if (geometry != Geometry.ALT_AZIMUTH) {
      return new PerAxis<>(Sky.SIDEREAL_RATE.times(-1), Angle.ZERO);
    }
    SkyView sky = context.skyNow();
    ObservedPosition observed = sky.observed(place);
    HorizonPosition now = sky.site().horizon(observed);
    HorizonPosition next =
        sky.site()
            .horizon(
                new ObservedPosition(observed.hourAngle().plus(Sky.SIDEREAL_RATE), observed.dec()));
    return new PerAxis<>(
        next.azimuth().minus(now.azimuth()).signed(), next.altitude().minus(now.altitude()));
  }
}

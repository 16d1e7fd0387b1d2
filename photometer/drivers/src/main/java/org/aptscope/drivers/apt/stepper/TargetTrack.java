package org.aptscope.drivers.apt.stepper;

import java.util.function.DoubleFunction;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Context;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.model.Axes;

/**
 * Where a target will be, by the steady clock: a slew ends where it was checked to end, even if the
 * host's clock is set on the way.
 *
 * @param tracked whether it moves with the sky
 * @param places at each number of seconds after {@code startNanos}
 */
record TargetTrack(long startNanos, boolean tracked, DoubleFunction<ObservedPosition> places) {
  private static final int DRIFT_SECONDS = 20;

  static TargetTrack of(MountTarget target, Context context) {
    long nanos = context.clock().nanos();
    SkyView sky = context.skyNow();
    ObservedPosition place = target.observed(sky);
    if (target instanceof MountTarget.HourAngle || target instanceof MountTarget.Horizon) {
      return new TargetTrack(nanos, false, seconds -> place);
    }
    Axes drift = target instanceof MountTarget.Moving body ? drift(body, context, sky) : Axes.ZERO;
    return new TargetTrack(nanos, true, across(sky, sky.apparent(place), drift));
  }

  /** A body's motion in right ascension and declination, in radians a second. */
  static Axes drift(MountTarget.Moving body, Context context, SkyView sky) {
    ApparentPosition now = body.path().apply(sky);
    ApparentPosition then =
        body.path().apply(context.sky().at(sky.time().plusSeconds(DRIFT_SECONDS)));
    return new Axes(
            then.ra().minus(now.ra()).signed().radians(), then.dec().minus(now.dec()).radians())
        .times(1.0 / DRIFT_SECONDS);
  }

  /** The places of something that drifts against the stars, refraction included. */
  static DoubleFunction<ObservedPosition> across(SkyView sky, ApparentPosition start, Axes drift) {
    // Reducing the right ascension has the same effect as the Earth's rotation, and avoids
    // computing a new SkyView.
    double raRate = drift.primary() - Sky.SIDEREAL_RATE.radians();
    return seconds ->
        sky.observed(
            new ApparentPosition(
                start.ra().plus(new Angle(raRate * seconds)),
                start.dec().plus(new Angle(drift.secondary() * seconds))));
  }

  ObservedPosition at(long nanos, double secondsLater) {
    return places.apply((nanos - startNanos) / 1e9 + secondsLater);
  }
}

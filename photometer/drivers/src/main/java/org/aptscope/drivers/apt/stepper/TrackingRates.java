package org.aptscope.drivers.apt.stepper;

import java.util.function.DoubleFunction;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Context;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.model.Axes;
import org.aptscope.core.mount.model.Kinematics;
import org.jspecify.annotations.Nullable;

/**
 * Works out the axes' tracking rates: the chord, over the next few seconds, of the path that
 * refraction and the pointing model give to whatever the telescope points at.
 */
final class TrackingRates {
  // The rates of ASCOM's DriveRates, in arcseconds a second.
  private static final Angle LUNAR = Angle.ofArcseconds(14.685);
  private static final Angle SOLAR = Angle.ofArcseconds(15);
  private static final Angle KING = Angle.ofArcseconds(15.0369);
  // Near the pole or the zenith, the primary axis would have to turn ever faster to follow a pulse.
  private static final double MOST_PULSE_GAIN = 4;

  private final Context context;
  private final double chordSeconds;
  private TrackingMode mode = TrackingMode.SIDEREAL;
  private Axes offsets = Axes.ZERO;
  private Axes trim = Axes.ZERO;
  private MountTarget.@Nullable Moving body;
  private Axes rates = Axes.ZERO;
  private long staleAt;

  TrackingRates(Context context, Geometry geometry) {
    this.context = context;
    chordSeconds = geometry == Geometry.ALT_AZIMUTH ? 1 : 10;
    refresh();
  }

  void setRates(TrackingMode newMode, PerAxis<Angle> newOffsets) {
    body = newMode == mode ? body : null;
    mode = newMode;
    offsets = new Axes(newOffsets.primary().radians(), newOffsets.secondary().radians());
    refresh();
  }

  /** In radians a second, east and north. */
  void trim(Axes drift) {
    trim = drift;
    refresh();
  }

  void follow(MountTarget.@Nullable Moving newBody) {
    body = newBody;
    refresh();
  }

  /** The rates are to be worked out again when next asked for. */
  void refresh() {
    staleAt = context.clock().nanos();
  }

  /** In radians a second. */
  Axes rates(Kinematics kinematics, Axes counted) {
    long now = context.clock().nanos();
    if (now - staleAt >= 0) {
      DoubleFunction<ObservedPosition> places = path(kinematics.pose(counted).place());
      Axes from = kinematics.near(places.apply(0), counted);
      rates = kinematics.near(places.apply(chordSeconds), from).minus(from).times(1 / chordSeconds);
      staleAt = now + (long) (chordSeconds * 1e9);
    }
    return rates;
  }

  /**
   * The axes' rates that change only the right ascension or the declination of date, at the rates
   * given. Refraction and the pointing model turn those directions away from the axes' own.
   */
  Axes forPulse(Kinematics kinematics, Axes counted, Axes eastAndNorth) {
    SkyView sky = context.skyNow();
    ApparentPosition here = sky.apparent(kinematics.pose(counted).place());
    ApparentPosition moved =
        new ApparentPosition(
            here.ra().plus(new Angle(eastAndNorth.primary())),
            here.dec().plus(new Angle(eastAndNorth.secondary())));
    Axes from = kinematics.near(sky.observed(here), counted);
    Axes wanted = kinematics.near(sky.observed(moved), from).minus(from);
    double most = MOST_PULSE_GAIN * eastAndNorth.largest();
    return new Axes(
        Math.max(-most, Math.min(most, wanted.primary())),
        Math.max(-most, Math.min(most, wanted.secondary())));
  }

  private DoubleFunction<ObservedPosition> path(ObservedPosition here) {
    Axes extra = offsets.plus(trim);
    if (mode == TrackingMode.KING && body == null) {
      // King's rate is itself an allowance for refraction, which must not be made twice.
      return seconds ->
          new ObservedPosition(
              here.hourAngle().plus(new Angle((KING.radians() - extra.primary()) * seconds)),
              here.dec().plus(new Angle(extra.secondary() * seconds)));
    }
    SkyView sky = context.skyNow();
    Angle rate =
        switch (mode) {
          case LUNAR -> LUNAR;
          case SOLAR -> SOLAR;
          case SIDEREAL, KING -> Sky.SIDEREAL_RATE;
        };
    Axes drift =
        body == null
            ? new Axes(Sky.SIDEREAL_RATE.minus(rate).radians(), 0)
            : TargetTrack.drift(body, context, sky);
    return TargetTrack.across(sky, sky.apparent(here), drift.plus(extra));
  }
}

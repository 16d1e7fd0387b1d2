package org.aptscope.drivers.remote;

import java.io.IOException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import org.aptscope.astro.Angle;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Context;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Geometry;
import org.jspecify.annotations.Nullable;

/** The jogs that the mount has been given, and the braking after them, which no protocol shows. */
final class RemoteJogs {
  // A slower jog cannot be distinguished from tracking.
  private static final double DETECTABLE_ARCSECONDS_A_SECOND = 45;
  private static final double WRONG_WAY_ARCSECONDS = 60;
  private static final long BRAKING_CHECK_NANOS = Duration.ofMillis(300).toNanos();
  private static final Duration LEARNING = Duration.ofSeconds(4);

  /** {@code start} is null unless the jog's first motion will show which way the motor turns. */
  private record Jog(Angle rate, MountProtocol.@Nullable Reading start) {}

  private final Context context;
  private final MountProtocol protocol;
  private final AxisPolarity polarity = new AxisPolarity();
  private final Map<Axis, Jog> jogs = new EnumMap<>(Axis.class);
  private MountProtocol.@Nullable Reading brakingFrom;

  RemoteJogs(Context context, MountProtocol protocol) {
    this.context = context;
    this.protocol = protocol;
  }

  boolean isMoving() {
    return !jogs.isEmpty() || brakingFrom != null;
  }

  void start(Axis axis, Angle rate, MountProtocol.Reading now) throws IOException {
    boolean showsDirection =
        !jogs.containsKey(axis)
            && brakingFrom == null
            && Math.abs(rate.arcseconds()) >= DETECTABLE_ARCSECONDS_A_SECOND;
    // Recorded before it is sent, since a jog whose answer is lost may be running.
    jogs.put(axis, new Jog(rate, showsDirection ? now : null));
    protocol.jog(axis, rate, polarity.senses(now.side()));
  }

  void end(Axis axis, MountProtocol.Reading now) throws IOException {
    if (jogs.containsKey(axis)) {
      try {
        protocol.jog(axis, Angle.ZERO, polarity.senses(now.side()));
      } catch (Refused e) {
        protocol.abort();
      }
      jogs.remove(axis);
      brakingFrom = now;
    }
  }

  /**
   * Reverses a jog that goes the wrong way, because the limits are checked only in the intended
   * direction.
   */
  void watch(MountProtocol.Reading now) throws IOException {
    MountProtocol.Reading from = brakingFrom;
    if (from != null && now.nanos() - from.nanos() >= BRAKING_CHECK_NANOS) {
      double seconds = (now.nanos() - from.nanos()) / 1e9;
      boolean still =
          from.place().separation(now.place()).arcseconds()
              < DETECTABLE_ARCSECONDS_A_SECOND * seconds;
      brakingFrom = still ? null : now;
    }
    for (Axis axis : Axis.values()) {
      Jog jog = jogs.get(axis);
      if (jog == null || jog.start == null) {
        continue;
      }
      double gone = along(axis, jog.start, now).arcseconds() * Math.signum(jog.rate.radians());
      if (gone < -WRONG_WAY_ARCSECONDS) {
        polarity.reverse(axis, now.side());
        start(axis, jog.rate, now);
      } else if (gone > WRONG_WAY_ARCSECONDS
          || now.nanos() - jog.start.nanos() > LEARNING.toNanos()) {
        jogs.put(axis, new Jog(jog.rate, null));
      }
    }
  }

  private Angle along(Axis axis, MountProtocol.Reading from, MountProtocol.Reading to) {
    if (to.can().geometry() != Geometry.ALT_AZIMUTH) {
      return AxisPolarity.along(axis, from.place(), to.place());
    }
    SkyView sky = context.skyNow();
    HorizonPosition before = sky.site().horizon(sky.observed(from.place()));
    HorizonPosition after = sky.site().horizon(sky.observed(to.place()));
    return axis == Axis.PRIMARY
        ? after.azimuth().minus(before.azimuth()).signed()
        : after.altitude().minus(before.altitude());
  }
}

package org.aptscope.drivers.remote;

import java.io.IOException;
import java.time.Duration;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.Sky;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.PierSide;

/** Moves a mount by guide pulses. */
final class PulseGuider {
  // The most that a NexStar takes. A stop need not end a pulse, so no mount is given longer.
  private static final double LONGEST_SECONDS = 2.5;
  private static final double SHORTEST_SECONDS = 0.005;
  private static final Duration OVERDUE = Duration.ofSeconds(30);
  private static final double DETECTABLE_ARCSECONDS = 8;

  private final Context context;
  private final MountProtocol protocol;
  private final MountThread mountThread;
  private final AxisPolarity polarity = new AxisPolarity();

  PulseGuider(Context context, MountProtocol protocol, MountThread mountThread) {
    this.context = context;
    this.protocol = protocol;
    this.mountThread = mountThread;
  }

  /** Goes the distance at the mount's nearest rate to the one wanted. */
  void move(Axis axis, Angle distance, Angle wantedRate, PierSide side) throws IOException {
    Angle rate = protocol.pulseRate(axis, wantedRate);
    Direction direction = Direction.of(axis, distance.radians() * polarity.sense(axis, side));
    for (double left = Math.abs(distance.radians()) / rate.radians();
        left >= SHORTEST_SECONDS;
        left -= LONGEST_SECONDS) {
      Duration time = Duration.ofMillis(Math.round(Math.min(left, LONGEST_SECONDS) * 1e3));
      mountThread.checkWanted();
      protocol.pulse(direction, rate, time);
      mountThread.readAfter(time);
      long deadline = context.clock().nanos() + OVERDUE.toNanos();
      while (protocol.isGuiding(axis)) {
        if (context.clock().nanos() - deadline > 0) {
          throw new Refused(Refusal.FAILED, "a guide pulse does not end; check the mount's driver");
        }
        mountThread.readAfter(MountThread.BUSY_PAUSE);
      }
    }
  }

  /** Closes the gap between the mount's own position and a place. */
  void reach(ApparentPosition place, MountProtocol.Reading start) throws IOException {
    for (Axis axis : Axis.values()) {
      Angle gap = AxisPolarity.along(axis, start.place(), place);
      move(axis, gap, Sky.SIDEREAL_RATE, start.side());
      Angle left = AxisPolarity.along(axis, mountThread.readAfter(Duration.ZERO).place(), place);
      if (Math.abs(gap.arcseconds()) >= DETECTABLE_ARCSECONDS
          && left.radians() / gap.radians() > 1.5) {
        polarity.reverse(axis, start.side());
        move(axis, left, Sky.SIDEREAL_RATE, start.side());
      }
    }
  }
}

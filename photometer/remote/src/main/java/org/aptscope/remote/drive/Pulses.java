package org.aptscope.remote.drive;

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
final class Pulses {
  // The most that a NexStar takes. A stop need not end a pulse, so no mount is given longer.
  private static final double LONGEST_SECONDS = 2.5;
  private static final double SHORTEST_SECONDS = 0.005;
  private static final Duration OVERDUE = Duration.ofSeconds(30);
  private static final double TELLING_ARCSECONDS = 8;

  private final Context context;
  private final Device device;
  private final Link link;
  private final Compass compass;

  Pulses(Context context, Device device, Link link, Compass compass) {
    this.context = context;
    this.device = device;
    this.link = link;
    this.compass = compass;
  }

  /** Goes the distance at the mount's nearest rate to the one wanted. */
  void move(Axis axis, Angle distance, Angle wantedRate, PierSide side) throws IOException {
    Angle rate = device.pulseRate(axis, wantedRate);
    Direction direction = Direction.of(axis, distance.radians() * compass.sense(axis, side));
    for (double left = Math.abs(distance.radians()) / rate.radians();
        left >= SHORTEST_SECONDS;
        left -= LONGEST_SECONDS) {
      Duration time = Duration.ofMillis(Math.round(Math.min(left, LONGEST_SECONDS) * 1e3));
      link.checkWanted();
      device.pulse(direction, rate, time);
      link.readAfter(time);
      long deadline = context.clock().nanos() + OVERDUE.toNanos();
      while (device.isGuiding(axis)) {
        if (context.clock().nanos() - deadline > 0) {
          throw new Refused(Refusal.FAILED, "a guide pulse does not end; check the mount's driver");
        }
        link.readAfter(Link.BUSY_PAUSE);
      }
    }
  }

  /** Closes the gap between the mount's own position and a place. */
  void reach(ApparentPosition place, Device.Reading start) throws IOException {
    for (Axis axis : Axis.values()) {
      Angle gap = Compass.along(axis, start.place(), place);
      move(axis, gap, Sky.SIDEREAL_RATE, start.side());
      Angle left = Compass.along(axis, link.readAfter(Duration.ZERO).place(), place);
      if (Math.abs(gap.arcseconds()) >= TELLING_ARCSECONDS
          && left.radians() / gap.radians() > 1.5) {
        compass.reverse(axis, start.side());
        move(axis, left, Sky.SIDEREAL_RATE, start.side());
      }
    }
  }
}

package org.aptscope.drivers.remote;

import java.io.IOException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.Sky;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PierSide;

/** Moves a mount by guide pulses. */
final class PulseGuider {
  // The most that a NexStar takes. A stop need not end a pulse, so no mount is given longer.
  private static final double LONGEST_SECONDS = 2.5;
  private static final double SHORTEST_SECONDS = 0.005;
  private static final Duration OVERDUE = Duration.ofSeconds(30);
  private static final double DETECTABLE_ARCSECONDS = 8;
  private static final double WRONG_WAY_IN_DEC_ARCSECONDS = 3;
  private static final double NEGLIGIBLE_ARCSECONDS = 0.3;
  // Twice the coarsest rounding of a mount that takes pulses, so a move this long must show.
  private static final PerAxis<Double> SURE_TO_SHOW_ARCSECONDS =
      new PerAxis<>(30.0, DETECTABLE_ARCSECONDS);

  /** How far guiding has asked the mount to go in declination, and how far it went that way. */
  private record Trial(double asked, double gone) {
    Trial plus(Trial other) {
      return new Trial(asked + other.asked, gone + other.gone);
    }
  }

  private final Context context;
  private final MountProtocol protocol;
  private final MountThread mountThread;
  private final AxisPolarity polarity = new AxisPolarity();
  private final Map<PierSide, Trial> trials = new EnumMap<>(PierSide.class);
  private boolean drifting;
  private boolean work = true;

  PulseGuider(Context context, MountProtocol protocol, MountThread mountThread) {
    this.context = context;
    this.protocol = protocol;
    this.mountThread = mountThread;
  }

  /** False once the mount's position has been seen not to follow them. */
  boolean work() {
    return work;
  }

  /** A rate offset in declination would be taken for the effect of a pulse. */
  void expectDrift(boolean expected) {
    drifting = expected;
  }

  /**
   * A client's pulse. Which way one goes in declination may depend on the side of the pier, so on
   * each side the first few are watched, and made good if they went the wrong way.
   */
  void guide(Axis axis, Angle distance, Angle wantedRate, MountProtocol.Reading start)
      throws IOException {
    PierSide side = start.side();
    Trial before = trials.getOrDefault(side, new Trial(0, 0));
    if (axis == Axis.PRIMARY
        || drifting
        || !start.tracking()
        || before.asked >= DETECTABLE_ARCSECONDS) {
      move(axis, distance, wantedRate, side);
      return;
    }
    double most = protocol.pulseRate(axis, wantedRate).radians() * LONGEST_SECONDS;
    Angle first = new Angle(Math.max(-most, Math.min(most, distance.radians())));
    move(axis, first, wantedRate, side);
    Angle gone =
        AxisPolarity.along(axis, start.place(), mountThread.readAfter(Duration.ZERO).place());
    Trial trial =
        before.plus(
            new Trial(
                Math.abs(first.arcseconds()), gone.arcseconds() * Math.signum(first.radians())));
    trials.put(side, trial);
    boolean wrongWay = trial.asked >= DETECTABLE_ARCSECONDS && trial.gone < -trial.asked / 2;
    if (wrongWay) {
      reverse(axis, side);
    }
    move(axis, wrongWay ? distance.plus(first) : distance.minus(first), wantedRate, side);
  }

  private void reverse(Axis axis, PierSide side) {
    polarity.reverse(axis, side);
    if (axis == Axis.SECONDARY) {
      trials.put(side, new Trial(DETECTABLE_ARCSECONDS, DETECTABLE_ARCSECONDS));
    }
    context
        .events()
        .info(
            "the mount takes guide pulses in "
                + (axis == Axis.PRIMARY ? "right ascension" : "declination")
                + " the other way round on this side of the pier, so aptscope reverses them");
  }

  /** Goes the distance at the mount's nearest rate to the one wanted. */
  private void move(Axis axis, Angle distance, Angle wantedRate, PierSide side) throws IOException {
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

  /** Closes the gap between the mount's own position and a place; false if pulses move nothing. */
  boolean reach(ApparentPosition place, MountProtocol.Reading start) throws IOException {
    // A move in declination may show the true guide rate, which both axes share.
    for (Axis axis : List.of(Axis.SECONDARY, Axis.PRIMARY)) {
      Angle gap = AxisPolarity.along(axis, start.place(), place);
      double size = Math.abs(gap.arcseconds());
      if (size < NEGLIGIBLE_ARCSECONDS) {
        continue;
      }
      move(axis, gap, Sky.SIDEREAL_RATE, start.side());
      Angle left = AxisPolarity.along(axis, mountThread.readAfter(Duration.ZERO).place(), place);
      double fractionLeft = left.radians() / gap.radians();
      if (fractionLeft > 1.5
          && size >= (axis == Axis.PRIMARY ? DETECTABLE_ARCSECONDS : WRONG_WAY_IN_DEC_ARCSECONDS)) {
        reverse(axis, start.side());
        move(axis, left, Sky.SIDEREAL_RATE, start.side());
      } else if (fractionLeft > 0.9 && size >= SURE_TO_SHOW_ARCSECONDS.get(axis)) {
        if (work) {
          context
              .events()
              .warn(
                  "guide pulses do not move the mount, so small moves are made by gotos where they can be");
        }
        work = false;
        return false;
      } else if (axis == Axis.SECONDARY
          && Math.abs(left.arcseconds()) >= WRONG_WAY_IN_DEC_ARCSECONDS) {
        move(axis, left, Sky.SIDEREAL_RATE, start.side());
      }
    }
    return true;
  }
}

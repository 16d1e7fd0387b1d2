package org.aptscope.drivers.apt.stepper;

import java.util.ArrayDeque;
import java.util.Deque;
import org.aptscope.core.mount.model.Axes;
import org.jspecify.annotations.Nullable;

/**
 * A goto. The long legs are made without tracking, so that a host that dies on the way leaves the
 * mount at rest; they end just short of where the target will be, and an approach does the rest.
 */
final class Slew implements Move {
  private static final double SHORT = Math.toRadians(0.25);
  private static final int LEAD_STEPS = 3;
  // The soft limits allow this much tracking until the limit monitor next sets them, which covers a
  // short pause of the host.
  private static final double SOFT_LIMIT_SECONDS = 120;

  private final AxisState axisState;
  private final StepperMotors motors;
  private final SlewLegs legs;
  private final TargetTrack track;
  private final Runnable startTracking;
  private final Deque<Axes> waypoints;
  private @Nullable Approach approach;
  private double legSeconds;

  /** {@code takeUpTracking} sets the rates that are to hold at the target, and reads the board. */
  Slew(AxisState axisState, SlewLegs legs, TargetTrack track, Runnable startTracking) {
    this.axisState = axisState;
    this.motors = axisState.motors;
    this.legs = legs;
    this.track = track;
    this.startTracking = startTracking;
    waypoints = new ArrayDeque<>(legs.waypoints());
  }

  @Override
  public boolean advance() {
    if (approach != null) {
      return approach.advance();
    }
    // A leg that the board cut short, as it does for a silent host, is started again from where it
    // stopped.
    while (!waypoints.isEmpty()
        && waypoints.getFirst().minus(axisState.counted()).largest() < SHORT) {
      waypoints.removeFirst();
    }
    if (!waypoints.isEmpty()) {
      travel(waypoints.getFirst().minus(axisState.counted()));
      return false;
    }
    Axes left = left(0);
    if (left.largest() > SHORT + lead().largest()) {
      for (int pass = 0; pass < 3; pass++) {
        left = left(SlewLegs.seconds(motors, left)).minus(lead());
      }
      travel(left);
      return false;
    }
    startTracking.run();
    motors.limitTo(SOFT_LIMIT_SECONDS);
    left = axisState.motorTurn(left(0));
    approach =
        new Approach(
            motors,
            motors.get(0).offset() + steps(0, left),
            motors.get(1).offset() + steps(1, left));
    return approach.advance();
  }

  private Axes left(double secondsLater) {
    return legs.kinematics()
        .near(track.at(motors.nanos(), secondsLater), legs.end())
        .minus(axisState.counted());
  }

  private Axes lead() {
    return motors.angles(
        motors.get(0).approach() + LEAD_STEPS, motors.get(1).approach() + LEAD_STEPS);
  }

  private long steps(int axis, Axes angles) {
    return Math.round(angles.get(axis) / motors.get(axis).step());
  }

  private void travel(Axes leg) {
    motors.stopTracking();
    motors.moveBoth(steps(0, leg), steps(1, leg));
    legSeconds = SlewLegs.seconds(motors, leg);
  }

  @Override
  public double legSeconds() {
    return approach == null ? legSeconds : approach.legSeconds();
  }
}

package org.aptscope.drivers.apt.stepper;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.driver.MountPath;
import org.aptscope.core.mount.model.Axes;

/**
 * Takes each axis in turn to its home sensor: quickly until the sensor changes, then back to just
 * below the edge, and slowly across it in the direction that takes up the backlash.
 */
final class Homing implements Move {
  private enum Stage {
    SEEKING,
    BACKING,
    CROSSING
  }

  // No axis is further than this from its sensor.
  private static final double FURTHEST = Math.toRadians(280);
  private static final double LEAST_LEG = Math.toRadians(0.02);
  private static final double RUN_UP = Math.toRadians(2.0 / 60);
  private static final double CROSSING_STEPS_PER_SECOND = 200;

  private final AxisState axisState;
  private final StepperMotors motors;
  private final ToDoubleFunction<MountPath> clearSeconds;
  private final Deque<Integer> axes = new ArrayDeque<>();
  private final double[] edges = new double[2];
  private final double[] sought = new double[2];
  private final boolean[] startedPast = new boolean[2];
  private Stage stage = Stage.SEEKING;
  private boolean begun;
  private boolean braking;
  private boolean swapped;
  private double legSeconds;

  Homing(AxisState axisState, ToDoubleFunction<MountPath> clearSeconds) {
    this.axisState = axisState;
    this.clearSeconds = clearSeconds;
    motors = axisState.motors;
    axes.add(axisState.sensors.firstAxis());
    axes.add(1 - axisState.sensors.firstAxis());
  }

  boolean isDone() {
    return axes.isEmpty();
  }

  @Override
  public void watch() {
    if (begun && stage == Stage.SEEKING && !braking && hasCrossed(axes.element())) {
      motors.halt(axes.element());
      braking = true;
    }
  }

  private boolean hasCrossed(int axis) {
    return motors.get(axis).pastHome() != startedPast[axis];
  }

  @Override
  public boolean advance() {
    if (!begun) {
      motors.stopTracking();
      startedPast[axes.element()] = motors.get(axes.element()).pastHome();
      begun = true;
    }
    int axis = axes.element();
    StepperMotor motor = motors.get(axis);
    double runUp = RUN_UP + 2 * motor.approach() * motor.step();
    braking = false;
    switch (stage) {
      case SEEKING -> {
        if (hasCrossed(axis)) {
          stage = Stage.BACKING;
          go(axis, motor.homeEdge() - runUp - motors.counts().get(axis), motor.speed());
        } else {
          seek(axis);
        }
      }
      case BACKING -> {
        require(!motor.pastHome(), axis);
        stage = Stage.CROSSING;
        go(axis, 2 * runUp, Math.min(motor.speed(), CROSSING_STEPS_PER_SECOND));
      }
      case CROSSING -> {
        require(motor.pastHome(), axis);
        edges[axis] = motor.homeEdge();
        axes.remove();
        stage = Stage.SEEKING;
        begun = false;
        legSeconds = 0;
        if (isDone()) {
          axisState.homed(new Axes(edges[0], edges[1]));
        }
      }
    }
    return isDone();
  }

  private void seek(int axis) {
    StepperMotor motor = motors.get(axis);
    require(sought[axis] < FURTHEST - LEAST_LEG, axis);
    double way = (motor.pastHome() ? -1 : 1) * (FURTHEST - sought[axis]);
    Axes here = axisState.counted();
    Axes leg = axis == 0 ? new Axes(way, 0) : new Axes(0, way);
    double seconds =
        clearSeconds.applyAsDouble(
            axisState.path(
                axisState.model.kinematics(),
                kinematics ->
                    new SlewLegs(motors, kinematics, List.of(here, here.plus(leg))).path()));
    double clear = motor.ramp(way / motor.step()).after(seconds) * motor.step();
    if (Math.abs(clear) >= LEAST_LEG) {
      sought[axis] += Math.abs(clear);
      go(axis, clear, motor.speed());
    } else if (!swapped && axes.size() == 2) {
      swapped = true;
      axes.add(axes.remove());
      begun = false;
      legSeconds = 0;
    } else {
      throw new Refused(
          Refusal.BEYOND_LIMIT,
          "a limit lies on the way to the home sensor of the "
              + name(axis)
              + " axis; move the mount nearer to it, and check that the sensor works");
    }
  }

  private void go(int axis, double angle, double speed) {
    StepperMotor motor = motors.get(axis);
    long steps = Math.round(angle / motor.step());
    motors.move(axis, steps, speed);
    legSeconds = motor.ramp((double) steps).seconds();
  }

  private void require(boolean asExpected, int axis) {
    if (!asExpected) {
      axisState.distrust();
      throw new Refused(
          Refusal.FAILED,
          "the home sensor of the "
              + name(axis)
              + " axis did not change; check that the motor turns, and the sensor and its wire");
    }
  }

  private static String name(int axis) {
    return axis == 0 ? "primary" : "secondary";
  }

  @Override
  public double legSeconds() {
    return legSeconds;
  }
}

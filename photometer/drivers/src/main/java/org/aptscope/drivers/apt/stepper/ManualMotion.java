package org.aptscope.drivers.apt.stepper;

import java.util.Arrays;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.model.Axes;

/** Jogs and guide pulses: motion at a rate on top of tracking, with the backlash put in. */
final class ManualMotion {
  private final AxisState axisState;
  private final StepperMotors motors;
  // As asked for, east and north positive, in radians a second.
  private final double[] asked = new double[2];
  // Fixed as a jog starts, so that it goes on through the pole and does not turn round there.
  private final int[] senses = {1, 1};
  private final boolean[] crossingGap = new boolean[2];
  private final boolean[] reversalPending = new boolean[2];
  private boolean braking;

  ManualMotion(AxisState axisState) {
    this.axisState = axisState;
    motors = axisState.motors;
  }

  /** 1 if going east or north raises the axis's angle, otherwise -1. */
  private int sense(int axis) {
    if (asked[axis] != 0) {
      return senses[axis];
    }
    if (axis == 0) {
      return axisState.geometry == Geometry.ALT_AZIMUTH ? 1 : -1;
    }
    return axisState.geometry == Geometry.GERMAN
            && axisState.model.kinematics().isThroughPole(axisState.counted())
        ? -1
        : 1;
  }

  /** Rates east and north as the axes would make them, which is no faster than they can. */
  Axes onAxes(double east, double north) {
    return motors.angles(stepsPerSecond(0, east), stepsPerSecond(1, north));
  }

  private double stepsPerSecond(int axis, double rate) {
    StepperMotor motor = motors.get(axis);
    return Math.max(-motor.speed(), Math.min(motor.speed(), sense(axis) * rate / motor.step()));
  }

  boolean jogging() {
    return asked[0] != 0 || asked[1] != 0;
  }

  /** Whether jogging, or braking after any motion that was cut short. */
  boolean busy() {
    return braking || jogging();
  }

  void jog(int axis, double rate) {
    senses[axis] = sense(axis);
    asked[axis] = rate;
    crossingGap[axis] = false;
    if (rate == 0) {
      motors.halt(axis);
      braking = true;
    } else {
      if (motors.get(axis).guiding()) {
        motors.halt(axis);
      }
      // The gap is crossed from rest; a jog that is turned round at speed crosses it as it goes.
      crossingGap[axis] = takeUp(axis, stepsPerSecond(axis, rate));
    }
  }

  /** Sends each jog as far as is clear, so that the board itself brakes for a limit. */
  void run(double seconds) {
    for (int axis = 0; axis < 2; axis++) {
      crossingGap[axis] &= motors.get(axis).moving();
      if (asked[axis] != 0 && !crossingGap[axis]) {
        double rate = stepsPerSecond(axis, asked[axis]);
        long steps = (long) Math.max(2, Math.abs(rate) * seconds);
        motors.move(axis, rate < 0 ? -steps : steps, Math.abs(rate));
      }
    }
  }

  void guide(int axis, double rate, double seconds) {
    double steps = stepsPerSecond(axis, rate);
    if (seconds > 0) {
      takeUp(axis, steps);
    }
    motors.guide(axis, steps, seconds);
    if (axis == 0) {
      axisState.pec.guided(axisState.turned(), steps * seconds * motors.get(0).step());
    }
  }

  private boolean takeUp(int axis, double stepsPerSecond) {
    StepperMotor motor = motors.get(axis);
    double net = stepsPerSecond + motor.rate();
    Direction way =
        net * sense(axis) > 0
            ? (axis == 0 ? Direction.EAST : Direction.NORTH)
            : (axis == 0 ? Direction.WEST : Direction.SOUTH);
    int steps = axisState.backlash.turn(axis, net, way);
    // Tracking turns the polar axis round again when the jog or pulse is over.
    reversalPending[axis] = axis == 0 && net * motor.rate() < 0;
    if (steps == 0 || motor.moving()) {
      return false;
    }
    motors.move(axis, steps, motor.speed() / 2);
    return true;
  }

  /** Called with each fresh reading while no move is under way. */
  void poll() {
    for (int axis = 0; axis < 2; axis++) {
      StepperMotor motor = motors.get(axis);
      if (reversalPending[axis] && asked[axis] == 0 && !motor.moving() && !motor.guiding()) {
        takeUp(axis, 0);
      }
    }
    braking &= motors.moving();
  }

  /** Brakes both axes, whatever moves them. */
  void halt() {
    Arrays.fill(asked, 0);
    motors.halt(0);
    motors.halt(1);
    braking = motors.moving();
  }

  /** A move takes over, and takes up the backlash in its own way. */
  void giveWay() {
    if (busy() || motors.moving() || motors.get(0).guiding() || motors.get(1).guiding()) {
      halt();
    }
    braking = false;
    Arrays.fill(reversalPending, false);
    axisState.backlash.forget();
  }
}

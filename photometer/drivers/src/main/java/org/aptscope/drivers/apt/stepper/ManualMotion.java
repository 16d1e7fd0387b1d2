package org.aptscope.drivers.apt.stepper;

import java.util.Arrays;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.model.Axes;

/** Jogs and guide pulses: motion at a rate on top of tracking, with backlash compensation. */
final class ManualMotion {
  private final AxisState axisState;
  private final StepperMotors motors;
  // As asked for, east and north positive, in radians a second.
  private final double[] asked = new double[2];
  // Fixed when a jog starts, so that the jog does not reverse as it passes the pole.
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

  /** Converts rates east and north to the axes' rates, limited to their top speeds. */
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
      // From rest, the backlash is taken up first. A jog that is reversed at speed takes it up as
      // it goes.
      crossingGap[axis] = takeUpBacklash(axis, stepsPerSecond(axis, rate));
    }
  }

  /**
   * Sends each jog only as far as has been checked against the limits, so that the board itself
   * brakes in time.
   */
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

  /** {@code rate} raises the axis's angle, in radians a second. */
  void guide(int axis, double rate, double seconds) {
    double steps = stepsPerSecond(axis, sense(axis) * rate);
    if (seconds > 0) {
      takeUpBacklash(axis, steps);
    }
    motors.guide(axis, steps, seconds);
    if (axis == 0) {
      axisState.pec.guided(axisState.turned(), steps * seconds * motors.get(0).step());
    }
  }

  private boolean takeUpBacklash(int axis, double stepsPerSecond) {
    StepperMotor motor = motors.get(axis);
    double net = stepsPerSecond + motor.rate();
    Direction way =
        net * sense(axis) > 0
            ? (axis == 0 ? Direction.EAST : Direction.NORTH)
            : (axis == 0 ? Direction.WEST : Direction.SOUTH);
    int steps = axisState.backlash.turn(axis, net, way);
    // Tracking reverses the polar axis again when the jog or pulse is over.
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
        takeUpBacklash(axis, 0);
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

  /** Ends jogs and pulses before a move, which handles backlash itself. */
  void yieldToMove() {
    if (busy() || motors.moving() || motors.get(0).guiding() || motors.get(1).guiding()) {
      halt();
    }
    braking = false;
    Arrays.fill(reversalPending, false);
    axisState.backlash.forget();
  }
}

package org.aptscope.drivers.apt.stepper;

/**
 * Takes each motor to an offset, on top of tracking, so that it arrives going forwards with the
 * gears in contact. This works for any backlash that is smaller than the final forward leg.
 */
final class Approach implements Move {
  private final StepperMotors motors;
  private final long[] goals;
  private final double topSpeed;
  private final boolean[] finishing = new boolean[2];
  private double legSeconds;

  Approach(StepperMotors motors, long primaryOffset, long secondaryOffset) {
    this(motors, primaryOffset, secondaryOffset, Double.POSITIVE_INFINITY);
  }

  Approach(StepperMotors motors, long primaryOffset, long secondaryOffset, double topSpeed) {
    this.motors = motors;
    this.topSpeed = topSpeed;
    goals = new long[] {primaryOffset, secondaryOffset};
  }

  long goal(int axis) {
    return goals[axis];
  }

  /** How long it takes to go so many steps from rest. */
  static double seconds(StepperMotors motors, long primary, long secondary) {
    double first = 0;
    double second = 0;
    for (int axis = 0; axis < 2; axis++) {
      StepperMotor motor = motors.get(axis);
      long steps = axis == 0 ? primary : secondary;
      long back = isDirect(motor, steps) ? 0 : motor.approach();
      first = Math.max(first, motor.ramp((double) (steps - back)).seconds());
      second = Math.max(second, motor.ramp((double) back).seconds());
    }
    return first + second;
  }

  private static boolean isDirect(StepperMotor motor, long steps) {
    // One step of slack is tolerated; otherwise a slowly tracking declination axis would delay most
    // small moves.
    return steps >= 0 && steps >= motor.slack() - 1;
  }

  @Override
  public boolean advance() {
    boolean done = true;
    legSeconds = 0;
    for (int axis = 0; axis < 2; axis++) {
      StepperMotor motor = motors.get(axis);
      long left = goals[axis] - motor.offset();
      long leg = finishing[axis] || isDirect(motor, left) ? left : left - motor.approach();
      finishing[axis] = true;
      if (leg != 0) {
        motors.move(axis, leg, Math.min(topSpeed, motor.speed()));
        legSeconds =
            Math.max(
                legSeconds,
                Math.max(motor.ramp((double) leg).seconds(), (double) Math.abs(leg) / topSpeed));
      }
      done &= leg == 0 && left == 0;
    }
    return done;
  }

  @Override
  public double legSeconds() {
    return legSeconds;
  }
}

package org.aptscope.drivers.apt.stepper;

import java.util.List;
import java.util.function.Consumer;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.mount.driver.SlewRoute;
import org.aptscope.core.mount.model.Axes;
import org.aptscope.core.mount.model.Kinematics;
import org.aptscope.core.settings.Scope;
import org.jspecify.annotations.Nullable;

/** Turns small moves on the sky into steps of the motors. */
final class OffsetPlanner {
  private final AxisState axisState;
  private final Scope scope;
  // The fractions of a step left over from earlier moves, so that rounding does not accumulate over
  // many small ones.
  private Axes remainder = Axes.ZERO;

  OffsetPlanner(AxisState axisState, Scope scope) {
    this.axisState = axisState;
    this.scope = scope;
  }

  /** A move that follows on from the one under way, if there is one. */
  SlewRoute plan(Steps steps, double speed, @Nullable Approach underWay, Consumer<Approach> begin) {
    StepperMotors motors = axisState.motors;
    Kinematics kinematics = axisState.model.kinematics();
    Axes here = axisState.counted();
    Axes turn = turn(steps, kinematics, here).plus(remainder);
    long[] counts = new long[2];
    double[] fractions = new double[2];
    for (int axis = 0; axis < 2; axis++) {
      StepperMotor motor = motors.get(axis);
      long whole = Math.round(turn.get(axis) / motor.step());
      fractions[axis] = turn.get(axis) / motor.step() - whole;
      long pending = underWay == null ? 0 : underWay.goal(axis) - motor.offset();
      counts[axis] = whole + pending - axisState.backlash.hidden(axis);
    }
    Axes leg = motors.angles((double) counts[0], (double) counts[1]);
    double seconds =
        Approach.seconds(motors, counts[0], counts[1])
            + (double) Math.max(Math.abs(counts[0]), Math.abs(counts[1])) / speed;
    return new SlewRoute(
        axisState.path(
            kinematics,
            each -> new SlewLegs(motors, each, List.of(here, here.plus(leg))).path(seconds)),
        () -> {
          remainder = motors.angles(fractions[0], fractions[1]);
          begin.accept(
              new Approach(
                  motors,
                  motors.get(0).offset() + counts[0],
                  motors.get(1).offset() + counts[1],
                  speed));
        });
  }

  private Axes turn(Steps steps, Kinematics kinematics, Axes here) {
    Angle west = scope.raStep().times(steps.west());
    Angle north = scope.decStep().times(steps.north());
    if (axisState.geometry != Geometry.ALT_AZIMUTH) {
      return new Axes(west.radians(), north.radians() * (kinematics.isThroughPole(here) ? -1 : 1));
    }
    ObservedPosition place = kinematics.pose(here).place();
    return kinematics
        .near(new ObservedPosition(place.hourAngle().plus(west), place.dec().plus(north)), here)
        .minus(here);
  }
}

package org.aptscope.drivers.apt.stepper;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.driver.MountPath;
import org.aptscope.core.mount.driver.PositionRecovery;
import org.aptscope.core.mount.driver.SlewRoute;
import org.aptscope.core.mount.model.Axes;
import org.aptscope.core.mount.model.PositionUncertainty;
import org.jspecify.annotations.Nullable;

/** How the steppers find a lost position again. */
final class StepperRecovery implements PositionRecovery {
  private final AxisState axisState;
  private final MotionController controller;
  private final Consumer<Runnable> change;
  private final Consumer<IcrsPosition> takeFrom;
  private @Nullable Homing homing;
  // Fractions of a step, which would add up over a long search.
  private Axes remainder = Axes.ZERO;

  /** {@code change} runs whatever alters the driver's status. */
  StepperRecovery(
      AxisState axisState,
      MotionController controller,
      Consumer<Runnable> change,
      Consumer<IcrsPosition> takeFrom) {
    this.axisState = axisState;
    this.controller = controller;
    this.change = change;
    this.takeFrom = takeFrom;
  }

  @Override
  public Optional<PositionUncertainty> uncertainty() {
    return axisState.uncertainty();
  }

  @Override
  public SlewRoute suppose(Axes error) {
    if (uncertainty().isEmpty()) {
      return PositionRecovery.super.suppose(error);
    }
    StepperMotors motors = axisState.motors;
    Axes here = axisState.counted();
    Axes whole = motors.wholeSteps(error.plus(remainder));
    long primary = -Math.round(whole.primary() / motors.get(0).step());
    long secondary = -Math.round(whole.secondary() / motors.get(1).step());
    return new SlewRoute(
        axisState.path(
            axisState.model.kinematics(),
            kinematics ->
                new SlewLegs(motors, kinematics, List.of(here, here.minus(whole)))
                    .path(Approach.seconds(motors, primary, secondary))),
        () ->
            change.accept(
                () -> {
                  remainder = remainder.plus(error).minus(whole);
                  axisState.shiftCounts(whole);
                  controller.offset(
                      new Approach(
                          motors,
                          motors.get(0).offset() + primary,
                          motors.get(1).offset() + secondary));
                }));
  }

  @Override
  public void foundAt(IcrsPosition star) {
    takeFrom.accept(star);
  }

  @Override
  public boolean hasHomeSensors() {
    return axisState.sensors.fitted();
  }

  @Override
  public boolean knowsHomeSensors() {
    return axisState.sensors.edges().isPresent();
  }

  @Override
  public void forgetHomeSensors() {
    change.accept(axisState.sensors::forget);
  }

  @Override
  public void findHome(ToDoubleFunction<MountPath> clearSeconds) {
    try {
      axisState.motors.get(0).homeEdge();
    } catch (Refused e) {
      throw e.reason() == Refusal.UNSUPPORTED
          ? new Refused(
              Refusal.UNSUPPORTED,
              "the PD board's firmware is too old for home sensors; flash this version's")
          : e;
    }
    Homing begun = new Homing(axisState, clearSeconds);
    homing = begun;
    change.accept(() -> controller.home(begun));
  }

  @Override
  public boolean foundHome() {
    return homing != null && homing.isDone();
  }
}

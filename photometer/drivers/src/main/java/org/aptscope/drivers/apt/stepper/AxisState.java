package org.aptscope.drivers.apt.stepper;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Context;
import org.aptscope.core.mount.AxisReading;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.mount.model.Axes;
import org.aptscope.core.mount.model.PointingModel;
import org.aptscope.core.mount.store.StateFile;
import org.aptscope.drivers.apt.PdBoard;
import org.jspecify.annotations.Nullable;

/** What turns the motors' counts into a place on the sky, and whether that place can be trusted. */
final class AxisState implements PositionStore.Contents {
  final Geometry geometry;
  final StepperMotors motors;
  final PointingModel model;
  final PecTable pec;
  final Backlash backlash = new Backlash();

  final PositionStore store;
  private final Context context;
  private boolean trusted;

  AxisState(Context context, PdBoard board, @Nullable ObservedPosition known) {
    this.context = context;
    geometry = context.settings().get(LimitSettings.GEOMETRY);
    // A position that is given at each start need not be saved for the next.
    store = new PositionStore(context, this, known == null);
    motors = new StepperMotors(context, board, store::withdrawPosition);
    pec = new PecTable(context.settings().get(StepperSettings.WORM_TEETH));
    Axes zero =
        new Axes(
            Math.toRadians(context.settings().get(StepperSettings.PRIMARY.zero())),
            Math.toRadians(context.settings().get(StepperSettings.SECONDARY.zero())));
    model = new PointingModel(geometry, () -> context.sky().site(), zero);

    if (known == null) {
      restore(zero);
    } else {
      model.anchor(
          Axes.ZERO, known, known.hourAngle().radians() < 0 ? PierSide.WEST : PierSide.EAST);
      trusted = true;
    }
  }

  private void restore(Axes zero) {
    trusted = store.restore();
    if (!trusted) {
      model.restartAt(zero);
      // The backlash may not have been taken up, so the first move must assume the greatest slack.
      motors.get(0).restoreCount(0, Long.MAX_VALUE);
      motors.get(1).restoreCount(0, Long.MAX_VALUE);
      distrust();
      context
          .events()
          .warn(
              "the mount's position is not known, so no limit guards it: jog to a star that you know and sync on it");
    }
  }

  @Override
  public void restoreModel(StateFile.Values values) {
    if (!Arrays.equals(values.get("build", 3), configuration())) {
      throw new IllegalArgumentException("the geometry, a step's size or a sense has changed");
    }
    backlash.restore(values);
    pec.restore(values);
    model.restore(values);
  }

  @Override
  public void restorePosition(StateFile.Values values) {
    double[] counts = values.within("steps", 2, Integer.MAX_VALUE);
    double[] slack = values.get("slack", 2);
    for (int axis = 0; axis < 2; axis++) {
      motors.get(axis).restoreCount((long) counts[axis], (long) slack[axis]);
    }
  }

  /** The geometry and step sizes. Stored counts are valid only while these are unchanged. */
  private double[] configuration() {
    int kind =
        switch (geometry) {
          case FORK -> 0;
          case GERMAN -> 1;
          case ALT_AZIMUTH -> 2;
        };
    return new double[] {kind, motors.get(0).signedStep(), motors.get(1).signedStep()};
  }

  /** The angle through which the primary motor has turned. */
  double turned() {
    return motors.get(0).exact() * motors.get(0).step();
  }

  /** The angles through which the axes have turned. */
  Axes counted() {
    return motors
        .angles(
            motors.get(0).exact() - backlash.hidden(0), motors.get(1).exact() - backlash.hidden(1))
        .minus(new Axes(pec.correction(turned()), 0));
  }

  AxisReading reading(int axis) {
    StepperMotor motor = motors.get(axis);
    return new AxisReading(
        motor.exact(),
        new Angle(motor.step()),
        new Angle(counted().get(axis) - motor.exact() * motor.step()),
        new Angle(model.kinematics().index().get(axis)));
  }

  boolean trusted() {
    return trusted;
  }

  void trust() {
    trusted = true;
  }

  /**
   * Marks the position as unknown after lost steps. The worm's phase is lost too, so periodic-error
   * correction ends.
   */
  void distrust() {
    trusted = false;
    if (pec.mode() != PeriodicError.Mode.OFF) {
      pec.setMode(PeriodicError.Mode.OFF, 0);
      context
          .events()
          .warn("periodic-error correction is off, as the worm's place is lost; record it again");
    }
    store.modelChanged();
  }

  @Override
  public boolean isPositionSettled() {
    return trusted && motors.still();
  }

  @Override
  public Map<String, double[]> positionValues() {
    StepperMotor first = motors.get(0);
    StepperMotor second = motors.get(1);
    return Map.of(
        "steps",
        new double[] {(double) first.count(), (double) second.count()},
        "slack",
        new double[] {(double) first.slack(), (double) second.slack()});
  }

  @Override
  public Map<String, double[]> modelValues() {
    Map<String, double[]> values = new HashMap<>(model.stored());
    values.putAll(pec.stored());
    values.putAll(backlash.stored());
    values.put("build", configuration());
    return values;
  }
}

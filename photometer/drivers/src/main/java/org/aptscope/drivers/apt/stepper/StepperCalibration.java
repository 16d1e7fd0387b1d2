package org.aptscope.drivers.apt.stepper;

import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PeriodicError.Mode;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.driver.Pose;
import org.aptscope.core.mount.model.Axes;
import org.aptscope.core.mount.model.Kinematics;
import org.aptscope.core.search.Offset;
import org.jspecify.annotations.Nullable;

/** Applies syncs and centrings to the pointing model, and records the periodic error. */
final class StepperCalibration {
  // No search reaches this far, so a star that seems to be further off means a wrong name or a
  // wrong clock.
  private static final double IMPLAUSIBLE_DEGREES = 5;

  // After a crash, a run looks for its stars where the model on disk puts them.
  private static final double MOST_UNSAVED_ARCSECONDS = 25;

  private final Context context;
  private final AxisState axisState;
  private Offset unsaved = Offset.NONE;

  StepperCalibration(Context context, AxisState axisState) {
    this.context = context;
    this.axisState = axisState;
  }

  void sync(ObservedPosition place, PierSide side, boolean afresh) {
    if (!axisState.model.canSyncOn(axisState.counted(), place, afresh)) {
      throw new Refused(
          Refusal.NEAR_POLE,
          (axisState.geometry == Geometry.ALT_AZIMUTH
                  ? "a star so near the zenith cannot fix the azimuth"
                  : "a star so near the pole cannot fix the hour angle")
              + "; first sync on one more than 15 degrees from it");
    }
    Kinematics before = axisState.model.kinematics();
    if (afresh) {
      axisState.model.anchor(axisState.counted(), place, side);
    }
    if (!axisState.model.learn(axisState.counted(), place, true)) {
      context
          .events()
          .warn(
              "that sync disagrees with the pointing model's stars: the position follows it, but the model leaves it out");
    }

    followWithSensors(before, place, afresh);
    axisState.trust();
    axisState.store.modelChanged();
  }

  void centred(ObservedPosition place) {
    Kinematics before = axisState.model.kinematics();
    ObservedPosition here = before.pose(axisState.counted()).place();
    if (place.separation(here).degrees() > IMPLAUSIBLE_DEGREES
        || !axisState.model.learn(axisState.counted(), place, false)) {
      context.events().info("the pointing model leaves out a centring that disagrees with it");
    }
    followWithSensors(before, place, false);
    ObservedPosition now = axisState.model.kinematics().pose(axisState.counted()).place();
    unsaved = unsaved.plus(Offset.between(context.skyNow().icrs(here), context.skyNow().icrs(now)));
    if (unsaved.length() > MOST_UNSAVED_ARCSECONDS) {
      unsaved = Offset.NONE;
      axisState.store.modelChanged();
    } else {
      axisState.store.modelRefined();
    }
  }

  private void followWithSensors(Kinematics before, ObservedPosition star, boolean afresh) {
    ObservedPosition believed = before.pose(axisState.counted()).place();
    boolean followed =
        axisState
                .model
                .kinematics()
                .pose(axisState.counted())
                .place()
                .separation(star)
                .compareTo(believed.separation(star))
            < 0;
    if (afresh || followed) {
      axisState.sensors.followStar(
          axisState.model.kinematics().index().minus(before.index()),
          believed.separation(star),
          afresh);
    }
  }

  /** An uncertain mount is centred on a star. The counts were wrong, so the model is left alone. */
  void foundAt(ObservedPosition place) {
    Axes counted = axisState.counted();
    axisState.shiftCounts(axisState.model.kinematics().near(place, counted).minus(counted));
    axisState.trust();
    context.events().info("the field is found, so the mount's position is known again");
  }

  /** Whether the settings in use give a motor another step, in size or sense, than it has. */
  boolean isStepOutdated() {
    return axisState.motors.get(0).signedStep() != StepperMotor.signedStep(context, 0)
        || axisState.motors.get(1).signedStep() != StepperMotor.signedStep(context, 1);
  }

  /** The model's stars, the worm's phase and the sensors' places were noted in the old steps. */
  void adoptSettings(@Nullable Pose here) {
    boolean outdated = isStepOutdated();
    axisState.motors.get(0).configure(context);
    axisState.motors.get(1).configure(context);
    if (!outdated) {
      return;
    }
    if (axisState.pec.mode() != Mode.OFF) {
      axisState.pec.setMode(Mode.OFF, 0);
      context.events().warn("periodic-error correction is off, as it was recorded in other steps");
    }

    axisState.sensors.forget();
    axisState.model.clear(axisState.counted());
    if (here != null) {
      sync(here.place(), here.side(), true);
    }
    axisState.store.modelChanged();
  }

  void setPecMode(Mode mode, boolean steadilyTracking) {
    if (mode == Mode.RECORDING && !steadilyTracking) {
      throw new Refused(
          Refusal.WRONG_STATE, "periodic error is recorded while tracking; track a star first");
    }
    axisState.pec.setMode(mode, axisState.turned());
  }

  /** Ends a recording of the periodic error when it is complete, or spoilt. */
  void followRecording(boolean steadilyTracking) {
    if (axisState.pec.mode() == Mode.RECORDING && !steadilyTracking) {
      axisState.pec.setMode(Mode.OFF, 0);
      context.events().warn("the periodic-error recording is abandoned, as tracking was disturbed");
    } else if (axisState.pec.finishRecording(axisState.turned())) {
      axisState.store.modelChanged();
      context.events().info("the periodic error is recorded, and is now being corrected");
    }
  }
}

package org.aptscope.core.mount.stepper;

import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.PeriodicError.Mode;
import org.aptscope.core.mount.PierSide;

/** What teaches the mount: syncs, centrings, backlash and the periodic-error table. */
final class Tuner {
  // No search reaches this far, so a star that seems to means a wrong name or a wrong clock.
  private static final double WILD_DEGREES = 5;

  // Nearer the pole, a polar axis 4 arcminutes out can put the hour angle a quarter of a degree
  // out.
  private static final double POLAR_DEGREES = 75;

  private final Context context;
  private final Gears gears;

  Tuner(Context context, Gears gears) {
    this.context = context;
    this.gears = gears;
  }

  void sync(ObservedPosition place, PierSide side, boolean afresh) {
    if (afresh) {
      gears.alignment.anchor(gears.counted(), place, side);
    }
    if (!gears.alignment.learn(gears.counted(), place, true)) {
      context
          .events()
          .warn(
              "that sync disagrees with the pointing model's stars: the position follows it, but the model leaves it out");
    }
    if (gears.geometry != Geometry.ALT_AZIMUTH && Math.abs(place.dec().degrees()) > POLAR_DEGREES) {
      context
          .events()
          .warn(
              "a star so near the pole says little of the hour angle; sync on one further from it too");
    }
    gears.trust();
    gears.changed();
  }

  void centred(ObservedPosition place) {
    ObservedPosition here = gears.alignment.kinematics().pose(gears.counted()).place();
    if (place.separation(here).degrees() > WILD_DEGREES
        || !gears.alignment.learn(gears.counted(), place, false)) {
      context.events().info("the pointing model leaves out a centring that disagrees with it");
    }
    gears.refined();
  }

  void tune(MountCommand command, boolean steadilyTracking) {
    if (command instanceof MountCommand.SetBacklash set) {
      gears.backlash.set(set.direction(), set.steps());
    } else if (command instanceof MountCommand.LoadPeriodicError load) {
      gears.worm.load(load.firstBin(), load.arcseconds());
    } else if (command instanceof MountCommand.SetPeriodicErrorMode set) {
      if (set.mode() == Mode.RECORDING && !steadilyTracking) {
        throw new Refused(
            Refusal.WRONG_STATE, "periodic error is recorded while tracking; track a star first");
      }
      gears.worm.setMode(set.mode(), gears.turned());
    } else {
      gears.alignment.clear(gears.counted());
    }
    gears.changed();
  }

  /** Ends a recording of the periodic error when it is complete, or spoilt. */
  void followRecording(boolean steadilyTracking) {
    if (gears.worm.mode() == Mode.RECORDING && !steadilyTracking) {
      gears.worm.setMode(Mode.OFF, 0);
      context.events().warn("the periodic-error recording is abandoned, as tracking was disturbed");
    } else if (gears.worm.finishRecording(gears.turned())) {
      gears.changed();
      context.events().info("the periodic error is recorded, and is now being corrected");
    }
  }
}

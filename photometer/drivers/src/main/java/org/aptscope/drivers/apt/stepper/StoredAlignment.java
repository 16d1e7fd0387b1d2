package org.aptscope.drivers.apt.stepper;

import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Context;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.control.MountPreferences;
import org.aptscope.core.mount.model.Axes;
import org.aptscope.drivers.apt.PdBoard;

/** Puts a home's position files into the state that an observer would have left them in. */
public final class StoredAlignment {
  private StoredAlignment() {}

  /**
   * As after a sync with the counts at zero and, if there are home sensors, one homing.
   *
   * @param toSensors the steps from there to each sensor's edge, with DIR high as positive
   */
  public static void write(
      Context context, PdBoard board, ObservedPosition place, PerAxis<Long> toSensors) {
    erase(context);
    AxisState state = new AxisState(context, board, true);
    state.model.anchor(Axes.ZERO, place, PierSide.usualFor(place));
    if (state.sensors.fitted()) {
      state.sensors.learn(
          new Axes(
              toSensors.primary() * state.motors.get(0).signedStep(),
              toSensors.secondary() * state.motors.get(1).signedStep()));
    }
    state.trust();
    state.store.saveNow();
  }

  /** As in a new home. */
  public static void erase(Context context) {
    CheckpointStore.file(context).delete();
    PositionStore.erase(context);
    MountPreferences.forgetParked(context);
  }
}

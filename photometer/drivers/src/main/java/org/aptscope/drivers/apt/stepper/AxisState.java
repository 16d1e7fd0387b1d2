package org.aptscope.drivers.apt.stepper;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Context;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.mount.model.Axes;
import org.aptscope.core.mount.model.PointingModel;
import org.aptscope.core.mount.store.StateFile;
import org.aptscope.drivers.apt.PdBoard;
import org.jspecify.annotations.Nullable;

/**
 * Everything between the motors and the sky, whether it can be trusted, and its keeping on disk.
 *
 * <p>The position's file exists only while it is true: it is written at rest and removed before the
 * next step. So neither a crash nor a full disk can leave a stale position to be believed.
 */
final class AxisState {
  private static final long SETTLE_NANOS = Duration.ofSeconds(2).toNanos();
  private static final long RETRY_NANOS = Duration.ofMinutes(1).toNanos();
  // Centrings come every few seconds, and an SD card should not be written as often.
  private static final long LAZY_NANOS = Duration.ofMinutes(20).toNanos();

  final Geometry geometry;
  final StepperMotors motors;
  final PointingModel model;
  final PecTable pec;
  final Backlash backlash = new Backlash();

  private final Context context;
  private final StateFile positionFile;
  private final StateFile modelFile;
  // A position that is given at each start has nothing to keep for the next.
  private final boolean keeps;
  private boolean trusted;
  private boolean positionOnDisk;
  private boolean stalePositionOnDisk;
  private boolean modelOnDisk;
  private long positionDue;
  private long modelDue;

  AxisState(Context context, PdBoard board, @Nullable ObservedPosition known) {
    this.context = context;
    geometry = context.settings().get(LimitSettings.GEOMETRY);
    positionFile = new StateFile(context, "position.state", "the mount's position");
    modelFile =
        new StateFile(context, "pointing.state", "the pointing model, backlash and periodic error");
    motors = new StepperMotors(context, board, this::withdrawPosition);
    pec = new PecTable(context.settings().get(StepperSettings.WORM_TEETH));
    Axes zero =
        new Axes(
            Math.toRadians(context.settings().get(StepperSettings.PRIMARY.zero())),
            Math.toRadians(context.settings().get(StepperSettings.SECONDARY.zero())));
    model = new PointingModel(geometry, () -> context.sky().site(), zero);
    modelDue = context.clock().nanos() + LAZY_NANOS;
    keeps = known == null;
    positionOnDisk = keeps;
    if (known == null) {
      restore(zero);
    } else {
      model.anchor(
          Axes.ZERO, known, known.hourAngle().radians() < 0 ? PierSide.WEST : PierSide.EAST);
      trusted = true;
    }
  }

  private void restore(Axes zero) {
    modelOnDisk = modelFile.read(this::restoreModel).orElse(false);
    trusted = modelOnDisk && positionFile.read(this::restorePosition).orElse(false);
    if (!trusted) {
      model.restartAt(zero);
      // Until it is known that the gears have met, the first move must assume that they have not.
      motors.get(0).assume(0, Long.MAX_VALUE);
      motors.get(1).assume(0, Long.MAX_VALUE);
      distrust();
      context
          .events()
          .warn(
              "the mount's position is not known, so no limit guards it: jog to a star that you know and sync on it");
    }
  }

  private boolean restoreModel(StateFile.Values values) {
    if (!Arrays.equals(values.get("build", 3), build())) {
      throw new IllegalArgumentException("the geometry, a step's size or a sense has changed");
    }
    backlash.restore(values);
    pec.restore(values);
    model.restore(values);
    return true;
  }

  private boolean restorePosition(StateFile.Values values) {
    double[] counts = values.within("steps", 2, Integer.MAX_VALUE);
    double[] slack = values.get("slack", 2);
    for (int axis = 0; axis < 2; axis++) {
      motors.get(axis).assume((long) counts[axis], (long) slack[axis]);
    }
    return true;
  }

  /** What the stored counts depend on. */
  private double[] build() {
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

  boolean trusted() {
    return trusted;
  }

  void trust() {
    trusted = true;
  }

  /** Steps were lost, and with them the worm's phase. */
  void distrust() {
    trusted = false;
    if (pec.mode() != PeriodicError.Mode.OFF) {
      pec.setMode(PeriodicError.Mode.OFF, 0);
      context
          .events()
          .warn("periodic-error correction is off, as the worm's place is lost; record it again");
    }
    changed();
  }

  /** What the counts mean has changed a little, which can be stored at leisure. */
  void refined() {
    withdrawPosition();
    modelOnDisk = false;
  }

  /** The observer has changed something, which is stored at once. */
  void changed() {
    refined();
    modelDue = context.clock().nanos();
  }

  private void withdrawPosition() {
    positionDue = context.clock().nanos() + SETTLE_NANOS;
    if (positionOnDisk) {
      stalePositionOnDisk = !positionFile.delete();
      positionOnDisk = false;
    }
  }

  /** Writes what is due. */
  void keep() {
    if (!keeps) {
      return;
    }
    long now = context.clock().nanos();
    removeStalePosition();
    if (!modelOnDisk && now - modelDue >= 0) {
      storeModel();
    }
    if (!positionOnDisk && now - positionDue >= 0 && trusted && motors.still()) {
      store();
    }
  }

  /** Writes whatever is not on disk and is true. */
  void store() {
    if (!keeps) {
      return;
    }
    removeStalePosition();
    if (!modelOnDisk) {
      storeModel();
    }
    if (modelOnDisk && !positionOnDisk && trusted && motors.still()) {
      StepperMotor first = motors.get(0);
      StepperMotor second = motors.get(1);
      positionOnDisk =
          positionFile.write(
              Map.of(
                  "steps", new double[] {(double) first.count(), (double) second.count()},
                  "slack", new double[] {(double) first.slack(), (double) second.slack()}));
    }
    positionDue = context.clock().nanos() + RETRY_NANOS;
  }

  /** A read-only disk keeps the file, so it goes as soon as the disk allows. */
  private void removeStalePosition() {
    stalePositionOnDisk = stalePositionOnDisk && !positionOnDisk && !positionFile.delete();
  }

  private void storeModel() {
    Map<String, double[]> values = new HashMap<>(model.stored());
    values.putAll(pec.stored());
    values.putAll(backlash.stored());
    values.put("build", build());
    modelOnDisk = modelFile.write(values);
    modelDue = context.clock().nanos() + LAZY_NANOS;
  }
}

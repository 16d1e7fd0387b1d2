package org.aptscope.drivers.apt.stepper;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.aptscope.astro.Angle;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.AxisReading;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.mount.driver.MountPath;
import org.aptscope.core.mount.model.Axes;
import org.aptscope.core.mount.model.Kinematics;
import org.aptscope.core.mount.model.PointingModel;
import org.aptscope.core.mount.model.PositionUncertainty;
import org.aptscope.core.mount.store.StateFile;
import org.aptscope.drivers.apt.PdBoard;

/** What turns the motors' counts into a place on the sky, and whether that place can be trusted. */
final class AxisState implements PositionStore.Contents {
  final Geometry geometry;
  final StepperMotors motors;
  final PointingModel model;
  final PecTable pec;
  final Backlash backlash = new Backlash();

  final PositionStore store;
  final HomeSensors sensors;
  private final Context context;
  private final CheckpointStore checkpoints;
  private final RoughPosition rough;
  private boolean trusted;

  /** Unless checkpoints are {@code synced} they survive a crash, but not a power cut. */
  AxisState(Context context, PdBoard board, boolean synced) {
    this.context = context;
    geometry = context.settings().get(LimitSettings.GEOMETRY);
    store = new PositionStore(context, this);
    checkpoints = new CheckpointStore(context, synced);
    motors = new StepperMotors(context, board, this::beforeMotion);
    sensors = new HomeSensors(context, motors, geometry, store::modelChanged);
    rough = new RoughPosition(context, motors, checkpoints);
    pec = new PecTable(context.settings().get(StepperSettings.WORM_TEETH));
    Axes zero =
        new Axes(
            Math.toRadians(context.settings().get(StepperSettings.PRIMARY.zero())),
            Math.toRadians(context.settings().get(StepperSettings.SECONDARY.zero())));
    model = new PointingModel(geometry, () -> context.sky().site(), zero);

    restore(zero);
  }

  private void restore(Axes zero) {
    trusted = store.restore();
    if (trusted) {
      return;
    }
    Checkpoint checkpoint = store.hasUsableModel() ? checkpoints.read().orElse(null) : null;
    Axes counts = checkpoint == null ? Axes.ZERO : checkpoint.counts();
    for (int axis = 0; axis < 2; axis++) {
      // The backlash may not have been taken up, so the first move must assume the greatest slack.
      StepperMotor motor = motors.get(axis);
      motor.restoreCount(Math.round(counts.get(axis) / motor.step()), Long.MAX_VALUE);
    }
    if (checkpoint != null && checkpoint.isExact()) {
      trusted = true;
      return;
    }
    if (checkpoint != null) {
      rough.afterRestart(checkpoint);
      endPec();
      return;
    }
    Axes index = model.kinematics().index();
    model.restartAt(zero);
    sensors.indexMoved(model.kinematics().index().minus(index));
    distrust();
  }

  private void beforeMotion() {
    store.withdrawPosition();
    checkpoint();
  }

  /** Brings the files up to date; called after each poll. */
  void save() {
    rough.follow();
    store.saveWhatIsDue();
    checkpoint();
  }

  /** While the board is out of reach it goes on as it was, so the latest checkpoint stands. */
  void checkpoint() {
    if (!trusted && uncertainty().isEmpty()) {
      checkpoints.withdraw();
    } else if (motors.connected() && motors.ratesAreKnown()) {
      checkpoints.cover(
          motors,
          uncertainty().orElse(PositionUncertainty.NONE),
          store.hasUsableModel() && !store.hasPosition());
    }
  }

  Optional<PositionUncertainty> uncertainty() {
    return rough.uncertainty();
  }

  /** A motion as it will be by the counts, and from wherever else the axes may be. */
  MountPath path(Kinematics kinematics, Function<Kinematics, MountPath> motion) {
    MountPath path = motion.apply(kinematics);
    return new MountPath(
        path.seconds(),
        path.topRate(),
        path.poses(),
        uncertainty().stream()
            .flatMap(doubt -> doubt.outline().stream())
            .map(error -> motion.apply(kinematics.displaced(error)))
            .toList());
  }

  /** Corrects the counts, and moves nothing. */
  void shiftCounts(Axes by) {
    rough.shift(by);
    sensors.restart();
  }

  /** The board has lost its counts in motion. False if nothing is left to go by. */
  boolean estimateAfterReset() {
    trusted = false;
    sensors.restart();
    if (!rough.afterReset()) {
      return false;
    }
    endPec();
    return true;
  }

  /** Both axes have crossed their home sensors at these counts. */
  void homed(Axes edges) {
    Axes known = sensors.edges().orElse(null);
    if (known == null || (trusted && sensors.isLoose())) {
      if (!trusted) {
        throw new Refused(Refusal.POSITION_UNTRUSTED, "the home sensors' places are not known");
      }
      sensors.learn(edges);
      context.events().info("the places of the home sensors are stored");
      return;
    }
    Axes error = known.minus(edges);
    shiftCounts(error);
    trust();
    context
        .events()
        .info(
            String.format(
                Locale.ROOT,
                "the home sensors are found; the axes were out by %.3f and %.3f degrees",
                Math.toDegrees(error.primary()),
                Math.toDegrees(error.secondary())));
  }

  @Override
  public void restoreModel(StateFile.Values values) {
    if (!Arrays.equals(values.get("build", 3), configuration())) {
      throw new IllegalArgumentException("the geometry, a step's size or a sense has changed");
    }
    backlash.restore(values);
    pec.restore(values);
    model.restore(values);
    sensors.restore(values);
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

  /** How far the motors must go for the axes to turn by so much, given the worm's error. */
  Axes motorTurn(Axes axes) {
    double from = turned();
    return axes.plus(new Axes(pec.correction(from + axes.primary()) - pec.correction(from), 0));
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
    rough.end();
    checkpoints.withdraw();
    store.withdrawPosition();
  }

  /**
   * Marks the position as unknown after lost steps. The worm's phase is lost too, so periodic-error
   * correction ends.
   */
  void distrust() {
    trusted = false;
    rough.end();
    checkpoints.withdraw();
    endPec();
    store.modelChanged();
  }

  private void endPec() {
    if (pec.mode() != PeriodicError.Mode.OFF) {
      pec.setMode(PeriodicError.Mode.OFF, 0);
      context
          .events()
          .warn("periodic-error correction is off, as the worm's place is lost; record it again");
      store.modelChanged();
    }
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
    values.putAll(sensors.stored());
    values.put("build", configuration());
    return values;
  }
}

package org.aptscope.drivers.apt.stepper;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.AxisReading;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.DriveSettings;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.ModelFit;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.mount.driver.MountPath;
import org.aptscope.core.mount.driver.Pose;
import org.aptscope.core.mount.driver.PositionRecovery;
import org.aptscope.core.mount.driver.SlewRoute;
import org.aptscope.core.mount.model.Axes;
import org.aptscope.core.mount.model.Kinematics;
import org.aptscope.drivers.apt.PdBoard;
import org.jspecify.annotations.Nullable;

/** The APT's two steppers as a mount's driver. */
public final class StepperDriver implements MountDriver {
  // The board is told where to stop, so this need cover only the time between two checks of the
  // limits.
  private static final Duration REACTION = Duration.ofMillis(150);
  private static final double LEAST_SOFT_LIMIT_SECONDS = 10;
  private static final double SAME_FIELD_DEGREES = 5;
  // The route is worked out from the board's own ramps, but the axes start a moment apart.
  private static final double ROUTE_UNCERTAINTY = 0.03;

  private final Context context;
  private final AxisState axisState;
  private final TrackingRates tracker;
  private final ManualMotion manual;
  private final MotionController controller;
  private final OffsetPlanner offsets;
  private final StepperCalibration calibration;
  private final StepperRecovery recovery;
  private Capabilities capabilities;
  private @Nullable Status status;

  /** Unless checkpoints are {@code synced} they survive a crash, but not a power cut. */
  public StepperDriver(Context context, PdBoard board, boolean synced) {
    this.context = context;
    axisState = new AxisState(context, board, synced);
    if (!axisState.trusted() && axisState.uncertainty().isEmpty()) {
      context
          .events()
          .warn(
              "the mount's position is not known, so no limit guards it: "
                  + (axisState.sensors.edges().isPresent() ? "send it home, or " : "")
                  + "jog to a star that you know and sync on it");
    }
    tracker = new TrackingRates(context, axisState.geometry);
    manual = new ManualMotion(axisState);
    controller = new MotionController(context.clock(), axisState, tracker, manual);
    offsets = new OffsetPlanner(axisState, context.scope());
    calibration = new StepperCalibration(context, axisState);
    recovery = new StepperRecovery(axisState, controller, this::change, this::foundAt);
    capabilities = capabilitiesAt(axisState, context.scope().fastStepsPerSecond());
  }

  private static Capabilities capabilitiesAt(AxisState axisState, double fast) {
    EnumSet<Feature> features = EnumSet.allOf(Feature.class);
    if (axisState.geometry != Geometry.GERMAN) {
      features.remove(Feature.SET_PIER_SIDE);
    }
    if (axisState.geometry == Geometry.ALT_AZIMUTH) {
      features.remove(Feature.PERIODIC_ERROR);
    }
    return new Capabilities(
        axisState.geometry,
        features,
        EnumSet.allOf(TrackingMode.class),
        new Angle(axisState.motors.angles(fast, fast).largest()));
  }

  @Override
  public Capabilities capabilities() {
    return capabilities;
  }

  @Override
  public Status status() {
    if (status == null) {
      StepperMotors motors = axisState.motors;
      status =
          new Status(
              motors.connected(),
              axisState.trusted(),
              axisState.model.kinematics().pose(axisState.counted()),
              motors.nanos(),
              controller.moving(),
              controller.tracking(),
              new PerAxis<>(controller.guiding(0), controller.guiding(1)));
    }
    return status;
  }

  /** Runs an action that changes the status, and discards the cached one. */
  private void change(Runnable action) {
    status = null;
    action.run();
  }

  @Override
  public void poll() {
    change(controller::poll);
    calibration.followRecording(controller.tracking() && !controller.slewing());
    change(axisState::save);
  }

  @Override
  public Duration maxPollInterval() {
    return controller.maxPollInterval();
  }

  @Override
  public Optional<String> takeFault() {
    return controller.takeFault();
  }

  @Override
  public List<SlewRoute> routes(MountTarget target, PierSide side) {
    long now = context.clock().nanos();
    TargetTrack track = TargetTrack.of(target, context);
    Kinematics kinematics = axisState.model.kinematicsAt(track.at(now, 0));
    return SlewLegs.all(axisState, kinematics, track, side, now).stream()
        .map(
            way ->
                new SlewRoute(
                    axisState.path(
                        kinematics,
                        each -> new SlewLegs(axisState.motors, each, way.points()).path()),
                    () -> slew(target, track, way)))
        .toList();
  }

  @Override
  public boolean slewsToEitherSide() {
    return true;
  }

  @Override
  public Optional<PerAxis<AxisReading>> axes() {
    return Optional.of(new PerAxis<>(axisState.reading(0), axisState.reading(1)));
  }

  private void slew(MountTarget target, TargetTrack track, SlewLegs way) {
    ObservedPosition place = track.places().apply(0);
    if (place.separation(status().pose().place()).degrees() > SAME_FIELD_DEGREES) {
      tracker.trim(Axes.ZERO);
    }
    axisState.model.beginSlewTo(place);
    change(
        () -> controller.slew(way, track, target instanceof MountTarget.Moving body ? body : null));
  }

  @Override
  public SlewRoute offset(Steps steps) {
    return offset(steps, Double.POSITIVE_INFINITY);
  }

  @Override
  public SlewRoute offset(Steps steps, double mostStepsPerSecond) {
    return offsets.plan(
        steps,
        mostStepsPerSecond,
        controller.offsetting(),
        move -> change(() -> controller.offset(move)));
  }

  @Override
  public MountPath forecast(PerAxis<Angle> jogRates, double seconds) {
    return onTopOfTracking(
        manual.onAxes(jogRates.primary().radians(), jogRates.secondary().radians()), seconds);
  }

  @Override
  public MountPath forecastPulse(Axis axis, Angle rate, double seconds) {
    return onTopOfTracking(controller.pulseRates(index(axis), rate.radians()), seconds);
  }

  private MountPath onTopOfTracking(Axes extra, double seconds) {
    Axes here = axisState.counted();
    Axes rates = extra.plus(axisState.motors.rates());
    return axisState.path(
        axisState.model.kinematics(),
        kinematics ->
            new MountPath(
                seconds,
                new Angle(Math.abs(rates.primary()) + Math.abs(rates.secondary())),
                later -> kinematics.pose(here.plus(rates.times(later)))));
  }

  @Override
  public void clearFor(double seconds) {
    manual.run(seconds);
    axisState.motors.limitTo(
        manual.jogging() ? Math.max(seconds, LEAST_SOFT_LIMIT_SECONDS) : seconds);
  }

  @Override
  public double routeUncertainty() {
    return ROUTE_UNCERTAINTY;
  }

  @Override
  public Duration reaction() {
    return REACTION;
  }

  @Override
  public void halt() {
    change(controller::halt);
  }

  @Override
  public void track(boolean on) {
    change(() -> controller.track(on));
  }

  @Override
  public void setRates(TrackingMode mode, PerAxis<Angle> rateOffsets) {
    tracker.setRates(mode, rateOffsets);
  }

  @Override
  public void trimTracking(double west, double north) {
    tracker.trim(
        new Axes(
            -west * context.scope().raStep().radians(),
            north * context.scope().decStep().radians()));
  }

  @Override
  public OptionalInt approachSteps() {
    return OptionalInt.of(axisState.motors.get(0).approach());
  }

  @Override
  public void setApproachSteps(int steps) {
    axisState.motors.get(0).setApproach(steps);
    axisState.motors.get(1).setApproach(steps);
  }

  @Override
  public Optional<DriveSettings> driveSettings() {
    return Optional.of(StepperSettings.DRIVES);
  }

  @Override
  public void setTopSpeed(double stepsPerSecond) {
    axisState.motors.get(0).setTopSpeed(stepsPerSecond);
    axisState.motors.get(1).setTopSpeed(stepsPerSecond);
  }

  @Override
  public void adoptSettings(@Nullable Pose here) {
    if (here == null && calibration.isStepOutdated()) {
      distrust(
          "a step's size or sense was changed away from the star; jog to a star and sync on it");
    }
    change(() -> calibration.adoptSettings(here));
    setApproachSteps(context.settings().get(StepperSettings.APPROACH));
    capabilities = capabilitiesAt(axisState, context.scope().fastStepsPerSecond());
    tracker.refresh();
  }

  @Override
  public void jog(Axis axis, Angle rate) {
    change(() -> manual.jog(index(axis), rate.radians()));
  }

  @Override
  public void guide(Axis axis, Angle rate, Duration time) {
    change(() -> controller.guide(index(axis), rate.radians(), time));
  }

  private static int index(Axis axis) {
    return axis == Axis.PRIMARY ? 0 : 1;
  }

  @Override
  public void sync(MountTarget target, PierSide side, boolean afresh) {
    ObservedPosition place = freshPlace(target);
    calibration.sync(place, side, afresh || !axisState.trusted());
    tracker.refresh();
  }

  @Override
  public void centred(IcrsPosition star) {
    ObservedPosition place = freshPlace(new MountTarget.Catalogue(star));
    if (axisState.trusted()) {
      calibration.centred(place);
      tracker.refresh();
    }
  }

  private void foundAt(IcrsPosition star) {
    ObservedPosition place = freshPlace(new MountTarget.Catalogue(star));
    if (axisState.uncertainty().isPresent()) {
      calibration.foundAt(place);
      tracker.refresh();
    }
  }

  /** Reads the counters, and gives where the target was at that moment. */
  private ObservedPosition freshPlace(MountTarget target) {
    change(controller::readAgain);
    if (!axisState.motors.connected()) {
      throw new Refused(Refusal.NOT_CONNECTED, MotionController.NO_ANSWER);
    }
    return TargetTrack.of(target, context).at(axisState.motors.nanos(), 0);
  }

  @Override
  public void distrust(String why) {
    change(() -> controller.losePosition(why));
  }

  @Override
  public boolean goesByHostClock() {
    return true;
  }

  @Override
  public Optional<ModelFit> modelFit() {
    return Optional.of(axisState.model.fit());
  }

  @Override
  public Tuning tuning() {
    return new Tuning(
        axisState.backlash.steps(),
        axisState.pec.state(axisState.turned()),
        axisState.model.summary());
  }

  @Override
  public void setBacklash(Direction direction, int steps) {
    recalibrate(() -> axisState.backlash.set(direction, steps));
  }

  @Override
  public void setPecMode(PeriodicError.Mode mode) {
    recalibrate(() -> calibration.setPecMode(mode, controller.tracking() && !controller.slewing()));
  }

  @Override
  public void loadPec(int firstBin, List<Double> arcseconds) {
    recalibrate(() -> axisState.pec.load(firstBin, arcseconds));
  }

  @Override
  public void clearModel() {
    recalibrate(() -> axisState.model.clear(axisState.counted()));
  }

  private void recalibrate(Runnable action) {
    change(action);
    axisState.store.modelChanged();
    tracker.refresh();
  }

  @Override
  public PositionRecovery recovery() {
    return recovery;
  }

  @Override
  public void close() {
    halt();
    track(false);
    try {
      change(controller::readAgain);
    } finally {
      axisState.store.saveNow();
      axisState.checkpoint();
    }
  }
}

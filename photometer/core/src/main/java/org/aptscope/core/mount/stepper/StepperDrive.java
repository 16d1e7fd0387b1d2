package org.aptscope.core.mount.stepper;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.board.PdBoard;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.mount.Target;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.drive.Drive;
import org.aptscope.core.mount.drive.Path;
import org.aptscope.core.mount.drive.Route;
import org.aptscope.core.mount.model.Axes;
import org.aptscope.core.mount.model.Kinematics;
import org.jspecify.annotations.Nullable;

/** The APT's two steppers as a drive: turns the guard's orders into motions of the pilot. */
public final class StepperDrive implements Drive {
  // The board is given the point to stop at, so this need cover only the time between two looks.
  private static final Duration REACTION = Duration.ofMillis(150);
  private static final double LEAST_FENCE_SECONDS = 10;
  private static final double SAME_FIELD_DEGREES = 5;

  private final Context context;
  private final Gears gears;
  private final Tracker tracker;
  private final Paddle paddle;
  private final Pilot pilot;
  private final Offsets offsets;
  private final Tuner tuner;
  private final Capabilities capabilities;
  private @Nullable Status status;

  /** {@code known} is where it points, or null to go by what the home has stored. */
  public StepperDrive(Context context, PdBoard board, @Nullable ObservedPosition known) {
    this.context = context;
    gears = new Gears(context, board, known);
    tracker = new Tracker(context, gears.geometry);
    paddle = new Paddle(gears);
    pilot = new Pilot(context.clock(), gears, tracker, paddle);
    offsets = new Offsets(gears, context.scope());
    tuner = new Tuner(context, gears);
    EnumSet<Feature> features = EnumSet.allOf(Feature.class);
    if (gears.geometry != Geometry.GERMAN) {
      features.remove(Feature.SET_PIER_SIDE);
    }
    if (gears.geometry == Geometry.ALT_AZIMUTH) {
      features.remove(Feature.PERIODIC_ERROR);
    }
    double fast = context.scope().fastStepsPerSecond();
    capabilities =
        new Capabilities(
            gears.geometry,
            features,
            EnumSet.allOf(TrackingMode.class),
            new Angle(gears.motors.angles(fast, fast).largest()));
  }

  @Override
  public Capabilities capabilities() {
    return capabilities;
  }

  @Override
  public Status status() {
    if (status == null) {
      Motors motors = gears.motors;
      status =
          new Status(
              motors.connected(),
              gears.trusted(),
              gears.alignment.kinematics().pose(gears.counted()),
              motors.nanos(),
              pilot.moving(),
              pilot.tracking(),
              new PerAxis<>(pilot.guiding(0), pilot.guiding(1)));
    }
    return status;
  }

  /** Runs something after which the status is no longer what it was. */
  private void change(Runnable action) {
    status = null;
    action.run();
  }

  @Override
  public void poll() {
    change(pilot::poll);
    tuner.followRecording(pilot.tracking() && !pilot.slewing());
    gears.keep();
  }

  @Override
  public Duration patience() {
    return pilot.patience();
  }

  @Override
  public Optional<String> takeMishap() {
    return pilot.takeMishap();
  }

  @Override
  public List<Route> routes(Target target, PierSide side) {
    long now = context.clock().nanos();
    Course course = Course.of(target, context);
    Kinematics kinematics = gears.alignment.kinematicsAt(course.at(now, 0));
    return Itinerary.all(gears, kinematics, course, side, now).stream()
        .map(way -> new Route(way.path(), () -> slew(target, course, way)))
        .toList();
  }

  private void slew(Target target, Course course, Itinerary way) {
    ObservedPosition place = course.places().apply(0);
    if (place.separation(status().pose().place()).degrees() > SAME_FIELD_DEGREES) {
      tracker.trim(Axes.ZERO);
    }
    gears.alignment.leaveFor(place);
    change(() -> pilot.slew(way, course, target instanceof Target.Moving body ? body : null));
  }

  @Override
  public Route offset(Steps steps) {
    return offsets.plan(steps, pilot.offsetting(), move -> change(() -> pilot.offset(move)));
  }

  @Override
  public Path forecast(PerAxis<Angle> jogRates, double seconds) {
    Kinematics kinematics = gears.alignment.kinematics();
    Axes here = gears.counted();
    Axes rates =
        paddle
            .onAxes(jogRates.primary().radians(), jogRates.secondary().radians())
            .plus(gears.motors.rates());
    return new Path(
        seconds,
        new Angle(Math.abs(rates.primary()) + Math.abs(rates.secondary())),
        later -> kinematics.pose(here.plus(rates.times(later))));
  }

  @Override
  public void clearFor(double seconds) {
    paddle.run(seconds);
    gears.motors.enclose(paddle.jogging() ? Math.max(seconds, LEAST_FENCE_SECONDS) : seconds);
  }

  @Override
  public Duration reaction() {
    return REACTION;
  }

  @Override
  public void halt() {
    change(pilot::halt);
  }

  @Override
  public void track(boolean on) {
    change(() -> pilot.track(on));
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
  public void jog(Axis axis, Angle rate) {
    change(() -> paddle.jog(index(axis), rate.radians()));
  }

  @Override
  public void guide(Axis axis, Angle rate, Duration time) {
    change(() -> pilot.guide(index(axis), rate.radians(), time));
  }

  private static int index(Axis axis) {
    return axis == Axis.PRIMARY ? 0 : 1;
  }

  @Override
  public void sync(Target target, PierSide side, boolean afresh) {
    ObservedPosition place = freshPlace(target);
    tuner.sync(place, side, afresh || !gears.trusted());
    tracker.refresh();
  }

  @Override
  public void centred(IcrsPosition star) {
    ObservedPosition place = freshPlace(new Target.Catalogue(star));
    if (gears.trusted()) {
      tuner.centred(place);
      tracker.refresh();
    }
  }

  /** Reads the counters, and gives where the target was at that moment. */
  private ObservedPosition freshPlace(Target target) {
    change(pilot::readAgain);
    if (!gears.motors.connected()) {
      throw new Refused(Refusal.NOT_CONNECTED, Pilot.NO_ANSWER);
    }
    return Course.of(target, context).at(gears.motors.nanos(), 0);
  }

  @Override
  public void distrust(String why) {
    change(() -> pilot.lose(why));
  }

  @Override
  public boolean goesByHostClock() {
    return true;
  }

  @Override
  public Tuning tuning() {
    return new Tuning(
        gears.backlash.steps(), gears.worm.state(gears.turned()), gears.alignment.summary());
  }

  @Override
  public void tune(MountCommand command) {
    change(() -> tuner.tune(command, pilot.tracking() && !pilot.slewing()));
    tracker.refresh();
  }

  @Override
  public void close() {
    halt();
    track(false);
    try {
      change(pilot::readAgain);
    } finally {
      gears.store();
    }
  }
}

package org.aptscope.core.mount.control;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.core.Caller;
import org.aptscope.core.CommandTable;
import org.aptscope.core.Context;
import org.aptscope.core.Polled;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.DriveSettings;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountState.Motion;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.SlewPlan;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.mount.driver.Pose;
import org.aptscope.core.mount.model.PositionUncertainty;
import org.jspecify.annotations.Nullable;

/** The mount: a driver, under the rules that hold for every make. Nothing here waits for motion. */
public final class Mount implements Polled {

  private final Context context;
  private final MountDriver driver;
  private final MountPreferences preferences;

  private final LimitMonitor limitMonitor;
  private final JogLeases jogs;
  private final MotionSupervisor supervisor;
  private final Sweep sweep;
  private final Slews slews;
  private final Parking parking;
  private final Syncs syncs;

  private TrackingMode mode = TrackingMode.SIDEREAL;
  private PerAxis<Angle> offsets = JogLeases.NONE;

  private @Nullable MountState state;
  private @Nullable MountState lastRead;

  public Mount(Context context, MountDriver driver) {
    this.context = context;
    this.driver = driver;
    // A wrong horizon or limit ends the start here, before anything can move.
    context.limits();
    preferences = new MountPreferences(context);
    SlewPlanner planner = new SlewPlanner(context, driver);
    limitMonitor = new LimitMonitor(context, driver);
    jogs = new JogLeases(driver, context.clock());
    supervisor = new MotionSupervisor(context, driver, preferences, limitMonitor, jogs);
    sweep = new Sweep(driver, context.clock());
    slews = new Slews(context, driver, planner, supervisor, limitMonitor, sweep);
    parking = new Parking(context, driver, preferences, planner, supervisor, slews);
    syncs = new Syncs(context, driver, supervisor, preferences);
    siteConflict().ifPresent(context.events()::warn);
  }

  /** The part of the sky over which the motion under way may pass. */
  public Sweep sweep() {
    return sweep;
  }

  /** Whether a slew was stopped past a limit, and has yet to be retraced to its start. */
  public boolean isGoingBack() {
    return supervisor.isGoingBack();
  }

  /** Whether that return was given up, so that only jogs may bring it within the limits. */
  public boolean isStranded() {
    return supervisor.isStranded();
  }

  /**
   * If the driver cannot be read, this is the last state that it gave, and {@link #poll} throws.
   */
  public MountState state() {
    try {
      return read();
    } catch (RuntimeException e) {
      if (lastRead == null) {
        throw e;
      }
      return lastRead;
    }
  }

  private MountState read() {
    if (state == null) {
      MountDriver.Status status = driver.status();
      MountDriver.Tuning tuning = driver.tuning();
      state =
          new MountState(
              driver.capabilities(),
              status.connected(),
              supervisor.motion(),
              status.tracking(),
              supervisor.isParked(),
              supervisor.atHome(),
              status.trusted(),
              preferences.needsSyncForSite(),
              uncertainty().map(PositionUncertainty::radius).orElse(null),
              driver.recovery().knowsHomeSensors(),
              status.pointing(context),
              status.pose().side(),
              slews.target(),
              mode,
              offsets,
              jogs.rates(),
              status.guiding(),
              preferences.guideRates(),
              tuning.backlash(),
              tuning.periodicError(),
              tuning.alignment(),
              driver.modelFit().orElse(null),
              driver.axes().orElse(null),
              supervisor.interrupted());
      lastRead = state;
    }
    return state;
  }

  @Override
  public void poll() {
    state = null;
    driver.poll();
    slews.follow();
    parking.watchPark();
    read();
  }

  @Override
  public Duration maxPollInterval() {
    Duration own = supervisor.maxPollInterval();
    Duration drives = driver.maxPollInterval();
    return own.compareTo(drives) < 0 ? own : drives;
  }

  public void addHandlers(CommandTable table) {
    on(table, MountCommand.Stop.class, (caller, stop) -> supervisor.stop("stopped by " + caller));
    on(table, MountCommand.Goto.class, slews::goTo);
    on(table, MountCommand.Sync.class, (caller, sync) -> syncs.sync(sync.target(), sync.force()));
    on(table, MountCommand.Park.class, (caller, park) -> parking.park());
    on(table, MountCommand.GoBack.class, (caller, back) -> sweep.slewBegun(supervisor.goBack()));
    on(table, MountCommand.Unpark.class, (caller, unpark) -> parking.unpark(caller));
    on(table, MountCommand.GoHome.class, (caller, home) -> parking.goHome());
    on(
        table,
        MountCommand.FindSensors.class,
        (caller, find) -> slews.findHome(Motion.HOMING, () -> {}));
    on(table, MountCommand.Suppose.class, (caller, suppose) -> slews.suppose(suppose));
    on(table, MountCommand.FoundAt.class, (caller, found) -> syncs.foundAt(found.star()));
    on(table, MountCommand.Flip.class, (caller, flip) -> slews.flip(flip.side()));
    on(table, MountCommand.Track.class, (caller, track) -> track(track.on()));
    on(table, MountCommand.Jog.class, this::jog);
    on(table, MountCommand.KeepJogging.class, (caller, keep) -> jogs.renew(caller, keep.lease()));
    on(table, MountCommand.EndJog.class, (caller, end) -> jogs.end(end.axis()));
    on(table, MountCommand.Guide.class, (caller, pulse) -> guide(pulse));
    on(table, MountCommand.MoveBy.class, (caller, move) -> slews.moveBy(move));
    on(table, MountCommand.Centred.class, (caller, centred) -> syncs.centred(centred.star()));
    on(
        table,
        MountCommand.TrimTracking.class,
        (caller, trim) -> trimTracking(trim.west(), trim.north()));
    on(
        table,
        MountCommand.SetApproach.class,
        (caller, set) -> driver.setApproachSteps(set.steps()));
    on(
        table,
        MountCommand.TryTopSpeed.class,
        (caller, trial) -> driver.setTopSpeed(trial.stepsPerSecond()));
    on(table, MountCommand.EndTrial.class, (caller, end) -> endTrial(end.doubt(), end.reversed()));
    on(table, MountCommand.SetPark.class, (caller, set) -> parking.setPark());
    on(table, MountCommand.SetHome.class, (caller, set) -> parking.setHome());
    on(
        table,
        MountCommand.SetTrackingMode.class,
        (caller, set) -> setRates(set.mode(), JogLeases.NONE));
    on(
        table,
        MountCommand.SetRateOffset.class,
        (caller, set) -> setRates(mode, offsets.with(set.axis(), set.perSecond())));
    on(
        table,
        MountCommand.SetGuideRate.class,
        (caller, set) -> setGuideRate(set.axis(), set.rate()));
    on(
        table,
        MountCommand.SetBacklash.class,
        (caller, set) -> driver.setBacklash(set.direction(), set.steps()));
    on(
        table,
        MountCommand.SetPeriodicErrorMode.class,
        (caller, set) -> driver.setPecMode(set.mode()));
    on(
        table,
        MountCommand.LoadPeriodicError.class,
        (caller, load) -> driver.loadPec(load.firstBin(), load.arcseconds()));
    on(table, MountCommand.ClearModel.class, (caller, clear) -> syncs.clearModel());
  }

  /** Their places are no better than the sync by which they were stored. */
  public void forgetHomeSensors() {
    state = null;
    driver.recovery().forgetHomeSensors();
  }

  private <C extends MountCommand> void on(
      CommandTable table, Class<C> type, BiConsumer<Caller, C> action) {
    table.on(
        type,
        (caller, command) -> {
          MountCommandChecks.command(command, driver.capabilities());
          state = null;
          action.accept(caller, command);
        });
  }

  private void setGuideRate(Axis axis, double rate) {
    preferences.setGuideRate(axis, rate);
    driver.setGuideRate(axis, rate);
  }

  /** Present while the position is not trusted but is known roughly, as after a crash. */
  public Optional<PositionUncertainty> uncertainty() {
    return driver.recovery().uncertainty();
  }

  /** Whether a goto ends on the side of the pier that it names, with no flip on the way there. */
  public boolean slewsToEitherSide() {
    return driver.slewsToEitherSide();
  }

  private void track(boolean on) {
    if (on) {
      supervisor.requireFree();
    }
    supervisor.track(on);
  }

  private void setRates(TrackingMode newMode, PerAxis<Angle> newOffsets) {
    driver.setRates(newMode, newOffsets);
    mode = newMode;
    offsets = newOffsets;
    limitMonitor.reviewSoon();
  }

  private void jog(Caller caller, MountCommand.Jog jog) {
    Axis axis = jog.direction().axis();
    supervisor.requireFree();
    if (jog.rate().radians() == 0) {
      jogs.end(axis);
      return;
    }
    supervisor.requireNoSlew();
    Angle rate = jog.rate().times(jog.direction().sign());
    double seconds = limitMonitor.secondsOfJogging(jogs.rates().with(axis, rate));
    jogs.start(caller, axis, rate, jog.lease());
    supervisor.begun(Motion.JOGGING);
    sweep.jogging(jogs.rates());
    driver.clearFor(seconds);
  }

  private void guide(MountCommand.Guide guide) {
    Axis axis = guide.direction().axis();
    supervisor.requireFree();
    supervisor.requireStill();
    double fraction = guide.rate() == null ? preferences.guideRates().get(axis) : guide.rate();
    Angle rate = Sky.SIDEREAL_RATE.times(fraction * guide.direction().sign());
    limitMonitor.require(
        "the guide pulse", driver.forecastPulse(axis, rate, guide.time().toNanos() / 1e9));
    driver.guide(axis, rate, guide.time());
    supervisor.begun(Motion.NONE);
  }

  public SlewPlan plan(MountTarget where, @Nullable PierSide side) {
    return slews.plan(where, side);
  }

  /** Empty if the owner has set no park position, and the mount keeps one of its own. */
  public Optional<Angle> distanceFromPark() {
    return parking.distanceFromPark();
  }

  /** How long a small move would take. */
  public Duration timeToMove(Steps steps) {
    return SlewPlanner.duration(driver.offset(steps).path());
  }

  public OptionalInt approachSteps() {
    return driver.approachSteps();
  }

  public Optional<DriveSettings> driveSettings() {
    return driver.driveSettings();
  }

  private void endTrial(@Nullable String doubt, boolean reversed) {
    driver
        .driveSettings()
        .ifPresent(drives -> driver.setApproachSteps(context.settings().get(drives.approach())));
    driver.setTopSpeed(context.scope().fastStepsPerSecond());
    trimTracking(0, 0);
    if (doubt != null) {
      distrust(doubt);
    }
    if (reversed) {
      syncs.provedReversed();
    }
  }

  /**
   * Has the driver follow settings that have changed. The mount must not be slewing or jogging.
   *
   * @param here given the pose by the old settings, the true one, or empty if that is not known
   */
  public void adoptSettings(Function<Pose, Optional<Pose>> here) {
    state = null;
    driver.adoptSettings(here.apply(driver.status().pose()).orElse(null));
    limitMonitor.reviewSoon();
  }

  /** Holds the motion under way to limits that have changed. */
  public void limitsChanged() {
    state = null;
    slews.limitsChanged();
  }

  /** What the observer should know of where the mount is, and where it parks, under the limits. */
  public List<String> limitWarnings() {
    MountDriver.Status status = driver.status();
    List<String> warnings = new ArrayList<>();
    if (status.connected() && status.trusted()) {
      limitMonitor
          .excluding(status.pose())
          .ifPresent(
              limit ->
                  warnings.add(
                      "the telescope is now " + limit.where() + ", and may only move back"));
    }
    parkConflict().ifPresent(warnings::add);
    return warnings;
  }

  /**
   * Takes up a stored site in place of the old one. Gives what the observer must do, if anything.
   */
  public Optional<String> siteChanged(Site old) {
    state = null;
    return syncs.siteChanged(old);
  }

  /** Why the mount cannot point at the sky although it can still park, if that is so. */
  public Optional<String> siteConflict() {
    return syncs.siteConflict();
  }

  public void requireAlignedHere() {
    siteConflict()
        .ifPresent(
            why -> {
              throw new Refused(Refusal.POSITION_UNTRUSTED, why);
            });
  }

  /** Keeps the park position where it is, though the default one follows the limits. */
  public void fixPark() {
    parking.fixPark();
  }

  /** Why the mount could not park, if its park position is outside the limits. */
  public Optional<String> parkConflict() {
    return parking.conflict(limitMonitor);
  }

  /**
   * Loads a whole table of periodic-error corrections and plays it, leaving the position as it is.
   */
  public void playPeriodicError(List<Double> arcseconds) {
    MountState before = state();
    state = null;
    driver.loadPec(0, arcseconds);
    driver.setPecMode(PeriodicError.Mode.PLAYING);
    driver.sync(
        before.tracking()
            ? new MountTarget.OfDate(before.pointing().apparent())
            : new MountTarget.HourAngle(before.pointing().observed()),
        before.pierSide(),
        false);
  }

  private void trimTracking(double west, double north) {
    if (!Double.isFinite(west + north)) {
      throw new Refused(Refusal.INVALID_VALUE, "the tracking trim is not a number");
    }
    driver.trimTracking(west, north);
    limitMonitor.reviewSoon();
  }

  /** The position is not to be relied on: the mount stops, says why, and waits for a sync. */
  public void distrust(String why) {
    state = null;
    driver.distrust(why);
  }

  public boolean goesByHostClock() {
    return driver.goesByHostClock();
  }

  @Override
  public void close() {
    state = null;
    driver.close();
  }
}

package org.aptscope.core.mount.control;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Caller;
import org.aptscope.core.CommandTable;
import org.aptscope.core.Context;
import org.aptscope.core.Outcome;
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
import org.aptscope.core.mount.Pointing;
import org.aptscope.core.mount.SlewPlan;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.mount.driver.Pose;
import org.aptscope.core.mount.driver.SlewRoute;
import org.aptscope.core.mount.model.Axes;
import org.aptscope.core.mount.model.PositionUncertainty;
import org.jspecify.annotations.Nullable;

/** The mount: a driver, under the rules that hold for every make. Nothing here waits for motion. */
public final class Mount implements Polled {
  private static final double LARGE_SYNC_DEGREES = 10;
  private static final double LEFT_PARK_DEGREES = 2;
  private static final double LOWEST_SYNC_DEGREES = -2;

  private final Context context;
  private final MountDriver driver;
  private final MountPreferences preferences;
  private final SlewPlanner planner;
  private final LimitMonitor limitMonitor;
  private final JogLeases jogs;
  private final MotionSupervisor supervisor;
  private final Sweep sweep;
  private final HomeSearch homeSearch;

  private TrackingMode mode = TrackingMode.SIDEREAL;
  private PerAxis<Angle> offsets = JogLeases.NONE;
  private @Nullable ApparentPosition target;
  private @Nullable PierSide sideOnArrival;
  // The axes' settings of sense with which one of them proved to turn the wrong way.
  private @Nullable PerAxis<Boolean> wrongSenses;
  private @Nullable MountState state;
  private @Nullable MountState lastRead;
  private @Nullable ObservedPosition parkedAt;

  public Mount(Context context, MountDriver driver) {
    this.context = context;
    this.driver = driver;
    MountLimits limits = new MountLimits(context.home(), context.settings());
    preferences = new MountPreferences(context);
    planner = new SlewPlanner(context, driver, limits);
    limitMonitor = new LimitMonitor(context, driver, limits);
    jogs = new JogLeases(driver, context.clock());
    supervisor = new MotionSupervisor(context, driver, preferences, limitMonitor, jogs);
    sweep = new Sweep(driver, context.clock());
    homeSearch = new HomeSearch(context, driver, supervisor, limitMonitor);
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
              uncertainty().map(PositionUncertainty::radius).orElse(null),
              driver.recovery().knowsHomeSensors(),
              pointing(status),
              status.pose().side(),
              target,
              mode,
              offsets,
              jogs.rates(),
              status.guiding(),
              preferences.guideRates(),
              tuning.backlash(),
              tuning.periodicError(),
              tuning.alignment(),
              driver.axes().orElse(null),
              supervisor.interrupted());
      lastRead = state;
    }
    return state;
  }

  private Pointing pointing(MountDriver.Status status) {
    // A tracking mount has kept its place among the stars since it was read, not its hour angle.
    double age = status.tracking() ? (context.clock().nanos() - status.nanos()) / 1e9 : 0;
    ObservedPosition read = status.pose().place();
    return Pointing.of(
        new ObservedPosition(read.hourAngle().plus(Sky.SIDEREAL_RATE.times(age)), read.dec()),
        context.skyNow());
  }

  @Override
  public void poll() {
    state = null;
    driver.poll();
    homeSearch.follow();
    supervisor.follow();
    flipOnArrival();
    sweep.follow(supervisor.motion());
    watchPark();
    read();
  }

  /** A hand control or another program can take a mount away from where aptscope parked it. */
  private void watchPark() {
    MountDriver.Status status = driver.status();
    if (!preferences.parked()) {
      parkedAt = null;
    } else if (status.connected() && status.trusted()) {
      ObservedPosition place = status.pose().place();
      if (parkedAt == null || driver.isParked()) {
        parkedAt = place;
      } else if (place.separation(parkedAt).degrees() > LEFT_PARK_DEGREES) {
        preferences.setParked(false);
        context
            .events()
            .warn("the mount has been moved since it was parked, so it no longer counts as parked");
      }
    }
  }

  @Override
  public Duration maxPollInterval() {
    Duration own = supervisor.maxPollInterval();
    Duration drives = driver.maxPollInterval();
    return own.compareTo(drives) < 0 ? own : drives;
  }

  public void addHandlers(CommandTable table) {
    on(table, MountCommand.Stop.class, (caller, stop) -> supervisor.stop("stopped by " + caller));
    on(table, MountCommand.Goto.class, this::goTo);
    on(table, MountCommand.Sync.class, (caller, sync) -> sync(sync.target(), sync.force()));
    on(table, MountCommand.Park.class, (caller, park) -> park());
    on(table, MountCommand.GoBack.class, (caller, back) -> sweep.slewBegun(supervisor.goBack()));
    on(table, MountCommand.Unpark.class, (caller, unpark) -> unpark(caller));
    on(table, MountCommand.GoHome.class, (caller, home) -> goHome());
    on(table, MountCommand.FindSensors.class, (caller, find) -> findHome(Motion.HOMING, () -> {}));
    on(table, MountCommand.Suppose.class, (caller, suppose) -> suppose(suppose));
    on(table, MountCommand.FoundAt.class, (caller, found) -> foundAt(found.star()));
    on(table, MountCommand.Flip.class, (caller, flip) -> flip(flip.side()));
    on(table, MountCommand.Track.class, (caller, track) -> track(track.on()));
    on(table, MountCommand.Jog.class, this::jog);
    on(table, MountCommand.KeepJogging.class, (caller, keep) -> jogs.renew(caller, keep.lease()));
    on(table, MountCommand.EndJog.class, (caller, end) -> jogs.end(end.axis()));
    on(table, MountCommand.Guide.class, (caller, pulse) -> guide(pulse));
    on(table, MountCommand.MoveBy.class, (caller, move) -> moveBy(move));
    on(table, MountCommand.Centred.class, (caller, centred) -> centred(centred.star()));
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
    on(table, MountCommand.SetPark.class, (caller, set) -> setPark());
    on(table, MountCommand.SetHome.class, (caller, set) -> setHome());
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
    on(table, MountCommand.ClearModel.class, (caller, clear) -> clearModel());
  }

  private void clearModel() {
    driver.clearModel();
    forgetHomeSensors();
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

  private void setPark() {
    preferences.setPark(restingPose());
    driver.setPark();
  }

  private void setHome() {
    preferences.setHome(restingPose());
    supervisor.homeIsHere();
  }

  private void setGuideRate(Axis axis, double rate) {
    preferences.setGuideRate(axis, rate);
    driver.setGuideRate(axis, rate);
  }

  private void goHome() {
    Runnable slew =
        () ->
            rest(
                Motion.HOMING,
                "the home position",
                preferences.home(driver.capabilities().geometry()));
    if (driver.recovery().hasHomeSensors()) {
      findHome(Motion.HOMING, preferences.hasHome() ? slew : () -> {});
    } else {
      supervisor.requireFree();
      supervisor.requireTrusted();
      slew.run();
    }
  }

  private void findHome(Motion motion, Runnable then) {
    homeSearch.begin(motion, then);
    sideOnArrival = null;
    sweep.homingBegun();
  }

  /** Present while the position is not trusted but is known roughly, as after a crash. */
  public Optional<PositionUncertainty> uncertainty() {
    return driver.recovery().uncertainty();
  }

  private void suppose(MountCommand.Suppose error) {
    supervisor.requireFree();
    supervisor.requireStill();
    offset(
        driver
            .recovery()
            .suppose(new Axes(error.primaryError().radians(), error.secondaryError().radians())));
  }

  private void foundAt(IcrsPosition star) {
    supervisor.requireStill();
    driver.recovery().foundAt(star);
    supervisor.synced();
  }

  private void goTo(Caller caller, MountCommand.Goto go) {
    // Only a run knows that an uncertain mount will miss its target.
    if (!caller.isAutomatic()) {
      supervisor.requireFree();
      supervisor.requireTrusted();
    }
    PierSide usual = planner.sideFor(go.target());
    PierSide side = go.side();
    if (side == null || slewsToEitherSide()) {
      goTo(go.target(), side == null ? usual : side);
      return;
    }
    // This mount picks the side of each slew, so it may have to be flipped when it is there.
    Outcome.Denied denied = plan(go.target(), side).refusal();
    if (denied != null) {
      throw new Refused(denied.reason(), denied.message());
    }
    goTo(go.target(), usual);
    sideOnArrival = side;
  }

  private void flipOnArrival() {
    PierSide side = sideOnArrival;
    if (side == null || supervisor.motion() != Motion.NONE) {
      return;
    }
    sideOnArrival = null;
    if (supervisor.interrupted() == null) {
      try {
        flip(side);
      } catch (Refused e) {
        supervisor.report("it has stayed on its side of the pier, since " + e.getMessage());
      }
    }
  }

  /** Whether a goto ends on the side of the pier that it names, with no flip on the way there. */
  public boolean slewsToEitherSide() {
    return driver.slewsToEitherSide();
  }

  private void goTo(MountTarget where, PierSide side) {
    slew(Motion.SLEWING, "the target", where, side);
    SkyView sky = context.skyNow();
    target =
        where instanceof MountTarget.OfDate star ? star.place() : sky.apparent(where.observed(sky));
  }

  private void slew(Motion motion, String name, MountTarget where, PierSide side) {
    supervisor.requireFree();
    if (!supervisor.isLocated()) {
      supervisor.requireTrusted();
    }
    supervisor.requireBackFromStray();
    SlewPlanner.Choice choice = planner.choose(name, where, side);
    if (choice.refusal() != null) {
      throw choice.refusal();
    }
    choice.route().start().run();
    homeSearch.forget();
    sideOnArrival = null;
    supervisor.slewBegun(motion);
    sweep.slewBegun(choice.route().path());
  }

  private void rest(Motion motion, String name, Pose pose) {
    slew(motion, name, new MountTarget.HourAngle(pose.place()), pose.side());
  }

  private void park() {
    if (supervisor.isParked() || supervisor.destination() == Motion.PARKING) {
      return;
    }
    if (!supervisor.isLocated() && driver.recovery().knowsHomeSensors()) {
      findHome(Motion.PARKING, this::slewToPark);
    } else {
      slewToPark();
    }
  }

  private void slewToPark() {
    Pose park = preferences.park(driver.capabilities().geometry());
    Angle doubt = uncertainty().map(PositionUncertainty::radius).orElse(null);
    rest(Motion.PARKING, "the park position", doubt == null ? park : planner.safePark(park, doubt));
    driver.park();
    if (doubt != null) {
      context
          .events()
          .warn(
              String.format(
                  Locale.ROOT,
                  "the position is uncertain by %.1f degrees, so the mount parks only roughly; look at it before you close anything over it",
                  doubt.degrees()));
    }
  }

  private void unpark(Caller caller) {
    if (supervisor.destination() == Motion.PARKING) {
      supervisor.stop("unparked by " + caller);
    }
    driver.unpark();
    preferences.setParked(false);
  }

  private void flip(PierSide side) {
    supervisor.requireFree();
    supervisor.requireTrusted();
    supervisor.requireStill();
    MountDriver.Status status = driver.status();
    if (side != status.pose().side()) {
      Pointing here = pointing(status);
      goTo(
          status.tracking()
              ? new MountTarget.OfDate(here.apparent())
              : new MountTarget.HourAngle(here.observed()),
          side);
    }
  }

  private void sync(MountTarget where, boolean force) {
    ObservedPosition place = MountCommandChecks.place(where, context.skyNow());
    supervisor.requireFree();
    supervisor.requireNoSlew();
    if (wrongSenses != null && wrongSenses.equals(senses())) {
      throw new Refused(
          Refusal.WRONG_STATE,
          "an axis turns the wrong way; apply the results of commissioning, or change that axis's _reversed setting and restart");
    }
    MountDriver.Status status = driver.status();
    double jump = place.separation(status.pose().place()).degrees();
    boolean afresh = !status.trusted() || jump > LARGE_SYNC_DEGREES;
    if (afresh && status.trusted() && !force) {
      throw new Refused(
          Refusal.SYNC_TOO_LARGE,
          String.format(
              Locale.ROOT,
              "that sync would move the position by %.1f degrees; if the star is right, use 'aptscope sync --force'",
              jump));
    }
    if (!force && context.sky().site().horizon(place).altitude().degrees() < LOWEST_SYNC_DEGREES) {
      throw new Refused(
          Refusal.BELOW_HORIZON,
          "that star is below the horizon; check its name, the site and the host's clock");
    }
    PierSide usual = place.hourAngle().radians() < 0 ? PierSide.WEST : PierSide.EAST;
    driver.sync(where, afresh ? usual : status.pose().side(), afresh);
    supervisor.synced();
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
    try {
      MountCommandChecks.command(new MountCommand.Goto(where, side), driver.capabilities());
      supervisor.requireFree();
      supervisor.requireTrusted();
      supervisor.requireBackFromStray();
    } catch (Refused objection) {
      return planner.plan(where, side, objection);
    }
    return planner.plan(where, side, null);
  }

  private void moveBy(MountCommand.MoveBy move) {
    supervisor.requireFree();
    if (!supervisor.isOffsetting()) {
      supervisor.requireStill();
    }
    supervisor.requireBackFromStray();
    offset(driver.offset(move.steps(), move.mostStepsPerSecond()));
  }

  private void offset(SlewRoute route) {
    limitMonitor.require("the move", route.path());
    route.start().run();
    supervisor.offsetBegun();
    sweep.slewBegun(route.path());
  }

  /** How long a small move would take. */
  public Duration timeToMove(Steps steps) {
    return SlewPlanner.duration(driver.offset(steps).path());
  }

  private void centred(IcrsPosition star) {
    MountDriver.Status status = driver.status();
    if (status.connected() && status.trusted() && !status.moving()) {
      driver.centred(star);
    }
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
      wrongSenses = senses();
      forgetHomeSensors();
    }
  }

  private @Nullable PerAxis<Boolean> senses() {
    return driver
        .driveSettings()
        .map(DriveSettings::reversed)
        .map(
            both ->
                new PerAxis<>(
                    context.settings().get(both.primary()),
                    context.settings().get(both.secondary())))
        .orElse(null);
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

  private Pose restingPose() {
    supervisor.requireTrusted();
    supervisor.requireStill();
    return driver.status().pose();
  }
}

package org.aptscope.core.mount.control;

import java.time.Duration;
import java.util.Locale;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Caller;
import org.aptscope.core.Context;
import org.aptscope.core.Polled;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountState.Motion;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.Pointing;
import org.aptscope.core.mount.SlewPlan;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.mount.driver.Pose;
import org.aptscope.core.mount.driver.SlewRoute;
import org.jspecify.annotations.Nullable;

/** The mount: a driver, under the rules that hold for every make. Nothing here waits for motion. */
public final class Mount implements Polled {
  private static final double LARGE_SYNC_DEGREES = 10;
  private static final double LOWEST_SYNC_DEGREES = -2;

  private final Context context;
  private final MountDriver driver;
  private final MountPreferences preferences;
  private final SlewPlanner planner;
  private final LimitMonitor limitMonitor;
  private final JogLeases jogs;
  private final MotionSupervisor supervisor;

  private TrackingMode mode = TrackingMode.SIDEREAL;
  private PerAxis<Angle> offsets = JogLeases.NONE;
  private @Nullable ApparentPosition target;
  private @Nullable MountState state;

  public Mount(Context context, MountDriver driver) {
    this.context = context;
    this.driver = driver;
    MountLimits limits = new MountLimits(context.home(), context.settings());
    preferences = new MountPreferences(context, driver.startsUnparked());
    planner = new SlewPlanner(context, driver, limits);
    limitMonitor = new LimitMonitor(context, driver, limits);
    jogs = new JogLeases(driver, context.clock());
    supervisor = new MotionSupervisor(context, driver, preferences, limitMonitor, jogs);
  }

  public MountState state() {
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
              supervisor.interrupted());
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
    supervisor.follow();
  }

  @Override
  public Duration maxPollInterval() {
    Duration own = supervisor.maxPollInterval();
    Duration drives = driver.maxPollInterval();
    return own.compareTo(drives) < 0 ? own : drives;
  }

  public void execute(Caller caller, MountCommand command) {
    MountCommandChecks.command(command, driver.capabilities());
    state = null;
    if (command instanceof MountCommand.Stop) {
      supervisor.stop("stopped by " + caller);
    } else if (command instanceof MountCommand.Goto go) {
      goTo(go.target(), planner.sideFor(go.target()));
    } else if (command instanceof MountCommand.Sync sync) {
      sync(sync.target(), sync.force());
    } else if (command instanceof MountCommand.Park) {
      park();
    } else if (command instanceof MountCommand.Unpark) {
      unpark(caller);
    } else if (command instanceof MountCommand.GoHome) {
      rest(Motion.HOMING, "the home position", preferences.home(driver.capabilities().geometry()));
    } else if (command instanceof MountCommand.Flip flip) {
      flip(flip.side());
    } else if (command instanceof MountCommand.Track track) {
      track(track.on());
    } else if (command instanceof MountCommand.Jog jog) {
      jog(caller, jog);
    } else if (command instanceof MountCommand.KeepJogging keep) {
      jogs.renew(caller, keep.lease());
    } else if (command instanceof MountCommand.EndJog end) {
      jogs.end(end.axis());
    } else if (command instanceof MountCommand.Guide guide) {
      guide(guide);
    } else if (command instanceof MountCommand.MoveBy move) {
      moveBy(move.steps());
    } else if (command instanceof MountCommand.Centred star) {
      centred(star.star());
    } else if (command instanceof MountCommand.TrimTracking trim) {
      trimTracking(trim.west(), trim.north());
    } else {
      adjust(command);
    }
  }

  private void adjust(MountCommand command) {
    if (command instanceof MountCommand.SetPark) {
      preferences.setPark(restingPose());
      driver.setPark();
    } else if (command instanceof MountCommand.SetHome) {
      preferences.setHome(restingPose());
      supervisor.homeIsHere();
    } else if (command instanceof MountCommand.SetTrackingMode set) {
      setRates(set.mode(), JogLeases.NONE);
    } else if (command instanceof MountCommand.SetRateOffset set) {
      setRates(mode, offsets.with(set.axis(), set.perSecond()));
    } else if (command instanceof MountCommand.SetGuideRate set) {
      preferences.setGuideRate(set.axis(), set.rate());
      driver.setGuideRate(set.axis(), set.rate());
    } else if (command instanceof MountCommand.SetBacklash set) {
      driver.setBacklash(set.direction(), set.steps());
    } else if (command instanceof MountCommand.SetPeriodicErrorMode set) {
      driver.setPecMode(set.mode());
    } else if (command instanceof MountCommand.LoadPeriodicError load) {
      driver.loadPec(load.firstBin(), load.arcseconds());
    } else {
      driver.clearModel();
    }
  }

  private void goTo(MountTarget where, PierSide side) {
    slew(Motion.SLEWING, "the target", where, side);
    SkyView sky = context.skyNow();
    target =
        where instanceof MountTarget.OfDate star ? star.place() : sky.apparent(where.observed(sky));
  }

  private void slew(Motion motion, String name, MountTarget where, PierSide side) {
    supervisor.requireFree();
    supervisor.requireTrusted();
    SlewPlanner.Choice choice = planner.choose(name, where, side);
    if (choice.refusal() != null) {
      throw choice.refusal();
    }
    choice.route().start().run();
    supervisor.slewBegun(motion);
  }

  private void rest(Motion motion, String name, Pose pose) {
    slew(motion, name, new MountTarget.HourAngle(pose.place()), pose.side());
  }

  private void park() {
    if (!supervisor.isParked() && supervisor.destination() != Motion.PARKING) {
      rest(Motion.PARKING, "the park position", preferences.park(driver.capabilities().geometry()));
      driver.park();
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
    if (side == PierSide.UNKNOWN) {
      throw new Refused(Refusal.INVALID_VALUE, "the side of the pier is east or west");
    }
    supervisor.requireFree();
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
    driver.clearFor(seconds);
  }

  private void guide(MountCommand.Guide guide) {
    Axis axis = guide.direction().axis();
    supervisor.requireFree();
    supervisor.requireStill();
    double fraction = guide.rate() == null ? preferences.guideRates().get(axis) : guide.rate();
    Angle rate = Sky.SIDEREAL_RATE.times(fraction * guide.direction().sign());
    limitMonitor.require(
        "the guide pulse",
        driver.forecast(JogLeases.NONE.with(axis, rate), guide.time().toNanos() / 1e9));
    driver.guide(axis, rate, guide.time());
    supervisor.begun(Motion.NONE);
  }

  public SlewPlan plan(MountTarget where) {
    try {
      supervisor.requireFree();
      supervisor.requireTrusted();
    } catch (Refused objection) {
      return planner.plan(where, objection);
    }
    return planner.plan(where, null);
  }

  public void moveBy(Steps steps) {
    supervisor.requireFree();
    if (!supervisor.isOffsetting()) {
      supervisor.requireStill();
    }
    state = null;
    SlewRoute route = driver.offset(steps);
    limitMonitor.require("the move", route.path());
    route.start().run();
    supervisor.offsetBegun();
  }

  /** How long a small move would take. */
  public Duration timeToMove(Steps steps) {
    return SlewPlanner.duration(driver.offset(steps).path());
  }

  public void centred(IcrsPosition star) {
    MountDriver.Status status = driver.status();
    if (status.connected() && status.trusted() && !status.moving()) {
      state = null;
      driver.centred(star);
    }
  }

  public void trimTracking(double west, double north) {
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

package org.aptscope.core.mount.guard;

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
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Mount;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountState.Motion;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.Pointing;
import org.aptscope.core.mount.SlewPlan;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.mount.Target;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.drive.Drive;
import org.aptscope.core.mount.drive.Pose;
import org.aptscope.core.mount.drive.Route;
import org.jspecify.annotations.Nullable;

/** A drive with the rules round it: decides each command, and hands it on. */
public final class GuardedMount implements Mount {
  private static final double LARGE_SYNC_DEGREES = 10;
  private static final double LOWEST_SYNC_DEGREES = -2;

  private final Context context;
  private final Drive drive;
  private final Habits habits;
  private final Planner planner;
  private final Lookout lookout;
  private final Jogs jogs;
  private final Activity activity;

  private TrackingMode mode = TrackingMode.SIDEREAL;
  private PerAxis<Angle> offsets = Jogs.NONE;
  private @Nullable ApparentPosition target;
  private @Nullable MountState state;

  public GuardedMount(Context context, Drive drive, boolean startUnparked) {
    this.context = context;
    this.drive = drive;
    Limits limits = new Limits(context.home(), context.settings());
    habits = new Habits(context, startUnparked);
    planner = new Planner(context, drive, limits);
    lookout = new Lookout(context, drive, limits);
    jogs = new Jogs(drive, context.clock());
    activity = new Activity(context, drive, habits, lookout, jogs);
  }

  @Override
  public MountState state() {
    if (state == null) {
      Drive.Status status = drive.status();
      Drive.Tuning tuning = drive.tuning();
      state =
          new MountState(
              drive.capabilities(),
              status.connected(),
              activity.motion(),
              status.tracking(),
              activity.isParked(),
              activity.atHome(),
              status.trusted(),
              pointing(status),
              status.pose().side(),
              target,
              mode,
              offsets,
              jogs.rates(),
              status.guiding(),
              habits.guideRates(),
              tuning.backlash(),
              tuning.periodicError(),
              tuning.alignment(),
              activity.interrupted());
    }
    return state;
  }

  private Pointing pointing(Drive.Status status) {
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
    drive.poll();
    activity.follow();
  }

  @Override
  public Duration patience() {
    Duration own = activity.patience();
    Duration drives = drive.patience();
    return own.compareTo(drives) < 0 ? own : drives;
  }

  @Override
  public void execute(Caller caller, MountCommand command) {
    Checks.command(command, drive.capabilities());
    state = null;
    if (command instanceof MountCommand.Stop) {
      activity.stop("stopped by " + caller);
    } else if (command instanceof MountCommand.Goto go) {
      goTo(go.target(), planner.sideFor(go.target()));
    } else if (command instanceof MountCommand.Sync sync) {
      sync(sync.target(), sync.force());
    } else if (command instanceof MountCommand.Park) {
      park();
    } else if (command instanceof MountCommand.Unpark) {
      unpark(caller);
    } else if (command instanceof MountCommand.GoHome) {
      rest(Motion.HOMING, "the home position", habits.home(drive.capabilities().geometry()));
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
    } else {
      adjust(command);
    }
  }

  private void adjust(MountCommand command) {
    if (command instanceof MountCommand.SetPark) {
      habits.setPark(restingPose());
      drive.passOn(command);
    } else if (command instanceof MountCommand.SetHome) {
      habits.setHome(restingPose());
      activity.homeIsHere();
    } else if (command instanceof MountCommand.SetTrackingMode set) {
      setRates(set.mode(), Jogs.NONE);
    } else if (command instanceof MountCommand.SetRateOffset set) {
      setRates(mode, offsets.with(set.axis(), set.perSecond()));
    } else if (command instanceof MountCommand.SetGuideRate set) {
      habits.setGuideRate(set.axis(), set.rate());
      drive.passOn(command);
    } else {
      drive.tune(command);
    }
  }

  private void goTo(Target where, PierSide side) {
    slew(Motion.SLEWING, "the target", where, side);
    SkyView sky = context.skyNow();
    target = where instanceof Target.OfDate star ? star.place() : sky.apparent(where.observed(sky));
  }

  private void slew(Motion motion, String name, Target where, PierSide side) {
    activity.requireFree();
    activity.requireTrusted();
    Planner.Choice choice = planner.choose(name, where, side);
    if (choice.refusal() != null) {
      throw choice.refusal();
    }
    choice.route().start().run();
    activity.slewBegun(motion);
  }

  private void rest(Motion motion, String name, Pose pose) {
    slew(motion, name, new Target.HourAngle(pose.place()), pose.side());
  }

  private void park() {
    if (!activity.isParked() && activity.destination() != Motion.PARKING) {
      rest(Motion.PARKING, "the park position", habits.park(drive.capabilities().geometry()));
      drive.passOn(new MountCommand.Park());
    }
  }

  private void unpark(Caller caller) {
    if (activity.destination() == Motion.PARKING) {
      activity.stop("unparked by " + caller);
    }
    drive.passOn(new MountCommand.Unpark());
    habits.setParked(false);
  }

  private void flip(PierSide side) {
    if (side == PierSide.UNKNOWN) {
      throw new Refused(Refusal.INVALID_VALUE, "the side of the pier is east or west");
    }
    activity.requireFree();
    activity.requireStill();
    Drive.Status status = drive.status();
    if (side != status.pose().side()) {
      Pointing here = pointing(status);
      goTo(
          status.tracking()
              ? new Target.OfDate(here.apparent())
              : new Target.HourAngle(here.observed()),
          side);
    }
  }

  private void sync(Target where, boolean force) {
    ObservedPosition place = Checks.place(where, context.skyNow());
    activity.requireFree();
    activity.requireNoSlew();
    Drive.Status status = drive.status();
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
    drive.sync(where, afresh ? usual : status.pose().side(), afresh);
    activity.synced();
  }

  private void track(boolean on) {
    if (on) {
      activity.requireFree();
    }
    activity.track(on);
  }

  private void setRates(TrackingMode newMode, PerAxis<Angle> newOffsets) {
    drive.setRates(newMode, newOffsets);
    mode = newMode;
    offsets = newOffsets;
    lookout.reviewSoon();
  }

  private void jog(Caller caller, MountCommand.Jog jog) {
    Axis axis = jog.direction().axis();
    activity.requireFree();
    if (jog.rate().radians() == 0) {
      jogs.end(axis);
      return;
    }
    activity.requireNoSlew();
    Angle rate = jog.rate().times(jog.direction().sign());
    double seconds = lookout.secondsOfJogging(jogs.rates().with(axis, rate));
    jogs.start(caller, axis, rate, jog.lease());
    activity.begun(Motion.JOGGING);
    drive.clearFor(seconds);
  }

  private void guide(MountCommand.Guide guide) {
    Axis axis = guide.direction().axis();
    activity.requireFree();
    activity.requireStill();
    double fraction = guide.rate() == null ? habits.guideRates().get(axis) : guide.rate();
    Angle rate = Sky.SIDEREAL_RATE.times(fraction * guide.direction().sign());
    lookout.require(
        "the guide pulse",
        drive.forecast(Jogs.NONE.with(axis, rate), guide.time().toNanos() / 1e9));
    drive.guide(axis, rate, guide.time());
    activity.begun(Motion.NONE);
  }

  @Override
  public SlewPlan plan(Target where) {
    try {
      activity.requireFree();
      activity.requireTrusted();
    } catch (Refused objection) {
      return planner.plan(where, objection);
    }
    return planner.plan(where, null);
  }

  @Override
  public void moveBy(Steps steps) {
    activity.requireFree();
    if (!activity.isOffsetting()) {
      activity.requireStill();
    }
    state = null;
    Route route = drive.offset(steps);
    lookout.require("the move", route.path());
    route.start().run();
    activity.offsetBegun();
  }

  @Override
  public Duration timeToMove(Steps steps) {
    return Planner.duration(drive.offset(steps).path());
  }

  @Override
  public void centred(IcrsPosition star) {
    Drive.Status status = drive.status();
    if (status.connected() && status.trusted() && !status.moving()) {
      state = null;
      drive.centred(star);
    }
  }

  @Override
  public void trimTracking(double west, double north) {
    if (!Double.isFinite(west + north)) {
      throw new Refused(Refusal.INVALID_VALUE, "the tracking trim is not a number");
    }
    drive.trimTracking(west, north);
    lookout.reviewSoon();
  }

  @Override
  public void distrust(String why) {
    state = null;
    drive.distrust(why);
  }

  @Override
  public boolean goesByHostClock() {
    return drive.goesByHostClock();
  }

  @Override
  public void close() {
    state = null;
    drive.close();
  }

  private Pose restingPose() {
    activity.requireTrusted();
    activity.requireStill();
    return drive.status().pose();
  }
}

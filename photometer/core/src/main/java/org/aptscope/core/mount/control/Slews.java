package org.aptscope.core.mount.control;

import java.util.Optional;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Caller;
import org.aptscope.core.Context;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState.Motion;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.Pointing;
import org.aptscope.core.mount.SlewPlan;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.mount.driver.MountPath;
import org.aptscope.core.mount.driver.Pose;
import org.aptscope.core.mount.driver.SlewRoute;
import org.aptscope.core.mount.model.Axes;
import org.jspecify.annotations.Nullable;

/**
 * Begins every move that has a goal: gotos, flips, small offsets and the way to the home sensors.
 */
final class Slews {
  private final Context context;
  private final MountDriver driver;
  private final SlewPlanner planner;
  private final MotionSupervisor supervisor;
  private final LimitMonitor limitMonitor;
  private final Sweep sweep;
  private final HomeSearch homeSearch;
  private @Nullable ApparentPosition target;
  private @Nullable PierSide sideOnArrival;
  // Of the latest move; null if that seeks the home sensors, whose way is not known beforehand.
  private @Nullable MountPath path;
  private long pathBegan;

  Slews(
      Context context,
      MountDriver driver,
      SlewPlanner planner,
      MotionSupervisor supervisor,
      LimitMonitor limitMonitor,
      Sweep sweep) {
    this.context = context;
    this.driver = driver;
    this.planner = planner;
    this.supervisor = supervisor;
    this.limitMonitor = limitMonitor;
    this.sweep = sweep;
    homeSearch = new HomeSearch(context, driver, supervisor, limitMonitor);
  }

  /** That of the latest goto. */
  @Nullable ApparentPosition target() {
    return target;
  }

  /** Called after each poll of the driver. */
  void follow() {
    homeSearch.follow();
    supervisor.follow();
    flipOnArrival();
    sweep.follow(supervisor.motion());
  }

  SlewPlan plan(MountTarget where, @Nullable PierSide side) {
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

  void goTo(Caller caller, MountCommand.Goto go) {
    // Only a run knows that an uncertain mount will miss its target.
    if (!caller.isAutomatic()) {
      supervisor.requireFree();
      supervisor.requireTrusted();
    }
    PierSide usual = planner.sideFor(go.target());
    PierSide side = go.side();
    if (side == null || driver.slewsToEitherSide()) {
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
    begun(choice.route().path());
  }

  private void begun(MountPath way) {
    path = way;
    pathBegan = context.clock().nanos();
    sweep.slewBegun(way);
  }

  /** Stops a move that the limits no longer allow. Jogs and tracking are watched as they go. */
  void limitsChanged() {
    limitMonitor.reviewSoon();
    Motion motion = supervisor.destination();
    if (motion == Motion.NONE || motion == Motion.JOGGING || supervisor.isGoingBack()) {
      return;
    }
    Optional<String> why =
        path == null
            ? Optional.of("the limits were changed during the move, so it was stopped")
            : limitMonitor
                .ahead(path, (context.clock().nanos() - pathBegan) / 1e9)
                .map(
                    limit ->
                        limit.refusal("the slew was stopped, as it would now go").getMessage());
    if (why.isPresent()) {
      supervisor.stop(why.get());
      context.events().warn(why.get());
    } else if (driver.picksOwnPath()) {
      limitMonitor.slewBegins();
    }
  }

  void rest(Motion motion, String name, Pose pose) {
    slew(motion, name, new MountTarget.HourAngle(pose.place()), pose.side());
  }

  void flip(PierSide side) {
    supervisor.requireFree();
    supervisor.requireTrusted();
    supervisor.requireStill();
    MountDriver.Status status = driver.status();
    if (side != status.pose().side()) {
      Pointing here = status.pointing(context);
      goTo(
          status.tracking()
              ? new MountTarget.OfDate(here.apparent())
              : new MountTarget.HourAngle(here.observed()),
          side);
    }
  }

  void findHome(Motion motion, Runnable then) {
    homeSearch.begin(motion, then);
    sideOnArrival = null;
    path = null;
    sweep.homingBegun();
  }

  void moveBy(MountCommand.MoveBy move) {
    supervisor.requireFree();
    if (!supervisor.isOffsetting()) {
      supervisor.requireStill();
    }
    supervisor.requireBackFromStray();
    offset(driver.offset(move.steps(), move.mostStepsPerSecond()));
  }

  void suppose(MountCommand.Suppose error) {
    supervisor.requireFree();
    supervisor.requireStill();
    offset(
        driver
            .recovery()
            .suppose(new Axes(error.primaryError().radians(), error.secondaryError().radians())));
  }

  private void offset(SlewRoute route) {
    limitMonitor.require("the move", route.path());
    route.start().run();
    supervisor.offsetBegun();
    begun(route.path());
  }
}

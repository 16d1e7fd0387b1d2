package org.aptscope.remote.drive;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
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
import org.aptscope.core.mount.drive.Pose;
import org.aptscope.core.mount.drive.Route;
import org.aptscope.remote.drive.Order.Kind;

/**
 * Another make of mount, for the owner thread. Nothing here waits: orders go to the mount's own
 * thread, and until a reading has shown one it is laid over the latest reading.
 */
public final class RemoteDrive implements Drive {
  private static final PerAxis<Angle> STILL = new PerAxis<>(Angle.ZERO, Angle.ZERO);
  private static final Duration BUSY_PATIENCE = Duration.ofMillis(50);
  // A reading's age, the reply to the stop, and braking from full speed.
  private static final Duration REACTION = Duration.ofMillis(2500);
  private static final String TRACKING = "the switching of tracking";
  private static final int MOST_ORDERS = 256;
  private static final double SAME_PLACE_ARCSECONDS = 5;
  private static final double NEAR_MERIDIAN_DEGREES = 0.2;
  private static final double SHORT_GOTO_SECONDS = Pilot.SHORT_GOTO.toMillis() / 1e3;

  private final Context context;
  private final Device device;
  private final Link link;
  private final List<Order> pending = new ArrayList<>();
  private final Aim aim = new Aim();
  private View view;
  private PerAxis<Angle> drift = STILL;
  private PerAxis<Angle> formerDrift = STILL;
  private long driftSince;
  private boolean jogged;
  private boolean setGoing;

  private RemoteDrive(Context context, Device device, Link link) {
    this.context = context;
    this.device = device;
    this.link = link;
    view = link.view();
    driftSince = view.status().nanos();
  }

  /**
   * Waits a few seconds at most for the mount's first answer; it is looked for until it gives one.
   */
  public static Drive open(Context context, String address, Device device) {
    Link link = new Link(context, address, device);
    link.start();
    return new RemoteDrive(context, device, link);
  }

  @Override
  public void poll() {
    // In this order: an order that has finished is in the reading that is taken next.
    pending.removeIf(order -> order.finished);
    view = link.view();
    if (!view.status().connected()) {
      aim.forget();
      return;
    }
    pending.forEach(order -> view = order.effect.apply(view));
    if (!drift.equals(STILL) || view.status().nanos() - driftSince < 0) {
      view = upToDate(view);
    }
    jogged &= view.status().moving();
    if (pending.isEmpty()) {
      aim.watch(view);
      aim.outrun(view, context).ifPresent(this::nudgeTo);
    }
    link.orders.nudge();
  }

  @Override
  public Duration patience() {
    return pending.isEmpty() && !view.status().moving() ? AT_REST : BUSY_PATIENCE;
  }

  @Override
  public Capabilities capabilities() {
    return view.can();
  }

  @Override
  public Status status() {
    return view.status();
  }

  @Override
  public boolean isParked() {
    return view.parked();
  }

  @Override
  public Tuning tuning() {
    return view.tuning();
  }

  @Override
  public Optional<String> takeMishap() {
    Optional<String> mishap = link.takeMishap();
    if (mishap.isPresent()) {
      aim.forget();
      // The guard now takes all motion to be over, and watches it no longer.
      if (jogged
          || pending.stream()
              .anyMatch(order -> order.kind.moves() && !order.finished && !order.failed)) {
        halt();
      }
    }
    return mishap;
  }

  private void give(Kind kind, String name, UnaryOperator<View> effect, Order.Work work) {
    if (kind.isKept()) {
      link.orders.drop(order -> order.kind == kind && order.name.equals(name));
    } else if (!view.status().connected()) {
      throw new Refused(
          Refusal.NOT_CONNECTED, "the mount does not answer; check its cable and power");
    } else if (pending.size() >= MOST_ORDERS) {
      throw new Refused(Refusal.FAILED, "too many orders are waiting for the mount; send fewer");
    }
    Order order = new Order(kind, name, effect, work);
    pending.add(order);
    view = effect.apply(view);
    link.orders.add(order);
  }

  private void cancel(Predicate<Order> which) {
    pending.stream().filter(which).forEach(order -> order.cancelled = true);
  }

  private void travel(String name, Order.Work work) {
    cancel(order -> order.kind.moves());
    give(Kind.TRAVEL, name, View::moving, work);
    jogged = false;
    setGoing = true;
  }

  private Paths paths() {
    return new Paths(context.sky().site(), view.can().geometry());
  }

  /**
   * Carries a reading forward to now. The guard does that only for a mount that keeps to a star.
   */
  private View upToDate(View seen) {
    View rebased =
        seen.status().nanos() - driftSince < 0 ? carried(seen, formerDrift, driftSince) : seen;
    return carried(rebased, drift, context.clock().nanos());
  }

  private View carried(View seen, PerAxis<Angle> rates, long nanos) {
    double age = (nanos - seen.status().nanos()) / 1e9;
    ObservedPosition place = paths().steady(seen.status(), age, rates, STILL, 0).at(0).place();
    return seen.at(context.skyNow().apparent(place), place, nanos);
  }

  private Pose here() {
    return forecast(STILL, 0).at(0);
  }

  private Path pathTo(ObservedPosition place, PierSide side) {
    return paths()
        .slew(
            here(),
            new Pose(place, side),
            context.settings().get(RemoteSettings.SLEW_RATE),
            SHORT_GOTO_SECONDS + context.settings().get(RemoteSettings.SETTLE));
  }

  @Override
  public List<Route> routes(Target target, PierSide side) {
    SkyView sky = context.skyNow();
    Pose from = here();
    boolean german = view.can().geometry() == Geometry.GERMAN;
    ObservedPosition place = target.observed(sky);
    Path path = pathTo(place, german ? side : from.side());
    boolean onGround = target instanceof Target.HourAngle || target instanceof Target.Horizon;
    boolean flips =
        german
            && view.can().has(Feature.SET_PIER_SIDE)
            && side != from.side()
            && onGround != view.status().tracking()
            && place.separation(from.place()).arcseconds() < SAME_PLACE_ARCSECONDS;
    Duration expected = Duration.ofMillis(Math.round(path.seconds() * 1e3));
    return List.of(
        new Route(
            path,
            () -> {
              travel(
                  "the goto",
                  pilot -> {
                    if (flips) {
                      pilot.flip(side);
                    } else if (onGround) {
                      pilot.goToGround(target, expected);
                    } else {
                      pilot.goTo(target);
                    }
                  });
              aim.set(target, sky);
            }));
  }

  @Override
  public Route offset(Steps steps) {
    SkyView sky = context.skyNow();
    boolean tracking = view.status().tracking();
    ObservedPosition from = tracking ? sky.observed(aim.origin(view)) : here().place();
    Angle west = context.scope().raStep().times(steps.west());
    Angle north = context.scope().decStep().times(steps.north());
    ObservedPosition to =
        Paths.folded(from.hourAngle().plus(west).degrees(), from.dec().plus(north).degrees());
    PierSide side = view.status().pose().side();
    if (!tracking) {
      return routes(new Target.HourAngle(to), side).get(0);
    }
    Path path = pathTo(to, side);
    if (byPulses()) {
      // At half the sidereal rate, which is what most mounts guide at.
      double seconds =
          2 * (Math.abs(west.radians()) + Math.abs(north.radians())) / Sky.SIDEREAL_RATE.radians();
      path = new Path(seconds + SHORT_GOTO_SECONDS, path.topRate(), path.poses());
    }
    return new Route(path, () -> nudgeTo(new Target.OfDate(sky.apparent(to))));
  }

  private void nudgeTo(Target target) {
    SkyView sky = context.skyNow();
    ApparentPosition place = Pilot.placeOf(target, sky);
    travel(
        "the small move", byPulses() ? pilot -> pilot.creep(place) : pilot -> pilot.goTo(target));
    aim.set(target, sky);
  }

  /**
   * A goto takes up backlash and pulses do not, so a goto is best; but near the meridian it may
   * flip a German mount in the middle of a search.
   */
  private boolean byPulses() {
    Pose pose = view.status().pose();
    double hourAngle = pose.place().hourAngle().degrees();
    boolean mayFlip =
        view.can().geometry() == Geometry.GERMAN
            && (pose.side() == PierSide.WEST ? hourAngle : -hourAngle) > -NEAR_MERIDIAN_DEGREES;
    return view.can().has(Feature.GUIDE)
        && switch (context.settings().get(RemoteSettings.SMALL_MOVES)) {
          case AUTO -> mayFlip;
          case GOTO -> false;
          case GUIDE -> true;
        };
  }

  @Override
  public Path forecast(PerAxis<Angle> jogRates, double seconds) {
    double age = (context.clock().nanos() - view.status().nanos()) / 1e9;
    return paths().steady(view.status(), age, drift, jogRates, seconds);
  }

  @Override
  public Duration reaction() {
    return REACTION;
  }

  @Override
  public void halt() {
    cancel(order -> order.kind.moves());
    aim.forget();
    jogged = false;
    give(
        Kind.STOP,
        "the stop",
        view.status().moving() ? View::moving : UnaryOperator.identity(),
        Pilot::halt);
  }

  @Override
  public void track(boolean on) {
    if (!view.status().connected() || view.can().has(Feature.SET_TRACKING)) {
      // Of a string of these only the last counts, and the others would hold it up.
      Order last = pending.isEmpty() ? null : pending.get(pending.size() - 1);
      link.orders.drop(order -> order.equals(last) && order.name.equals(TRACKING));
      give(
          on ? Kind.SETTING : Kind.REST,
          TRACKING,
          seen -> (seen.status().tracking() == on ? seen : upToDate(seen)).tracking(on),
          pilot -> pilot.track(on));
      setGoing = on;
    } else if (!on && view.status().tracking() && !view.parked()) {
      context
          .events()
          .error("this mount's tracking cannot be switched off from here; stop it by hand");
    }
  }

  @Override
  public void setRates(TrackingMode mode, PerAxis<Angle> offsets) {
    give(
        Kind.SETTING,
        "the tracking rate",
        UnaryOperator.identity(),
        pilot -> pilot.device().setRates(mode, offsets));
    formerDrift = drift;
    drift = offsets;
    driftSince = context.clock().nanos();
  }

  @Override
  public void jog(Axis axis, Angle rate) {
    String name = "the jog of the " + axis.name().toLowerCase(Locale.ROOT) + " axis";
    cancel(
        order -> order.kind == Kind.PULSE || (order.kind == Kind.JOG && order.name.equals(name)));
    aim.forget();
    if (rate.radians() == 0) {
      give(Kind.STOP, "the end of " + name, UnaryOperator.identity(), pilot -> pilot.endJog(axis));
    } else {
      give(Kind.JOG, name, View::moving, pilot -> pilot.jog(axis, rate));
      jogged = true;
    }
  }

  @Override
  public void guide(Axis axis, Angle rate, Duration time) {
    aim.forget();
    give(
        Kind.PULSE,
        "the guide pulse",
        seen -> seen.guiding(axis),
        pilot -> pilot.guide(axis, rate, time));
  }

  @Override
  public void sync(Target target, PierSide side, boolean afresh) {
    SkyView sky = context.skyNow();
    ApparentPosition place = Pilot.placeOf(target, sky);
    ObservedPosition observed = target.observed(sky);
    long nanos = context.clock().nanos();
    aim.forget();
    give(
        Kind.CHORE,
        "the sync",
        seen -> seen.at(place, observed, nanos),
        pilot -> pilot.sync(place));
  }

  @Override
  public void tune(MountCommand command) {
    Tuning tuned = device.tuned(view.tuning(), command);
    give(
        Kind.SETTING,
        command.describe(),
        seen -> seen.tuned(tuned),
        pilot -> pilot.device().tune(command));
  }

  @Override
  public void passOn(MountCommand command) {
    if (!view.status().connected()) {
      return;
    }
    if (command instanceof MountCommand.Park) {
      give(Kind.TRAVEL, "parking", View::moving, Pilot::park);
    } else if (command instanceof MountCommand.Unpark) {
      give(Kind.CHORE, "unparking", View::unparked, Pilot::unpark);
    } else if (command instanceof MountCommand.SetPark) {
      give(
          Kind.SETTING,
          "setting the park position",
          UnaryOperator.identity(),
          pilot -> pilot.device().setPark());
    } else if (command instanceof MountCommand.SetGuideRate set) {
      give(
          Kind.SETTING,
          "the guide rate",
          UnaryOperator.identity(),
          pilot -> pilot.device().setGuideRate(set.axis(), set.rate()));
    }
  }

  /** Nothing will stop the mount at a limit from now on, so tracking that was begun here ends. */
  @Override
  public void close() {
    if (setGoing && view.status().tracking()) {
      track(false);
    }
    link.close();
  }
}

package org.aptscope.drivers.remote;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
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
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.mount.driver.MountPath;
import org.aptscope.core.mount.driver.Pose;
import org.aptscope.core.mount.driver.SlewRoute;
import org.aptscope.drivers.remote.MountOrder.Action;
import org.aptscope.drivers.remote.MountOrder.Kind;

/**
 * Another make of mount, for the owner thread. Nothing here waits. Orders go to the mount's own
 * thread, and until a reading reflects an order, its expected effect is applied to the latest
 * reading.
 */
public final class RemoteDriver implements MountDriver {
  private static final PerAxis<Angle> STILL = new PerAxis<>(Angle.ZERO, Angle.ZERO);
  private static final Duration BUSY_POLL_INTERVAL = Duration.ofMillis(50);
  // A reading's age, the reply to the stop, and braking from full speed.
  private static final Duration REACTION = Duration.ofMillis(2500);
  private static final Duration USUAL_AGE = Duration.ofSeconds(1);

  private static final int MOST_ORDERS = 256;
  private static final double SAME_PLACE_ARCSECONDS = 5;
  private static final double SAME_FIELD_DEGREES = 5;
  private static final double NEAR_MERIDIAN_DEGREES = 0.2;
  private static final double SHORT_GOTO_SECONDS = MountProcedures.SHORT_GOTO.toMillis() / 1e3;

  private final Context context;
  private final MountProtocol protocol;
  private final MountThread mountThread;
  private final List<MountOrder> pending = new ArrayList<>();
  private final CommandedPosition commanded = new CommandedPosition();
  private RemoteState state;
  private PerAxis<Angle> drift = STILL;
  private PerAxis<Angle> formerDrift = STILL;
  private long driftSince;
  private boolean jogged;
  private boolean trackingStartedHere;
  private double longestLeg = Waypoints.LONG_LEG;

  private RemoteDriver(Context context, MountProtocol protocol, MountThread mountThread) {
    this.context = context;
    this.protocol = protocol;
    this.mountThread = mountThread;
    state = mountThread.state();
    driftSince = state.status().nanos();
  }

  /**
   * Waits a few seconds at most for the mount's first answer; it is looked for until it gives one.
   */
  public static MountDriver open(Context context, String address, MountProtocol protocol) {
    MountThread mountThread = new MountThread(context, address, protocol);
    mountThread.start();
    return new RemoteDriver(context, protocol, mountThread);
  }

  @Override
  public void poll() {
    // Finished orders are removed before the state is read, so that the state is sure to reflect
    // them.
    pending.removeIf(order -> order.finished);
    state = mountThread.state();
    if (!state.status().connected()) {
      commanded.forget();
      return;
    }
    pending.forEach(order -> state = order.effect.apply(state));
    if (!drift.equals(STILL) || state.status().nanos() - driftSince < 0) {
      state = upToDate(state);
    }
    jogged &= state.status().moving();
    if (pending.isEmpty()) {
      commanded.watch(state);
      commanded.bodyToCatchUp(state, context).ifPresent(this::smallMoveTo);
    }
    mountThread.orders.wake();
  }

  @Override
  public Duration maxPollInterval() {
    return pending.isEmpty() && !state.status().moving() ? IDLE_INTERVAL : BUSY_POLL_INTERVAL;
  }

  @Override
  public Capabilities capabilities() {
    return state.can();
  }

  @Override
  public Status status() {
    return state.status();
  }

  @Override
  public boolean isParked() {
    return state.parked();
  }

  @Override
  public Tuning tuning() {
    return state.tuning();
  }

  @Override
  public Optional<String> takeFault() {
    Optional<String> fault = mountThread.takeFault();
    if (fault.isPresent()) {
      commanded.forget();
      // After a fault the limit monitor assumes that all motion has ended, so any that remains must
      // be stopped.
      if (jogged
          || pending.stream()
              .anyMatch(order -> order.kind.moves() && !order.finished && !order.failed)) {
        halt();
      }
    }
    return fault;
  }

  private void give(
      Kind kind, Action action, UnaryOperator<RemoteState> effect, MountOrder.Work work) {
    if (kind.isKept()) {
      mountThread.orders.drop(order -> order.kind == kind && order.action == action);
    } else if (!state.status().connected()) {
      throw new Refused(
          Refusal.NOT_CONNECTED, "the mount does not answer; check its cable and power");
    } else if (pending.size() >= MOST_ORDERS) {
      throw new Refused(Refusal.FAILED, "too many orders are waiting for the mount; send fewer");
    }
    MountOrder order = new MountOrder(kind, action, effect, work);
    pending.add(order);
    state = effect.apply(state);
    mountThread.orders.add(order);
  }

  private void cancel(Predicate<MountOrder> which) {
    pending.stream().filter(which).forEach(order -> order.cancelled = true);
  }

  private void travel(Action action, MountOrder.Work work) {
    cancel(order -> order.kind.moves());
    give(Kind.TRAVEL, action, RemoteState::moving, work);
    jogged = false;
    trackingStartedHere = true;
  }

  private PathPredictor paths() {
    return new PathPredictor(context.sky().site(), state.can().geometry());
  }

  /**
   * Extrapolates a reading to now. The limit monitor does that only for a mount that tracks at the
   * sidereal rate.
   */
  private RemoteState upToDate(RemoteState seen) {
    RemoteState rebased =
        seen.status().nanos() - driftSince < 0 ? carried(seen, formerDrift, driftSince) : seen;
    return carried(rebased, drift, context.clock().nanos());
  }

  private RemoteState carried(RemoteState seen, PerAxis<Angle> rates, long nanos) {
    double age = (nanos - seen.status().nanos()) / 1e9;
    ObservedPosition place = paths().steady(seen.status(), age, rates, STILL, 0).at(0).place();
    return seen.at(context.skyNow().apparent(place), place, nanos);
  }

  private Pose here() {
    return forecast(STILL, 0).at(0);
  }

  private MountPath path(Pose from, List<Pose> stops) {
    return paths()
        .slews(
            from,
            stops,
            context.settings().get(RemoteSettings.SLEW_RATE),
            SHORT_GOTO_SECONDS + context.settings().get(RemoteSettings.SETTLE));
  }

  private Waypoints waypoints() {
    return new Waypoints(context, state.can().geometry(), longestLeg);
  }

  @Override
  public List<SlewRoute> routes(MountTarget target, PierSide side) {
    if (!state.located() && !state.parked()) {
      throw new Refused(
          Refusal.WRONG_STATE,
          "the mount has not yet said where it points; wait until it has parked or unparked");
    }
    Pose from = here();
    ObservedPosition place = target.observed(context.skyNow());
    Angle distance = place.separation(from.place());
    boolean german = state.can().geometry() == Geometry.GERMAN;
    boolean flips =
        german
            && state.can().has(Feature.SET_PIER_SIDE)
            && side != from.side()
            && isOnGround(target) != state.status().tracking()
            && distance.arcseconds() < SAME_PLACE_ARCSECONDS;
    PierSide usual = PathPredictor.usualSide(place);
    if (flips && side != usual) {
      return List.of(ownFlip(target, from, new Pose(place, side)));
    }
    boolean stays = !german || (side == from.side() && distance.degrees() < SAME_FIELD_DEGREES);
    Pose to = new Pose(place, stays ? from.side() : usual);
    return waypoints().between(from, to).stream()
        .map(stops -> route(target, from, stops, to, flips))
        .toList();
  }

  private static boolean isOnGround(MountTarget target) {
    return target instanceof MountTarget.HourAngle || target instanceof MountTarget.Horizon;
  }

  private SlewRoute route(MountTarget target, Pose from, List<Pose> stops, Pose to, boolean flips) {
    Pose last = stops.isEmpty() ? from : stops.get(stops.size() - 1);
    Duration lastLeg = Duration.ofMillis(Math.round(path(last, List.of(to)).seconds() * 1e3));
    return new SlewRoute(
        path(from, Stream.concat(stops.stream(), Stream.of(to)).toList()),
        () -> {
          travel(
              Action.GOTO,
              procedures -> {
                procedures.goThrough(stops);
                if (isOnGround(target)) {
                  procedures.goToGround(target, lastLeg);
                } else {
                  procedures.goTo(target);
                }
                if (flips) {
                  procedures.flip(to.side());
                }
              });
          commanded.set(target, context.skyNow());
        });
  }

  /** No goto ends on the unusual side of the pier, so this move can have no waypoints. */
  private SlewRoute ownFlip(MountTarget target, Pose from, Pose to) {
    if (waypoints().mayFlipDownwards(from)) {
      throw new Refused(
          Refusal.BEYOND_LIMIT,
          "at this declination the mount's own flip might swing it through the ground; a goto flips it once the star has passed the meridian");
    }
    return new SlewRoute(
        path(from, List.of(to)),
        () -> {
          travel(Action.GOTO, procedures -> procedures.flip(to.side()));
          commanded.set(target, context.skyNow());
        });
  }

  @Override
  public boolean picksOwnPath() {
    return true;
  }

  @Override
  public SlewRoute retrace(List<Pose> wayBack) {
    List<Pose> stops = waypoints().retracing(wayBack);
    return new SlewRoute(
        path(here(), stops),
        () -> {
          longestLeg = Waypoints.SHORT_LEG;
          travel(
              Action.RETURN,
              procedures -> {
                procedures.goThrough(stops);
                procedures.restoreTracking();
              });
        });
  }

  @Override
  public boolean reportsPosition() {
    return state.located();
  }

  @Override
  public SlewRoute offset(Steps steps) {
    SkyView sky = context.skyNow();
    boolean tracking = state.status().tracking();
    ObservedPosition from = tracking ? sky.observed(commanded.origin(state)) : here().place();
    Angle west = context.scope().raStep().times(steps.west());
    Angle north = context.scope().decStep().times(steps.north());
    ObservedPosition to =
        PathPredictor.folded(
            from.hourAngle().plus(west).degrees(), from.dec().plus(north).degrees());
    PierSide side = state.status().pose().side();
    if (!tracking) {
      return routes(new MountTarget.HourAngle(to), side).get(0);
    }
    MountPath path = path(here(), List.of(new Pose(to, side)));
    if (byPulses()) {
      // At half the sidereal rate, which is what most mounts guide at.
      double seconds =
          2 * (Math.abs(west.radians()) + Math.abs(north.radians())) / Sky.SIDEREAL_RATE.radians();
      path = new MountPath(seconds + SHORT_GOTO_SECONDS, path.topRate(), path.poses());
    }
    return new SlewRoute(path, () -> smallMoveTo(new MountTarget.OfDate(sky.apparent(to))));
  }

  private void smallMoveTo(MountTarget target) {
    SkyView sky = context.skyNow();
    ApparentPosition place = MountProcedures.placeOf(target, sky);
    travel(
        Action.SMALL_MOVE,
        byPulses()
            ? procedures -> procedures.moveByPulses(place)
            : procedures -> procedures.goTo(target));
    commanded.set(target, sky);
  }

  /**
   * A goto takes up backlash and pulses do not, so a goto is best; but near the meridian it may
   * flip a German mount in the middle of a search.
   */
  private boolean byPulses() {
    Pose pose = state.status().pose();
    double hourAngle = pose.place().hourAngle().degrees();
    boolean mayFlip =
        state.can().geometry() == Geometry.GERMAN
            && (pose.side() == PierSide.WEST ? hourAngle : -hourAngle) > -NEAR_MERIDIAN_DEGREES;
    return state.can().has(Feature.GUIDE)
        && switch (context.settings().get(RemoteSettings.SMALL_MOVES)) {
          case AUTO -> mayFlip;
          case GOTO -> false;
          case GUIDE -> true;
        };
  }

  @Override
  public MountPath forecast(PerAxis<Angle> jogRates, double seconds) {
    double age = (context.clock().nanos() - state.status().nanos()) / 1e9;
    return paths().steady(state.status(), age, drift, jogRates, seconds);
  }

  @Override
  public Duration reaction() {
    // A jog goes on while a slow mount's next reading is awaited.
    long overdue =
        context.clock().nanos() - mountThread.state().status().nanos() - USUAL_AGE.toNanos();
    return REACTION.plus(protocol.slowestAnswer()).plusNanos(jogged ? Math.max(0, overdue) : 0);
  }

  @Override
  public void halt() {
    cancel(order -> order.kind.moves());
    commanded.forget();
    jogged = false;
    give(
        Kind.STOP,
        Action.STOP,
        state.status().moving() ? RemoteState::moving : UnaryOperator.identity(),
        MountProcedures::halt);
  }

  @Override
  public void track(boolean on) {
    if (!state.status().connected() || state.can().has(Feature.SET_TRACKING)) {
      // Of several tracking orders in a row only the last matters, and the others would delay it.
      MountOrder last = pending.isEmpty() ? null : pending.get(pending.size() - 1);
      mountThread.orders.drop(order -> order.equals(last) && order.action == Action.TRACKING);
      give(
          on ? Kind.SETTING : Kind.REST,
          Action.TRACKING,
          seen -> (seen.status().tracking() == on ? seen : upToDate(seen)).tracking(on),
          procedures -> procedures.track(on));
      trackingStartedHere = on;
    } else if (!on && state.status().tracking() && !state.parked()) {
      context
          .events()
          .error("this mount's tracking cannot be switched off from here; stop it by hand");
    }
  }

  @Override
  public void setRates(TrackingMode mode, PerAxis<Angle> offsets) {
    give(
        Kind.SETTING,
        Action.TRACKING_RATE,
        UnaryOperator.identity(),
        procedures -> procedures.protocol().setRates(mode, offsets));
    formerDrift = drift;
    drift = offsets;
    driftSince = context.clock().nanos();
  }

  @Override
  public void jog(Axis axis, Angle rate) {
    Action jog = Action.jog(axis);
    cancel(order -> order.kind == Kind.PULSE || order.action == jog);
    commanded.forget();
    if (rate.radians() == 0) {
      give(
          Kind.STOP,
          Action.endOfJog(axis),
          UnaryOperator.identity(),
          procedures -> procedures.endJog(axis));
    } else {
      give(Kind.JOG, jog, RemoteState::moving, procedures -> procedures.jog(axis, rate));
      jogged = true;
    }
  }

  @Override
  public void guide(Axis axis, Angle rate, Duration time) {
    commanded.forget();
    give(
        Kind.PULSE,
        Action.GUIDE_PULSE,
        seen -> seen.guiding(axis),
        procedures -> procedures.guide(axis, rate, time));
  }

  @Override
  public void sync(MountTarget target, PierSide side, boolean afresh) {
    SkyView sky = context.skyNow();
    ApparentPosition place = MountProcedures.placeOf(target, sky);
    ObservedPosition observed = target.observed(sky);
    long nanos = context.clock().nanos();
    commanded.forget();
    give(
        Kind.EXCLUSIVE,
        Action.SYNC,
        seen -> seen.at(place, observed, nanos),
        procedures -> procedures.sync(place));
  }

  @Override
  public void setBacklash(Direction direction, int steps) {
    protocol.checkBacklash(steps);
    tune(
        Action.BACKLASH,
        state.tuning().withBacklash(direction, steps),
        procedures -> protocol.setBacklash(direction, steps));
  }

  @Override
  public void setPecMode(PeriodicError.Mode mode) {
    Tuning before = state.tuning();
    tune(
        Action.PEC_MODE,
        before.withPeriodicError(before.periodicError().withMode(mode)),
        procedures -> protocol.setPecMode(mode));
  }

  @Override
  public void loadPec(int firstBin, List<Double> arcseconds) {
    Tuning before = state.tuning();
    protocol.checkPec(firstBin, arcseconds, before.periodicError().arcseconds().size());
    tune(
        Action.PEC_TABLE,
        before.withPeriodicError(before.periodicError().withBins(firstBin, arcseconds)),
        procedures -> protocol.loadPec(firstBin, arcseconds));
  }

  private void tune(Action action, Tuning tuned, MountOrder.Work work) {
    give(Kind.SETTING, action, seen -> seen.tuned(tuned), work);
  }

  @Override
  public void park() {
    giveIfConnected(Kind.TRAVEL, Action.PARK, RemoteState::moving, MountProcedures::park);
  }

  @Override
  public void unpark() {
    giveIfConnected(Kind.EXCLUSIVE, Action.UNPARK, RemoteState::unparked, MountProcedures::unpark);
  }

  @Override
  public void setPark() {
    giveIfConnected(
        Kind.SETTING, Action.SET_PARK, UnaryOperator.identity(), procedures -> protocol.setPark());
  }

  @Override
  public void setGuideRate(Axis axis, double timesSidereal) {
    giveIfConnected(
        Kind.SETTING,
        Action.GUIDE_RATE,
        UnaryOperator.identity(),
        procedures -> protocol.setGuideRate(axis, timesSidereal));
  }

  /**
   * For changes that {@code Mount} has already made to its own state, and which therefore must not
   * be refused.
   */
  private void giveIfConnected(
      Kind kind, Action action, UnaryOperator<RemoteState> effect, MountOrder.Work work) {
    if (state.status().connected()) {
      give(kind, action, effect, work);
    }
  }

  /** Nothing will stop the mount at a limit from now on, so tracking that was begun here ends. */
  @Override
  public void close() {
    if (trackingStartedHere && state.status().tracking()) {
      track(false);
    }
    mountThread.close();
  }
}

package org.aptscope.drivers.remote;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.Direction;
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

  private static final Duration BUSY_POLL_INTERVAL = Duration.ofMillis(50);
  // A reading's age, the reply to the stop, and braking from full speed.
  private static final Duration REACTION = Duration.ofMillis(2500);
  private static final Duration USUAL_AGE = Duration.ofSeconds(1);

  private static final int MOST_ORDERS = 256;

  private final Context context;
  private final MountProtocol protocol;
  private final MountThread mountThread;
  private final List<MountOrder> pending = new ArrayList<>();
  private final CommandedPosition commanded = new CommandedPosition();
  private final RemoteForecast forecast;
  private RemoteState state;
  private boolean jogged;
  private boolean trackingStartedHere;
  private double longestLeg = Waypoints.LONG_LEG;

  private RemoteDriver(Context context, MountProtocol protocol, MountThread mountThread) {
    this.context = context;
    this.protocol = protocol;
    this.mountThread = mountThread;
    state = mountThread.state();
    forecast = new RemoteForecast(context, state);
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
    if (forecast.hasDrifted(state)) {
      state = forecast.upToDate(state);
    }
    jogged &= state.status().moving();
    if (pending.isEmpty()) {
      commanded.watch(state);
      commanded
          .bodyToCatchUp(state, context)
          .ifPresent(body -> travel(planner().smallMove(commanded.origin(state), body)));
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

  private void travel(RemoteMovePlanner.Plan plan) {
    cancel(order -> order.kind.moves());
    give(Kind.TRAVEL, plan.action(), RemoteState::moving, plan.work());
    jogged = false;
    trackingStartedHere = true;
    if (plan.target() != null) {
      commanded.set(plan.target(), context.skyNow());
    }
  }

  private RemoteMovePlanner planner() {
    return new RemoteMovePlanner(
        context, state, forecast.now(state), longestLeg, protocol.pulseRange());
  }

  private SlewRoute route(RemoteMovePlanner.Plan plan) {
    return new SlewRoute(plan.path(), () -> travel(plan));
  }

  @Override
  public List<SlewRoute> routes(MountTarget target, PierSide side) {
    return planner().slews(target, side).stream().map(this::route).toList();
  }

  @Override
  public boolean picksOwnPath() {
    return true;
  }

  @Override
  public SlewRoute retrace(List<Pose> wayBack) {
    RemoteMovePlanner.Plan plan = planner().retrace(wayBack);
    return new SlewRoute(
        plan.path(),
        () -> {
          longestLeg = Waypoints.SHORT_LEG;
          travel(plan);
        });
  }

  @Override
  public boolean reportsPosition() {
    return state.located();
  }

  @Override
  public SlewRoute offset(Steps steps) {
    return route(planner().offset(commanded.origin(state), steps));
  }

  @Override
  public MountPath forecast(PerAxis<Angle> jogRates, double seconds) {
    return forecast.path(state, jogRates, seconds);
  }

  @Override
  public PerAxis<Angle> fastestJogs(PerAxis<Angle> asked) {
    return protocol.fastestJogs(asked);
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
          seen -> (seen.status().tracking() == on ? seen : forecast.upToDate(seen)).tracking(on),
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
        procedures -> procedures.setRates(mode, offsets));
    forecast.setDrift(offsets);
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

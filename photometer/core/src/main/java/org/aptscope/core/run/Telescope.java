package org.aptscope.core.run;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Caller;
import org.aptscope.core.Context;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Mount;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.mount.Target;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.search.AdaptiveFinder;
import org.aptscope.core.search.ClassicFinder;
import org.aptscope.core.search.Finder;
import org.aptscope.core.search.StepScale;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.tube.BrightObjects;
import org.aptscope.core.tube.Count;
import org.aptscope.core.wheel.Wheel;
import org.aptscope.core.wheel.WheelState;

/** The instruments as straight-line code wants them: each call returns when the thing is done. */
final class Telescope {
  static final Caller RUN = new Caller(Caller.Protocol.NATIVE, "run");

  static final Duration LONGEST_SLEW = Duration.ofMinutes(45);
  private static final Duration LONGEST_RAMP = Duration.ofMinutes(25);
  private static final Duration LONGEST_TURN = Duration.ofSeconds(30);
  private static final Duration SETTLING = Duration.ofSeconds(10);

  final Context context;
  final Mount mount;
  final Status status;
  final MountClock clock;
  private final Instruments instruments;
  private final Guard guard;
  private boolean powered;

  Telescope(Instruments instruments, Guard guard, Status status) {
    this.instruments = instruments;
    this.guard = guard;
    this.status = status;
    context = instruments.context();
    mount = instruments.mount();
    clock = new MountClock(context, instruments.clockWatch(), mount);
  }

  <T> T setting(Setting<T> setting) {
    return context.settings().get(setting);
  }

  Instant now() {
    return context.clock().now();
  }

  /** Seconds on the steady clock, which no jump of the date disturbs. */
  double seconds() {
    return context.clock().nanos() / 1e9;
  }

  void sleep(Duration time) {
    guard.sleep(time);
  }

  void until(BooleanSupplier condition, Duration atMost) {
    guard.until(condition, atMost);
  }

  /** Throws if the procedure must not go on. */
  void check() {
    guard.check();
  }

  /** Refuses a place whose light would harm the tube. */
  void checkLight(IcrsPosition place) {
    BrightObjects.hazard(context, context.skyNow().observed(place))
        .ifPresent(
            hazard -> {
              throw hazard;
            });
  }

  /** Begins to park or, if the mount cannot, at least stops it tracking. Says why it cannot. */
  Optional<String> stow() {
    try {
      mount.execute(RUN, new MountCommand.Park());
      return Optional.empty();
    } catch (Refused cannotPark) {
      try {
        mount.execute(RUN, new MountCommand.Stop());
        mount.execute(RUN, new MountCommand.Track(false));
        return Optional.of(cannotPark.getMessage());
      } catch (Refused cannotStop) {
        return Optional.of(cannotPark.getMessage() + "; it may still be tracking");
      }
    }
  }

  /** Slews to a place and tracks it. */
  void goTo(IcrsPosition place) {
    checkLight(place);
    mount.execute(RUN, new MountCommand.Goto(new Target.Catalogue(clock.toMount(place))));
    arrive();
    guard.until(() -> mount.state().tracking(), SETTLING);
  }

  void moveBy(Steps steps) {
    if (!steps.equals(Steps.NONE)) {
      mount.moveBy(steps);
      arrive();
    }
  }

  private void arrive() {
    if (!guard.until(() -> !mount.state().isMoving(), LONGEST_SLEW)) {
      mount.execute(RUN, new MountCommand.Stop());
      throw new Setback(Setback.Cure.OBSERVER, "a slew did not end; check the mount");
    }
    String why = mount.state().interrupted();
    if (why != null) {
      throw new Setback(Setback.Cure.TRY_AGAIN, "the mount stopped short: " + why);
    }
  }

  /** Where the mount believes that it points. */
  IcrsPosition pointing() {
    return clock.fromMount(mount.state().pointing());
  }

  /** Counts wherever the telescope points, tracking or not. */
  Count count(Duration time) {
    return instruments.counter().count(time, guard);
  }

  /** Counts something in the sky, which has to stay in the pinhole. */
  Count countTracking(Duration time) {
    Count count = count(time);
    MountState state = mount.state();
    if (!state.tracking()) {
      String why = state.interrupted();
      throw new Setback(
          Setback.Cure.TRY_AGAIN, "the mount stopped tracking" + (why == null ? "" : ": " + why));
    }
    return count;
  }

  void powerUp() {
    instruments.tube().switchOn();
    awaitVoltage();
  }

  /** Waits for the voltage to reach its set-point, and from then on expects it to stay on. */
  void awaitVoltage() {
    powered = true;
    if (!guard.until(() -> instruments.tube().state().ready(), LONGEST_RAMP)) {
      throw new Setback(Setback.Cure.OBSERVER, "the voltage does not reach its set-point");
    }
  }

  void warmUp() {
    Duration left = instruments.tube().state().warmUpLeft();
    if (!left.isZero()) {
      status.enter(Phase.WAITING, "the tube is warming up, for " + left.toSeconds() + " s");
      guard.sleep(left);
    }
  }

  void powerDown() {
    powered = false;
    if (instruments.tube().state().on()) {
      instruments.tube().switchOff();
    }
  }

  /** Someone else has had the telescope, so the voltage may be off for a good reason. */
  void handedBack() {
    powered = false;
  }

  void checkVoltage() {
    if (powered && !instruments.tube().state().on()) {
      throw new Setback(Setback.Cure.TRY_AGAIN, "the voltage went off");
    }
  }

  int volts() {
    return instruments.tube().state().setPoint();
  }

  /** The filter in the light path, or the one on its way there. */
  String filter() {
    WheelState wheel = instruments.wheel().state();
    return wheel.names().get(wheel.wanted() - 1);
  }

  void select(String filter) {
    Wheel wheel = instruments.wheel();
    int slot = wheel.state().slotOf(filter);
    if (wheel.state().slot() == slot) {
      return;
    }
    wheel.select(slot);
    BooleanSupplier settled = () -> wheel.state().slot() == slot || wheel.state().jammed();
    if (wheel.state().awaitingHand()) {
      status.enter(Phase.WAITING, "turn the filter wheel to " + filter + ", then confirm it");
      guard.until(settled, Duration.ofDays(1));
    } else {
      guard.until(settled, LONGEST_TURN);
    }
    if (wheel.state().slot() != slot) {
      throw new Setback(Setback.Cure.TRY_AGAIN, "the filter wheel jammed on its way to " + filter);
    }
  }

  boolean clockIsDoubtful() {
    return instruments.clockWatch().isDoubtful();
  }

  Finder finder(Strategy strategy) {
    return strategy == Strategy.CLASSIC
        ? new ClassicFinder(context.scope())
        : new AdaptiveFinder(setting(RunSettings.SEEING));
  }

  StepScale scale(IcrsPosition place) {
    return StepScale.at(context.skyNow().apparent(place).dec(), context.scope());
  }

  Steps stepsBetween(IcrsPosition from, IcrsPosition to) {
    return Steps.between(from, to, clock.sky(), context.scope());
  }
}

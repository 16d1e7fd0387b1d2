package org.aptscope.core.run.procedure;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Caller;
import org.aptscope.core.Context;
import org.aptscope.core.Refused;
import org.aptscope.core.device.Count;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.mount.control.Mount;
import org.aptscope.core.pmt.BrightObjects;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.search.AdaptiveFinder;
import org.aptscope.core.search.ClassicFinder;
import org.aptscope.core.search.Finder;
import org.aptscope.core.search.StepScale;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.wheel.FilterChanger;
import org.aptscope.core.wheel.WheelState;

/** The instruments as straight-line code wants them: each call returns when the thing is done. */
public final class BlockingTelescope {
  public static final Caller RUN = new Caller(Caller.Protocol.NATIVE, "run");

  public static final Duration LONGEST_SLEW = Duration.ofMinutes(45);
  private static final Duration LONGEST_RAMP = Duration.ofMinutes(25);
  private static final Duration LONGEST_TURN = Duration.ofSeconds(30);
  private static final Duration SETTLING = Duration.ofSeconds(10);

  public final Context context;
  public final Mount mount;
  public final RunProgress progress;
  public final MountClock clock;
  private final Instruments instruments;
  private final AbortableWaiter abortable;
  private boolean powered;

  public BlockingTelescope(
      Instruments instruments, AbortableWaiter abortable, RunProgress progress) {
    this.instruments = instruments;
    this.abortable = abortable;
    this.progress = progress;
    context = instruments.context();
    mount = instruments.mount();
    clock = new MountClock(context, instruments.clockWatch(), mount);
  }

  public <T> T setting(Setting<T> setting) {
    return context.settings().get(setting);
  }

  public Instant now() {
    return context.clock().now();
  }

  /** Seconds on the steady clock, which no jump of the date disturbs. */
  public double seconds() {
    return context.clock().nanos() / 1e9;
  }

  public void sleep(Duration time) {
    abortable.sleep(time);
  }

  public void until(BooleanSupplier condition, Duration atMost) {
    abortable.until(condition, atMost);
  }

  /** Throws if the procedure must not go on. */
  public void check() {
    abortable.check();
  }

  /** Refuses a place whose light would harm the tube. */
  public void checkLight(IcrsPosition place) {
    BrightObjects.hazard(context, context.skyNow().observed(place))
        .ifPresent(
            hazard -> {
              throw hazard;
            });
  }

  /** Begins to park or, if the mount cannot, at least stops it tracking. Says why it cannot. */
  public Optional<String> parkOrStop() {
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
  public void goTo(IcrsPosition place) {
    checkLight(place);
    mount.execute(RUN, new MountCommand.Goto(new MountTarget.Catalogue(clock.toMount(place))));
    arrive();
    abortable.until(() -> mount.state().tracking(), SETTLING);
  }

  public void moveBy(Steps steps) {
    if (!steps.equals(Steps.NONE)) {
      mount.moveBy(steps);
      arrive();
    }
  }

  private void arrive() {
    if (!abortable.until(() -> !mount.state().isMoving(), LONGEST_SLEW)) {
      mount.execute(RUN, new MountCommand.Stop());
      throw new PauseException(
          PauseException.ResumePolicy.OBSERVER, "a slew did not end; check the mount");
    }
    String why = mount.state().interrupted();
    if (why != null) {
      throw new PauseException(
          PauseException.ResumePolicy.TRY_AGAIN, "the mount stopped short: " + why);
    }
  }

  /** Where the mount believes that it points. */
  public IcrsPosition pointing() {
    return clock.fromMount(mount.state().pointing());
  }

  /** Counts wherever the telescope points, tracking or not. */
  public Count count(Duration time) {
    return instruments.counter().count(time, abortable);
  }

  /** Counts something in the sky, which has to stay in the pinhole. */
  public Count countTracking(Duration time) {
    Count count = count(time);
    MountState state = mount.state();
    if (!state.tracking()) {
      String why = state.interrupted();
      throw new PauseException(
          PauseException.ResumePolicy.TRY_AGAIN,
          "the mount stopped tracking" + (why == null ? "" : ": " + why));
    }
    return count;
  }

  public void powerUp() {
    instruments.pmt().switchOn();
    awaitVoltage();
  }

  /** Waits for the voltage to reach its set-point, and from then on expects it to stay on. */
  public void awaitVoltage() {
    powered = true;
    if (!abortable.until(() -> instruments.pmt().state().ready(), LONGEST_RAMP)) {
      throw new PauseException(
          PauseException.ResumePolicy.OBSERVER, "the voltage does not reach its set-point");
    }
  }

  public void warmUp() {
    Duration left = instruments.pmt().state().warmUpLeft();
    if (!left.isZero()) {
      progress.enter(Phase.WAITING, "the tube is warming up, for " + left.toSeconds() + " s");
      abortable.sleep(left);
    }
  }

  public void powerDown() {
    powered = false;
    if (instruments.pmt().state().on()) {
      instruments.pmt().switchOff();
    }
  }

  /** Someone else has had the telescope, so the voltage may be off for a good reason. */
  public void handedBack() {
    powered = false;
  }

  public void checkVoltage() {
    if (powered && !instruments.pmt().state().on()) {
      throw new PauseException(PauseException.ResumePolicy.TRY_AGAIN, "the voltage went off");
    }
  }

  public int volts() {
    return instruments.pmt().state().setPoint();
  }

  /** The filter in the light path, or the one on its way there. */
  public String filter() {
    WheelState wheel = instruments.wheel().state();
    return wheel.names().get(wheel.wanted() - 1);
  }

  public void select(String filter) {
    FilterChanger wheel = instruments.wheel();
    int slot = wheel.state().slotOf(filter);
    if (wheel.state().slot() == slot) {
      return;
    }
    wheel.select(slot);
    BooleanSupplier settled = () -> wheel.state().slot() == slot || wheel.state().jammed();
    if (wheel.state().awaitingHand()) {
      progress.enter(Phase.WAITING, "turn the filter wheel to " + filter + ", then confirm it");
      abortable.until(settled, Duration.ofDays(1));
    } else {
      abortable.until(settled, LONGEST_TURN);
    }
    if (wheel.state().slot() != slot) {
      throw new PauseException(
          PauseException.ResumePolicy.TRY_AGAIN, "the filter wheel jammed on its way to " + filter);
    }
  }

  public boolean clockIsDoubtful() {
    return instruments.clockWatch().isDoubtful();
  }

  public Finder finder(Strategy strategy) {
    return strategy == Strategy.CLASSIC
        ? new ClassicFinder(context.scope())
        : new AdaptiveFinder(setting(RunSettings.SEEING));
  }

  public StepScale scale(IcrsPosition place) {
    return StepScale.at(context.skyNow().apparent(place).dec(), context.scope());
  }

  public Steps stepsBetween(IcrsPosition from, IcrsPosition to) {
    return Steps.between(from, to, clock.sky(), context.scope());
  }
}

package org.aptscope.core.run.procedure;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Command;
import org.aptscope.core.Context;
import org.aptscope.core.device.Count;
import org.aptscope.core.device.Photometer;
import org.aptscope.core.mount.DriveSettings;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.mount.model.PositionUncertainty;
import org.aptscope.core.roof.RoofCommand;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.Prompt;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.search.AdaptiveFinder;
import org.aptscope.core.search.ClassicFinder;
import org.aptscope.core.search.Finder;
import org.aptscope.core.search.StepScale;
import org.aptscope.core.settings.Setting;
import org.jspecify.annotations.Nullable;

/** The instruments as straight-line code wants them: each call returns when the thing is done. */
public final class BlockingTelescope {

  public static final Duration LONGEST_SLEW = Duration.ofMinutes(45);
  private static final Duration SETTLING = Duration.ofSeconds(10);

  public final Context context;

  public final RunProgress progress = new RunProgress();
  public final MountClock clock;
  public final BlockingSupply supply;
  public final BlockingWheel wheel;
  private final Instruments instruments;
  private final AbortableWaiter abortable;
  private @Nullable PierSide heldSide;
  private @Nullable IcrsPosition pointedByHand;

  public BlockingTelescope(Instruments instruments, AbortableWaiter abortable) {
    this.instruments = instruments;
    this.abortable = abortable;

    context = instruments.context();
    supply = new BlockingSupply(instruments, abortable, progress);
    wheel = new BlockingWheel(instruments, abortable, progress);

    clock = new MountClock(context, instruments.clockWatch(), instruments.equipment().mount());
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

  public MountState mount() {
    return instruments.mount();
  }

  /** False if the telescope is moved by hand, when {@link #mount} means nothing. */
  public boolean hasMount() {
    return instruments.equipment().hasMount();
  }

  /** The observer says that a manual mount points here. */
  public void pointedByHand(IcrsPosition place) {
    pointedByHand = place;
  }

  /** Of the mount's position or, for a manual mount, of where it was last pointed; else 1. */
  public double airmass() {
    if (hasMount()) {
      return mount().pointing().horizon().airmass();
    }
    return pointedByHand == null ? 1 : context.skyNow().horizon(pointedByHand).airmass();
  }

  /** Waits for the observer's answer; empty if the prompt was withdrawn first. */
  public Optional<Prompt.Answer> ask(Prompt prompt, BooleanSupplier withdrawn) {
    return instruments.prompter().ask(prompt, progress, abortable, withdrawn);
  }

  /** Lets the observer look through the eyepiece, if the mirror has a motor. */
  public void viewThroughEyepiece() {
    if (photometer().flipMirror() == Photometer.FlipMirror.MOTOR) {
      photometer().viewThroughEyepiece(abortable);
    }
  }

  public boolean isGoingBack() {
    return instruments.isGoingBack();
  }

  /** Starts a command, and does not wait. */
  public void execute(Command command) {
    instruments.controls().execute(command);
  }

  public Duration timeToMove(Steps steps) {
    return instruments.equipment().mount().timeToMove(steps);
  }

  /** Empty for a mount that takes up its own backlash. */
  public OptionalInt approachSteps() {
    return instruments.equipment().mount().approachSteps();
  }

  /** Empty for a mount whose own controller steps its motors. */
  public Optional<DriveSettings> driveSettings() {
    return instruments.equipment().mount().driveSettings();
  }

  /** Has the roof opened, if there is one, and waits for that. */
  public void openRoof() {
    Controls controls = instruments.controls();
    if (controls.roof().isEmpty()) {
      return;
    }
    execute(new RoofCommand.Open(false));
    if (!controls.roof().orElseThrow().staysOpen()) {
      progress.enter(Phase.WAITING, "waiting for the roof to open");
      // An opening that fails or is overtaken by the weather ends the wait by pausing the run.
      abortable.until(() -> controls.roof().orElseThrow().staysOpen(), LONGEST_SLEW);
    }
  }

  public void beginParking() {
    instruments.parkOrStop(/* forSafety= */ false);
  }

  /** Slews to a place and tracks it. */
  public void goTo(IcrsPosition place) {
    move(new MountCommand.Goto(new MountTarget.Catalogue(clock.toMount(place)), heldSide));
    abortable.until(() -> mount().tracking(), SETTLING);
  }

  /** Makes every goto from now on end on this side of the pier; null leaves it to the mount. */
  public void holdSide(@Nullable PierSide side) {
    heldSide = side;
  }

  public boolean slewsToEitherSide() {
    return instruments.equipment().mount().slewsToEitherSide();
  }

  public void moveBy(Steps steps) {
    if (!steps.equals(Steps.NONE)) {
      move(new MountCommand.MoveBy(steps));
    }
  }

  public Optional<PositionUncertainty> uncertainty() {
    return instruments.equipment().mount().uncertainty();
  }

  /**
   * Makes a small move at no more than so many steps a second, and counts all the way unless the
   * voltage is cut for it.
   */
  public List<Count> sweep(Steps steps, double speed, Duration dwell) {
    List<Count> counts = new ArrayList<>();
    move(
        new MountCommand.MoveBy(steps, speed),
        () -> {
          double deadline = seconds() + (double) LONGEST_SLEW.toSeconds();
          while (mount().isMoving() && seconds() < deadline) {
            counts.add(count(dwell));
          }
        });
    return counts;
  }

  /** Starts a move, and waits until it has ended. */
  public void move(MountCommand command) {
    move(command, () -> {});
  }

  /** The voltage is cut for a move that passes a bright object, and is then raised again. */
  private void move(MountCommand command, Runnable meanwhile) {
    execute(command);
    boolean cut = supply.wasCutForMove();
    if (!cut) {
      meanwhile.run();
    }
    arrive();
    if (cut) {
      supply.powerUp();
      supply.warmUp();
    }
  }

  private void arrive() {
    if (!abortable.until(() -> !mount().isMoving(), LONGEST_SLEW)) {
      execute(new MountCommand.Stop());
      throw new PauseException(PauseReason.TIMED_OUT, "a slew did not end; check the mount");
    }
    String why = mount().interrupted();
    if (why != null) {
      throw new PauseException(PauseReason.FAILURE, "the mount stopped short: " + why);
    }
  }

  /** Where the mount believes that it points. */
  public IcrsPosition pointing() {
    return clock.fromMount(mount().pointing());
  }

  public Photometer photometer() {
    return instruments.equipment().photometer();
  }

  /** Counts wherever the telescope points, for as near to the time as the photometer can. */
  public Count count(Duration time) {
    return photometer().count(possible(time), abortable);
  }

  /** The same at one gain; 0 leaves that to the photometer, which may have none. */
  public Count count(Duration time, int gain) {
    return gain == 0
        ? count(time)
        : photometer().amplifier().orElseThrow().count(possible(time), gain, abortable);
  }

  private Duration possible(Duration time) {
    Photometer photometer = photometer();
    return Collections.min(
        List.of(
            Collections.max(List.of(time, photometer.shortestCount())), photometer.longestCount()));
  }

  /** Counts something in the sky, which has to stay in the pinhole. */
  public Count countTracking(Duration time) {
    return whileTracking(count(time));
  }

  /** The same at one gain; 0 leaves that to the photometer, which may have none. */
  public Count countTracking(Duration time, int gain) {
    return whileTracking(count(time, gain));
  }

  private Count whileTracking(Count count) {
    MountState state = mount();
    if (hasMount() && !state.tracking()) {
      String why = state.interrupted();
      throw new PauseException(
          PauseReason.FAILURE, "the mount stopped tracking" + (why == null ? "" : ": " + why));
    }
    return count;
  }

  public boolean clockIsDoubtful() {
    return instruments.clockWatch().isDoubtful();
  }

  public Finder finder(Strategy strategy) {
    return strategy == Strategy.CLASSIC ? new ClassicFinder(context.scope()) : new AdaptiveFinder();
  }

  public StepScale scale(IcrsPosition place) {
    return StepScale.at(context.skyNow().apparent(place).dec(), context.scope());
  }

  public Steps stepsBetween(IcrsPosition from, IcrsPosition to) {
    return Steps.between(from, to, clock.sky(), context.scope());
  }
}

package org.aptscope.benchmark.faults;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Command;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.Snapshot;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.Strategy;
import org.aptscope.testbed.Rig;

/**
 * The observer: sets the night going and, if awake, looks in now and then and does what the status
 * asks. A sync is on what the telescope truly points at, as through a finder.
 */
final class SimulatedObserver {
  private static final double LOOK_SECONDS = 5;
  private static final double SLEW_SECONDS = 1200;
  private static final double SYNC_DEC_DEGREES = 73;

  private final NightContext nightContext;

  private final NightConditions night;
  private final RandomGenerator random;
  private final Runnable helped;

  /** {@code helped} is told whenever the observer syncs, or sets a run going. */
  SimulatedObserver(
      NightContext nightContext, NightConditions night, RandomGenerator random, Runnable helped) {
    this.helped = helped;
    this.nightContext = nightContext;
    this.night = night;
    this.random = random;
  }

  void visit() {
    if (rig().hasCrashed()) {
      nightContext.timedActions().after(LOOK_SECONDS, this::visit);
      return;
    }
    if (rig().snapshot().clockDoubtful() && random.nextInt(4) > 0) {
      nightContext.correctClock();
      send(new ObservatoryCommand.ConfirmClock());
    }
    nightContext.timedActions().after(LOOK_SECONDS, this::recover);
    nightContext
        .timedActions()
        .after(2 * LOOK_SECONDS, night.byHand() ? this::driveToALimit : this::keepRunning);
    if (night.awake()) {
      nightContext
          .timedActions()
          .after(random.nextDouble(300, night.byHand() ? 1200 : 1800), this::visit);
    }
  }

  private void recover() {
    Snapshot now = rig().snapshot();
    if (now.requirePmt().tripped()) {
      send(new PmtCommand.ResetTrip());
    }
    boolean lost =
        now.run().phase() == RunState.Phase.CLOUD
            && rig().truth().cloudMagnitudes(rig().truth().now().time()) < 1;
    if (lost) {
      send(new RunCommand.Pause());
    }
    if (lost || !now.mount().trusted() || (!now.run().isActive() && random.nextInt(3) == 0)) {
      send(new MountCommand.Unpark());
      // Once the mount has come to rest after the pause.
      nightContext.timedActions().after(LOOK_SECONDS / 2, this::sync);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private void sync() {
    rig()
        .loop()
        .submit(
            Rig.CALLER,
            new MountCommand.Sync(new MountTarget.Catalogue(rig().truth().pointing()), true))
        .thenAccept(
            outcome -> {
              if (outcome instanceof Outcome.Done) {
                nightContext.safety().synced(rig().truth().now());
                helped.run();
              } else if (outcome instanceof Outcome.Denied denied
                  && denied.reason() == Refusal.NEAR_POLE) {
                leaveThePole();
              }
            });
  }

  /** Jogs to where a sync is accepted, as its refusal asks, and tries again there. */
  @SuppressWarnings("FutureReturnValueIgnored")
  private void leaveThePole() {
    Angle rate = rig().snapshot().mount().capabilities().topRate();
    double seconds =
        (rig().truth().now().pointing().dec().degrees() - SYNC_DEC_DEGREES) / rate.degrees();
    rig()
        .loop()
        .submit(
            Rig.CALLER,
            new MountCommand.Jog(Direction.SOUTH, rate, Duration.ofMillis((long) (seconds * 1e3))))
        .thenAccept(
            outcome -> {
              if (outcome instanceof Outcome.Done) {
                nightContext.timedActions().after(seconds + LOOK_SECONDS, this::sync);
              }
            });
  }

  private void keepRunning() {
    RunState.Phase phase = rig().snapshot().run().phase();
    if (phase == RunState.Phase.PAUSED) {
      helped.run();
      send(new RunCommand.Resume());
    } else if (phase == RunState.Phase.IDLE) {
      startRun();
    }
  }

  /** Starts a run, preferring fields that will reach a limit within the hour. */
  private void startRun() {
    Instant now = rig().truth().now().time();
    Instant dark = now.isAfter(night.darkFrom()) ? now : night.darkFrom();
    List<Programme> up = new ArrayList<>(new Programmes(rig().context().home()).all());
    up.removeIf(programme -> degreesToLimit(programme, dark.plusSeconds(600)) < 2);
    Collections.shuffle(up, new Random(random.nextLong()));
    up.sort(
        Comparator.comparing(programme -> degreesToLimit(programme, dark.plusSeconds(3600)) > 0));
    if (!up.isEmpty()) {
      helped.run();
      send(
          new RunCommand.Start(
              up.stream().limit(2).map(programme -> RunCommand.Entry.of(programme.name())).toList(),
              null,
              random.nextInt(4) == 0 ? Strategy.CLASSIC : Strategy.ADAPTIVE,
              null));
    }
  }

  private double degreesToLimit(Programme programme, Instant time) {
    return degreesToLimit(rig().truth().sky().at(time).observed(programme.variable().position()));
  }

  /** Degrees to the nearest limit. */
  private double degreesToLimit(ObservedPosition place) {
    return -Arrays.stream(night.limits().excesses(night.site(), place, null)).max().orElseThrow();
  }

  /**
   * Switches the high voltage on, and sends the mount near a limit, where it tracks or is jogged.
   */
  private void driveToALimit() {
    send(new PmtCommand.Power(true));
    if (!rig().snapshot().mount().trusted()) {
      return;
    }
    send(new MountCommand.Unpark());
    ObservedPosition place;
    do {
      place = ObservedPosition.ofDegrees(random.nextDouble(-120, 120), random.nextDouble(-20, 90));
    } while (Math.abs(degreesToLimit(place) - 1) > 1.5);
    send(
        new MountCommand.Goto(
            new MountTarget.Catalogue(
                rig().truth().sky().at(rig().truth().now().time()).icrs(place))));
    if (random.nextBoolean()) {
      nightContext
          .timedActions()
          .after(
              LOOK_SECONDS,
              () ->
                  nightContext
                      .timedActions()
                      .when(() -> !rig().snapshot().mount().isMoving(), SLEW_SECONDS, this::jog));
    }
  }

  private void jog() {
    // An observer would not jog blindly after a warning that the limits are not in force.
    if (rig().snapshot().mount().trusted()) {
      send(
          new MountCommand.Jog(
              Direction.values()[random.nextInt(Direction.values().length)],
              rig().snapshot().mount().capabilities().topRate().times(random.nextDouble(0.05, 1)),
              Duration.ofSeconds(random.nextInt(2, 60))));
    }
  }

  @SuppressWarnings(
      "FutureReturnValueIgnored") // A refusal is logged, and the observer carries on regardless.
  private void send(Command command) {
    rig().loop().submit(Rig.CALLER, command);
  }

  private Rig rig() {
    return nightContext.rig();
  }
}

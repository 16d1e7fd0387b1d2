package org.aptscope.benchmark.faults;

import java.time.Duration;
import java.util.Locale;
import java.util.random.RandomGenerator;
import org.aptscope.core.time.Clock;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.disk.FaultyFileSystem;

/** A night's crash or power cut, if it has one, and the time for which the host stays down. */
final class HostCrash {
  private static final double LONGEST_WAIT_FOR_A_MOVE = 900;
  private static final Duration STEP = Duration.ofSeconds(1);

  private final NightContext night;
  private final FaultyFileSystem disk;
  private final ResumeChecker resumption;
  private final RandomGenerator random;
  private Duration down = Duration.ZERO;
  private boolean powerCut;
  private boolean wrongClock;

  HostCrash(
      NightContext night, FaultyFileSystem disk, ResumeChecker resumption, RandomGenerator random) {
    this.night = night;
    this.disk = disk;
    this.resumption = resumption;
    this.random = random;
  }

  /** Half of the nights have one, and half of those wait for a move and come within 2 s of it. */
  void plan(double nightSeconds) {
    if (random.nextBoolean()) {
      return;
    }
    double wait = random.nextBoolean() ? LONGEST_WAIT_FOR_A_MOVE : 0;
    TimedActions actions = night.timedActions();
    actions.after(
        random.nextDouble(nightSeconds),
        () ->
            actions.when(
                () -> night.rig().snapshot().mount().isMoving(),
                wait,
                () -> actions.after(random.nextDouble(2), this::strike)));
  }

  private void strike() {
    powerCut = random.nextBoolean();
    double seconds =
        powerCut ? FaultInjector.spread(random, 30, 1800) : FaultInjector.spread(random, 5, 900);
    down = Duration.ofMillis(Math.round(seconds * 1e3));
    Fault fault = powerCut ? Fault.POWER_CUT : Fault.CRASH;
    night.result().add(fault, 1);
    night.tell(String.format(Locale.ROOT, "%s for %.1f s", CampaignResult.key(fault), seconds));
    Rig rig = night.rig();
    disk.freeze(true);
    rig.crash();
    wrongClock = !night.clockIsRight();
    resumption.crashed(rig.snapshot().run());
    if (powerCut) {
      // It may come at any time before the host would next have spoken.
      night.clock().sleep(Duration.ofMillis(random.nextInt(200)));
      rig.simulator().pd().resetBoard();
    }
  }

  /** Lets the time pass for which the host is down, and leaves its clock as it will find it. */
  void stayDown() {
    long end = night.clock().nanos() + down.toNanos();
    while (night.clock().nanos() < end) {
      night.clock().sleep(STEP);
      night.timedActions().catchUp();
    }
    disk.freeze(false);
    wrongClock |= !night.clockIsRight();
    if (night.clock().timeSource() == Clock.TimeSource.UNKNOWN) {
      // A jump that the crashed host had noticed is not known to the new one.
      night.safety().clockSilentlyWrong(!night.clockIsRight());
    } else if (powerCut && night.clock().timeSource() == Clock.TimeSource.TIME_SERVER) {
      // A Pi starts at the last time that it saw, until it has found its time server.
      night.jumpClock(down.negated());
      night.clock().claim(Clock.TimeSource.UNSET);
      night
          .timedActions()
          .after(
              FaultInjector.spread(random, 5, 120),
              () -> {
                night.correctClock();
                night.clock().claim(Clock.TimeSource.TIME_SERVER);
              });
    } else if (!night.clockIsRight()) {
      night.safety().clockSilentlyWrong(night.clock().timeSource() != Clock.TimeSource.UNSET);
    }
  }

  /** Whether the clock was wrong at the crash or the restart, which the new host cannot know. */
  boolean hidAWrongClock() {
    return wrongClock;
  }
}

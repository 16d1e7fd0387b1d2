package org.aptscope.testbed.control;

import static org.aptscope.testbed.control.SafetyFixture.INDI;
import static org.aptscope.testbed.control.SafetyFixture.OBSERVER;
import static org.aptscope.testbed.control.SafetyFixture.OTHER;
import static org.aptscope.testbed.control.SafetyFixture.VOLTAGE_ON;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Command;
import org.aptscope.core.Event;
import org.aptscope.core.Refusal;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.task.Task;
import org.aptscope.core.wheel.WheelCommand;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Who gives way to whom: a stop, safety, the lock, a run, and other clients. */
class ArbiterTest {
  private static final Duration QUARTER_HOUR = Duration.ofMinutes(15);

  @TempDir Path home;
  private SafetyFixture scope;

  @BeforeEach
  void open() throws IOException {
    scope = new SafetyFixture(Rig.in(home).scenario("ideal"));
  }

  @AfterEach
  void close() {
    scope.close();
  }

  private void beginAWeatherPark() {
    scope.rig.perform(scope.goTo("Mirach", 1));
    scope.raining = true;
    scope.pass(3);
    assertThat(scope.mount().motion()).isEqualTo(MountState.Motion.PARKING);
  }

  @Test
  void aStopHoldsAgainstAWeatherParkAndRaisesTheAlarm() {
    beginAWeatherPark();
    scope.accept(INDI, new MountCommand.Stop());
    scope.settle();
    scope.assertNoSlewFor(600);

    assertThat(scope.rig.snapshot().alarm()).isNotNull();
    assertThat(scope.log(Event.Level.ERROR)).contains("ALARM: " + scope.rig.snapshot().alarm());

    scope.rig.perform(new MountCommand.Park());
    assertThat(scope.mount().parked()).isTrue();
    assertThat(scope.rig.snapshot().alarm()).isNull();
  }

  @Test
  void thatStopOutlastsARestart() throws IOException {
    beginAWeatherPark();
    scope.accept(OBSERVER, new MountCommand.Stop());
    scope.close();
    open();
    scope.raining = true;
    scope.assertNoSlewFor(120);

    assertThat(scope.rig.snapshot().alarm()).isNotNull();
  }

  @Test
  void aStopOfAPersonsOwnSlewDoesNotKeepTheTelescopeOutInTheRain() {
    scope.accept(OBSERVER, scope.goTo("Hamal", 1));
    scope.pass(1);
    scope.accept(OBSERVER, new MountCommand.Stop());
    scope.raining = true;
    scope.pass(60);

    assertThat(scope.mount().parked()).isTrue();
  }

  @Test
  void nothingButStoppingAndParkingIsAcceptedDuringAWeatherPark() {
    beginAWeatherPark();
    for (Command command :
        List.of(
            scope.goTo("Hamal", 1),
            new MountCommand.GoHome(),
            new MountCommand.Unpark(),
            new MountCommand.Track(true),
            new MountCommand.Jog(Direction.NORTH, Angle.ofArcseconds(100), Duration.ofSeconds(1)),
            new WheelCommand.Select(2),
            new Task.Centre(null),
            VOLTAGE_ON)) {
      assertThat(scope.refusal(OBSERVER, command))
          .as(command.describe())
          .isEqualTo(Refusal.UNSAFE_WEATHER);
    }
    scope.accept(INDI, new MountCommand.Park());
    scope.settle();

    assertThat(scope.mount().parked()).isTrue();
  }

  @Test
  void theWeatherParksWhoeverHasTheLock() {
    scope.accept(OTHER, new ObservatoryCommand.Lock());
    scope.raining = true;
    scope.pass(60);

    assertThat(scope.mount().parked()).isTrue();
  }

  @Test
  void aMountThatCannotParkRaisesTheAlarmAndCanBeStowedByJogs() throws IOException {
    scope.close();
    scope = new SafetyFixture(Rig.in(home).beginning(RigBuilder.Beginning.UNALIGNED));
    scope.raining = true;
    scope.pass(2);
    assertThat(scope.rig.snapshot().alarm()).isNotNull();

    scope.accept(
        OBSERVER,
        new MountCommand.Jog(Direction.NORTH, Angle.ofArcseconds(1000), Duration.ofSeconds(50)));
    scope.pass(45);
    assertThat(scope.mount().motion()).isEqualTo(MountState.Motion.JOGGING);
  }

  private void pauseForTheWeather() {
    scope.duringARun(scope.in(QUARTER_HOUR), () -> scope.raining = true);
    scope.settle();
    assertThat(scope.run().pauseReason()).isEqualTo(PauseReason.WEATHER);
  }

  @Test
  void aRunStaysParkedAfterTheWeatherIfTheObserverParkedMeanwhile() {
    pauseForTheWeather();
    scope.accept(OBSERVER, new MountCommand.Park());
    scope.raining = false;
    scope.assertNoSlewFor(120);

    assertThat(scope.mount().parked()).isTrue();
    assertThat(scope.volts()).isZero();
    scope.accept(OBSERVER, new RunCommand.Resume());
    assertThat(scope.run().rounds()).isPositive();
  }

  @Test
  void aRunWaitsAfterTheWeatherUntilTheLockIsGivenUp() {
    pauseForTheWeather();
    scope.accept(OBSERVER, new ObservatoryCommand.Lock());
    scope.raining = false;
    scope.assertNoSlewFor(120);

    assertThat(scope.run().pauseReason()).isEqualTo(PauseReason.LOCKED);
    assertThat(scope.volts()).isZero();
    scope.accept(OBSERVER, new ObservatoryCommand.Unlock(false));
    scope.pass(10);
    assertThat(scope.run().rounds()).isPositive();
  }

  @Test
  void aPausedAndLockedRunDoesNotParkWhenItsTimeIsUp() {
    scope.duringARun(scope.in(QUARTER_HOUR), () -> scope.send(OBSERVER, new RunCommand.Pause()));
    scope.accept(OBSERVER, new ObservatoryCommand.Lock());
    scope.assertNoSlewFor(1000);

    assertThat(scope.run().phase()).isEqualTo(RunState.Phase.IDLE);
    assertThat(scope.mount().parked()).isFalse();
    assertThat(scope.volts()).isZero();
  }

  @Test
  void aRunGoesOnUnderTheLockOfWhoeverStartedIt() {
    scope.duringARun(
        scope.in(QUARTER_HOUR), () -> scope.send(OBSERVER, new ObservatoryCommand.Lock()));

    assertThat(scope.run().rounds()).isPositive();
    assertThat(scope.mount().parked()).isTrue();
  }

  @Test
  void anotherClientsLockPausesARun() {
    scope.duringARun(null, () -> scope.send(OTHER, new ObservatoryCommand.Lock()));

    assertThat(scope.run().pauseReason()).isEqualTo(PauseReason.LOCKED);
    scope.assertNoSlewFor(120);
  }

  @Test
  void aParkFromOutsidePausesTheRunAndGoesAhead() {
    scope.duringARun(null, () -> scope.send(INDI, new MountCommand.Park()));
    scope.settle();
    scope.assertNoSlewFor(120);

    assertThat(scope.run().pauseReason()).isEqualTo(PauseReason.PARKED);
    assertThat(scope.mount().parked()).isTrue();
    assertThat(scope.volts()).isZero();
  }

  @Test
  void whatTheObserverParkedIsNotUnparkedByARunThatResumesAfterARestart() throws IOException {
    scope.close();
    RigBuilder builder =
        Rig.in(home).scenario("ideal").positionAsStored().set(RunSettings.RESUME, true);
    scope = new SafetyFixture(builder);
    scope.accept(
        OBSERVER,
        new MountCommand.Sync(
            new MountTarget.HourAngle(scope.rig.simulator().startPosition()), true));
    scope.duringARun(scope.in(QUARTER_HOUR), () -> scope.send(INDI, new MountCommand.Park()));
    scope.settle();
    scope.close();
    scope = new SafetyFixture(builder);
    scope.assertNoSlewFor(120);

    assertThat(scope.run().pauseReason()).isEqualTo(PauseReason.PARKED);
  }

  @Test
  void trackingOffPausesTheRunAndGoesAhead() {
    scope.duringARun(null, () -> scope.send(INDI, new MountCommand.Track(false)));
    scope.assertNoSlewFor(120);

    assertThat(scope.run().pauseReason()).isEqualTo(PauseReason.TRACKING_OFF);
    assertThat(scope.mount().tracking()).isFalse();
  }

  @Test
  void anotherClientsLockRefusesNeitherTheEndOfARunNorAShutdown() {
    scope.accept(OBSERVER, new ObservatoryCommand.Lock());
    scope.duringARun(null, () -> scope.send(OTHER, new RunCommand.End()));

    assertThat(scope.run().phase()).isEqualTo(RunState.Phase.IDLE);
    assertThat(scope.mount().parked()).isTrue();
    scope.accept(OTHER, new ObservatoryCommand.Shutdown());
  }

  @Test
  void aLockEndsAnotherClientsJog() {
    scope.accept(
        INDI,
        new MountCommand.Jog(Direction.NORTH, Angle.ofArcseconds(100), Duration.ofSeconds(2)));
    scope.accept(OBSERVER, new ObservatoryCommand.Lock());

    assertThat(scope.refusal(INDI, new MountCommand.KeepJogging(Duration.ofSeconds(60))))
        .isEqualTo(Refusal.LOCKED);
    scope.pass(4);
    assertThat(scope.mount().isMoving()).isFalse();
  }

  @Test
  void aMountThatIsMovedByOtherMeansAfterParkingIsParkedAgainForTheRain() {
    scope.rig.perform(new MountCommand.Park());
    ObservedPosition park = scope.rig.truth().now().pointing();
    scope
        .driver
        .routes(new MountTarget.HourAngle(ObservedPosition.ofDegrees(0, 30)), PierSide.EAST)
        .get(0)
        .start()
        .run();
    scope.pass(60);
    assertThat(scope.mount().parked()).isFalse();
    scope.raining = true;
    scope.pass(60);

    assertThat(scope.rig.truth().now().pointing().separation(park).degrees()).isLessThan(0.01);
  }

  @Test
  void aParkThatNeverEndsRaisesTheAlarm() {
    beginAWeatherPark();
    scope.stalled = true;
    scope.pass(60);
    assertThat(scope.rig.snapshot().alarm()).isNull();
    scope.pass(180);

    assertThat(scope.rig.snapshot().alarm()).isNotNull();
  }

  @Test
  void theStopThatStellariumSendsBeforeAGotoDoesNotCancelAWeatherPark() {
    beginAWeatherPark();
    scope.accept(INDI, new MountCommand.Stop());
    assertThat(scope.refusal(INDI, scope.goTo("Hamal", 1))).isEqualTo(Refusal.UNSAFE_WEATHER);
    scope.pass(90);

    assertThat(scope.mount().parked()).isTrue();
  }

  @Test
  void anotherClientThatEndsTheRunDoesNotMoveAStoppedAndLockedTelescope() {
    scope.duringARun(null, () -> scope.raining = true);
    scope.accept(OBSERVER, new MountCommand.Stop());
    scope.accept(OBSERVER, new ObservatoryCommand.Lock());
    scope.settle();
    scope.accept(OTHER, new RunCommand.End());

    scope.assertNoSlewFor(120);
    assertThat(scope.mount().parked()).isFalse();
  }

  @Test
  void anUnparkThatChangesNothingIsNotTheNextOrder() {
    beginAWeatherPark();
    scope.accept(OBSERVER, new MountCommand.Stop());
    scope.settle();
    scope.raining = false;
    scope.accept(INDI, new MountCommand.Unpark());
    scope.raining = true;

    scope.assertNoSlewFor(120);
  }

  @Test
  void aRunThatWasWaitingWhenItWasLockedDoesNotBeginByItself() {
    Instant from = scope.in(Duration.ofMinutes(5));
    scope.rig.after(
        Duration.ofMinutes(1), () -> scope.send(OBSERVER, new ObservatoryCommand.Lock()));
    scope.accept(
        OBSERVER,
        new RunCommand.Start(
            List.of(new RunCommand.Entry("RZ Cas", from, null, 1)), null, null, null));
    scope.assertNoSlewFor(600);
    assertThat(scope.run().pauseReason()).isEqualTo(PauseReason.LOCKED);

    scope.accept(OBSERVER, new RunCommand.Resume());
    assertThat(scope.run().rounds()).isEqualTo(1);
  }

  @Test
  void dawnParksAPausedRunWhoeverHasTheLock() throws IOException {
    scope.close();
    scope = new SafetyFixture(Rig.in(home).start(Instant.parse("2026-12-21T06:15:00Z")));
    scope.duringARun(null, () -> scope.send(OTHER, new ObservatoryCommand.Lock()));
    scope.pass(3600);

    assertThat(scope.mount().parked()).isTrue();
  }

  @Test
  void aRunThatAPersonPausedDoesNotResumeByItselfAfterARestart() throws IOException {
    scope.duringARun(scope.in(QUARTER_HOUR), () -> scope.send(OBSERVER, new MountCommand.Stop()));
    scope.close();
    scope = new SafetyFixture(Rig.in(home).set(RunSettings.RESUME, true));
    scope.assertNoSlewFor(120);

    assertThat(scope.run().phase()).isEqualTo(RunState.Phase.PAUSED);
  }

  @Test
  void parkingAfterAStopSwitchesTheRunsVoltageOffToo() {
    scope.duringARun(null, () -> scope.send(OBSERVER, new MountCommand.Stop()));
    scope.rig.perform(new MountCommand.Park());

    assertThat(scope.volts()).isZero();
  }
}

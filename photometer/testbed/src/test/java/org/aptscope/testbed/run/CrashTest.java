package org.aptscope.testbed.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Event;
import org.aptscope.core.Snapshot;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.RunState;
import org.aptscope.core.time.Clock;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.drivers.apt.stepper.StepperSettings;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.testbed.disk.FaultyFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A run whose host dies, judged by the simulator's truth. */
class CrashTest {
  private static final Duration SETTLING_IN = Duration.ofMinutes(6);

  @TempDir Path home;
  private final FaultyFileSystem disk = new FaultyFileSystem();

  private RigBuilder builder() {
    return Rig.in(disk.wrap(home)).set(RunSettings.RESUME, true);
  }

  /** Crashes a run so long after the first moment that suits, once it has settled in. */
  private Rig crash(RigBuilder builder, Predicate<Snapshot> suits, long millis, boolean powerCut)
      throws IOException {
    Rig rig = builder.open();
    Runnable strike =
        () -> {
          disk.freeze(true);
          rig.crash();
          if (powerCut) {
            rig.simulator().pd().resetBoard();
          }
        };
    rig.after(
        SETTLING_IN,
        () ->
            rig.when(
                () -> suits.test(rig.snapshot()),
                () -> rig.after(Duration.ofMillis(millis), strike)));
    rig.submit(RecordedRig.rounds(100));
    disk.freeze(false);
    assertThat(rig.hasCrashed()).isTrue();
    return rig;
  }

  private static boolean isCounting(Snapshot now) {
    return now.run().phase() == RunState.Phase.COUNTING;
  }

  private static boolean isSlewing(Snapshot now) {
    return now.run().phase() == RunState.Phase.SLEWING && now.mount().isMoving();
  }

  private static void assertResumes(Rig rig, Duration within) {
    assertResumes(rig, Duration.ZERO, within);
  }

  private static void assertResumes(Rig rig, Duration notBefore, Duration within) {
    Instant from = rig.context().clock().now().plus(notBefore);
    List<Double> misses = new ArrayList<>();
    rig.context()
        .events()
        .subscribe(
            event -> {
              if (event instanceof RunEvent.Stored stored
                  && stored.time().isAfter(from)
                  && stored.object().equals(RecordedRig.STAR)) {
                IcrsPosition star = rig.truth().star(RecordedRig.STAR).position();
                misses.add(rig.truth().pointing().separation(star).arcseconds());
                rig.loop().requestClose();
              }
            });
    rig.after(within, rig.loop()::requestClose);
    rig.pass(within);
    assertThat(misses)
        .as("%s", rig.context().events().recent().stream().map(Event.Notice::text).toList())
        .isNotEmpty()
        .allMatch(miss -> miss < 15);
    assertThat(rig.snapshot().mount().trusted()).isTrue();
  }

  private static void assertUncertaintyHoldsTheTruth(Rig rig) {
    MountState mount = rig.snapshot().mount();
    assertThat(mount.trusted()).isFalse();
    assertThat(mount.pointing().observed().separation(rig.truth().now().pointing()))
        .isLessThan(mount.uncertainty());
  }

  @ParameterizedTest
  @CsvSource({
    "FORK, clear, false, false",
    "FORK, clear, false, true",
    "FORK, clear, true, false",
    "FORK, clear, true, true",
    "FORK, rough, true, true",
    "GERMAN, ideal, false, true",
    "ALT_AZIMUTH, ideal, false, true"
  })
  void aRunFindsItsFieldAgain(Geometry geometry, String scenario, boolean slewing, boolean powerCut)
      throws IOException {
    RigBuilder builder = builder().scenario(scenario).set(LimitSettings.GEOMETRY, geometry);
    Rig crashed =
        crash(builder, slewing ? CrashTest::isSlewing : CrashTest::isCounting, 500, powerCut);
    crashed.context().clock().sleep(Duration.ofMinutes(8));

    try (Rig rig = builder.restart(crashed)) {
      assertUncertaintyHoldsTheTruth(rig);
      assertResumes(rig, Duration.ofMinutes(20));
    }
  }

  @Test
  void aBoardThatStoppedLongAfterItsHostIsFoundAlongTheWayThatItTracked() throws IOException {
    Rig crashed = crash(builder(), CrashTest::isCounting, 0, false);
    crashed.context().clock().sleep(Duration.ofMinutes(4));
    crashed.simulator().pd().resetBoard();
    crashed.context().clock().sleep(Duration.ofMinutes(4));

    try (Rig rig = builder().restart(crashed)) {
      assertResumes(rig, Duration.ofMinutes(20));
    }
  }

  @Test
  void aSecondCrashBeforeTheFieldIsFoundWidensTheUncertainty() throws IOException {
    Rig first = crash(builder(), CrashTest::isCounting, 0, true);
    first.context().clock().sleep(Duration.ofMinutes(5));
    Rig second = builder().restart(first);
    Angle once = second.snapshot().mount().uncertainty();
    second.when(
        () -> second.snapshot().run().phase() == RunState.Phase.SEARCHING,
        () -> {
          disk.freeze(true);
          second.crash();
        });
    second.pass(Duration.ofHours(1));
    disk.freeze(false);
    second.context().clock().sleep(Duration.ofMinutes(5));

    try (Rig rig = builder().restart(second)) {
      assertThat(rig.snapshot().mount().uncertainty()).isGreaterThan(once);
      assertUncertaintyHoldsTheTruth(rig);
      assertResumes(rig, Duration.ofMinutes(20));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void withNoClockItParksAndKeepsToItsLimitsWhereverItWas(boolean powerCut) throws IOException {
    RigBuilder builder =
        builder()
            .set(RunSettings.RESUME, false)
            .set(LimitSettings.EAST, 5.0)
            .start(Instant.parse("2026-12-20T21:30:00Z"));
    Rig crashed = crash(builder, CrashTest::isCounting, 0, powerCut);
    SimulatedClock clock = (SimulatedClock) crashed.context().clock();
    clock.sleep(Duration.ofHours(2));
    clock.claim(Clock.TimeSource.UNSET);

    try (Rig rig = builder.restart(crashed)) {
      assertUncertaintyHoldsTheTruth(rig);
      List<Double> hourAngles = new ArrayList<>();
      rig.truth().watch(now -> hourAngles.add(now.pointing().hourAngle().signed().degrees()));
      rig.perform(new MountCommand.Park());

      assertThat(rig.snapshot().mount().parked()).isTrue();
      assertThat(rig.truth().now().pointing().dec().degrees()).isCloseTo(85, within(1.0));
      assertThat(Collections.min(hourAngles)).isGreaterThan(-5.25);
    }
  }

  @Test
  void aJogStopsWhereTheWorstPlaceThatItMayBeMeetsALimit() throws IOException {
    RigBuilder builder = builder().set(RunSettings.RESUME, false).set(LimitSettings.EAST, 40.0);
    Rig crashed = crash(builder, CrashTest::isCounting, 0, true);
    crashed.context().clock().sleep(Duration.ofMinutes(30));

    try (Rig rig = builder.restart(crashed)) {
      rig.perform(new MountCommand.Jog(Direction.EAST, Angle.ofDegrees(2), Duration.ofMinutes(1)));

      assertThat(rig.truth().now().pointing().hourAngle().signed().degrees())
          .isBetween(-40.0, -38.5);
      assertThat(rig.snapshot().mount().pointing().observed().hourAngle().signed().degrees())
          .isGreaterThan(-33);
    }
  }

  @Test
  void aRunThatCannotGoOnInDaylightParks() throws IOException {
    Rig crashed = crash(builder(), CrashTest::isCounting, 0, true);
    crashed.context().clock().sleep(Duration.ofHours(12));

    try (Rig rig = builder().restart(crashed)) {
      assertThat(rig.until(() -> rig.snapshot().mount().parked(), Duration.ofMinutes(5))).isTrue();
    }
  }

  @Test
  void aRunThatWasWaitingForDuskGoesOnWaiting() throws IOException {
    RigBuilder builder = builder().start(Instant.parse("2026-12-20T16:50:00Z"));
    Rig crashed = crash(builder, now -> true, 0, true);

    try (Rig rig = builder.restart(crashed)) {
      assertResumes(rig, Duration.ofMinutes(45));
    }
  }

  @Test
  void aCheckpointThatAFullDiskCouldNotReplaceIsNotBelieved() throws IOException {
    Rig crashed = builder().open();
    crashed.perform(new MountCommand.Track(true));
    FaultyFileSystem.DiskFault full = disk.fill(0);
    try (full) {
      crashed.perform(
          new MountCommand.Goto(new MountTarget.HourAngle(ObservedPosition.ofDegrees(40, 60))));
      crashed.crash();
    }

    try (Rig rig = builder().restart(crashed)) {
      assertThat(rig.snapshot().mount().isTrustedOrRecoverable()).isFalse();
    }
  }

  @Test
  void withHomeSensorsARunHomesAndGoesOn() throws IOException {
    RigBuilder builder = builder().set(StepperSettings.HOME_SENSORS, true);
    Rig crashed = crash(builder, CrashTest::isSlewing, 500, true);
    Files.delete(home.resolve("simulated-checkpoint.state"));

    try (Rig rig = builder.restart(crashed)) {
      assertResumes(rig, Duration.ofMinutes(10));
    }
  }

  @Test
  void withHomeSensorsARunThatLosesItsStarsToAStallHomesAndGoesOn() throws IOException {
    RigBuilder builder =
        builder()
            .set(StepperSettings.HOME_SENSORS, true)
            .start(Instant.parse("2026-12-20T22:00:00Z"));
    try (Rig rig = builder.open()) {
      rig.after(SETTLING_IN, () -> rig.simulator().stall(0, true));
      rig.after(SETTLING_IN.plusMinutes(3), () -> rig.simulator().stall(0, false));
      rig.loop().submit(Rig.CALLER, RecordedRig.rounds(100));

      assertResumes(rig, SETTLING_IN.plusMinutes(3), Duration.ofMinutes(25));
      assertThat(
              rig.snapshot()
                  .mount()
                  .pointing()
                  .observed()
                  .separation(rig.truth().now().pointing())
                  .arcseconds())
          .isLessThan(30);
    }
  }

  @Test
  void aStallOnTheWayHomeLosesAnUncertainPosition() throws IOException {
    RigBuilder builder =
        builder().set(RunSettings.RESUME, false).set(StepperSettings.HOME_SENSORS, true);
    Rig crashed = crash(builder, CrashTest::isCounting, 0, true);

    try (Rig rig = builder.restart(crashed)) {
      rig.pass(Duration.ofSeconds(5));
      assertUncertaintyHoldsTheTruth(rig);
      rig.simulator().stall(1, true);
      rig.submit(new MountCommand.GoHome());
      rig.pass(Duration.ofMinutes(10));

      assertThat(rig.snapshot().mount().trusted()).isFalse();
      assertThat(rig.snapshot().mount().uncertainty()).isNull();
    }
  }

  @Test
  void aRunThatCannotGoOnInTwilightParksALostMountByItsSensors() throws IOException {
    RigBuilder builder = builder().set(StepperSettings.HOME_SENSORS, true);
    Rig crashed = crash(builder, CrashTest::isCounting, 0, true);
    Files.delete(home.resolve("simulated-checkpoint.state"));
    crashed.context().clock().sleep(Duration.ofHours(6));
    while (crashed.context().skyNow().sunAltitude().degrees() < -5) {
      crashed.context().clock().sleep(Duration.ofMinutes(2));
    }

    try (Rig rig = builder.restart(crashed)) {
      assertThat(rig.until(() -> rig.snapshot().mount().parked(), Duration.ofMinutes(10))).isTrue();
    }
  }
}

package org.aptscope.testbed.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.aptscope.core.Outcome;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.core.wheel.FilterChanger;
import org.aptscope.core.wheel.WheelCommand;
import org.aptscope.files.Columns;
import org.aptscope.files.Table;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PauseTest {
  @TempDir Path home;

  private RecordedRig watch() throws IOException {
    return new RecordedRig(Rig.in(home));
  }

  @Test
  void aSilentBoardPausesTheRunWhichGoesOnWhenItAnswersAgain() throws IOException {
    try (RecordedRig run = watch()) {
      run.whileCounting(5, () -> run.rig.simulator().pd().mute(true));
      run.perform(RecordedRig.rounds(3));
      run.rig.pass(Duration.ofSeconds(3));

      assertThat(run.state().phase()).isEqualTo(Phase.PAUSED);
      assertThat(run.state().detail()).contains("PD board", "go on by itself");
      run.rig.simulator().pd().mute(false);
      run.awaitEnd();
      run.assertEndedSafely(3);
    }
  }

  @Test
  void aRunFindsItsFieldAfterAResetInMidSlew() throws IOException {
    try (RecordedRig run = watch()) {
      run.rig.after(Duration.ofSeconds(5), () -> run.rig.simulator().pd().resetBoard());
      run.perform(RecordedRig.rounds(1));
      run.awaitEnd();

      run.assertEndedSafely(1);
      assertThat(run.misses).isNotEmpty().allMatch(miss -> miss < 15);
    }
  }

  @Test
  void aLostPositionKeepsTheRunPausedUntilASyncAndAResume() throws IOException {
    AtomicReference<MountDriver> driver = new AtomicReference<>();
    RigBuilder builder =
        Rig.in(home)
            .devices(
                devices -> {
                  driver.set(devices.mount());
                  return devices;
                });
    try (RecordedRig run = new RecordedRig(builder)) {
      run.rig.after(Duration.ofSeconds(5), () -> driver.get().distrust("steps are lost"));
      run.perform(RecordedRig.rounds(1));
      run.rig.pass(Duration.ofMinutes(2));

      assertThat(run.state().detail()).contains("not trusted");
      assertThat(run.rig.submit(new RunCommand.Resume())).isInstanceOf(Outcome.Denied.class);
      run.perform(
          new MountCommand.Sync(new MountTarget.Catalogue(run.rig.truth().pointing()), true));
      run.rig.pass(Duration.ofMinutes(1));
      assertThat(run.state().phase()).isEqualTo(Phase.PAUSED);
      run.perform(new RunCommand.Resume());
      run.assertEndedSafely(1);
    }
  }

  @Test
  void unsafeWeatherPausesARunWhichUnparksAndGoesOnWhenItIsSafe() throws IOException {
    AtomicBoolean raining = new AtomicBoolean();
    try (RecordedRig run =
        new RecordedRig(
            Rig.in(home)
                .weather(() -> Optional.of("it is raining").filter(why -> raining.get())))) {
      run.whileCounting(4, () -> raining.set(true));
      run.perform(RecordedRig.rounds(2));
      run.rig.pass(Duration.ofMinutes(5));

      assertThat(run.state().detail()).startsWith("it is raining");
      run.assertSafe();
      raining.set(false);
      run.awaitEnd();
      run.assertEndedSafely(2);
    }
  }

  @Test
  void aDiskThatTakesNothingPausesTheRunAndTheReadingInHandIsWrittenLater() throws IOException {
    // Permissions do not stop a test that runs as root; a file in the folder's place does.
    Path inTheWay = Files.createFile(home.resolve("raw"));
    try (RecordedRig run = watch()) {
      run.perform(RecordedRig.rounds(1));
      Instant paused = run.now();
      run.rig.pass(Duration.ofMinutes(2));

      assertThat(run.state().phase()).isEqualTo(Phase.PAUSED);
      assertThat(run.state().detail()).contains("disk is full or read-only");
      assertThat(run.stored()).isEmpty();
      Files.delete(inTheWay);
      run.awaitEnd();

      run.assertEndedSafely(1);
      assertThat(run.stored())
          .hasSize(5)
          .first()
          .extracting(RunEvent.Stored::time)
          .matches(time -> !time.isAfter(paused));
      assertThat(home.resolve("raw/2026-12-20_RZ_Cas.csv")).content().hasLineCount(1 + 5 * 3 + 1);
    }
  }

  @Test
  void aReadingThatTheDiskRefusedOutlivesItsRun() throws IOException {
    Path inTheWay = Files.createFile(home.resolve("raw"));
    try (RecordedRig run = watch()) {
      run.perform(RecordedRig.rounds(1));
      run.perform(new RunCommand.End());
      assertThat(run.state().detail()).contains("disk is full");
      Files.delete(inTheWay);
      run.rig.pass(Duration.ofSeconds(10));

      assertThat(run.stored()).hasSize(1);
    }
  }

  @Test
  void aMountThatSomeoneParksDuringAPauseStaysParked() throws IOException {
    Path inTheWay = Files.createFile(home.resolve("raw"));
    try (RecordedRig run = watch()) {
      run.perform(RecordedRig.rounds(1));
      run.perform(new MountCommand.Park());
      Files.delete(inTheWay);
      run.rig.pass(Duration.ofMinutes(2));

      assertThat(run.state().pauseReason()).isEqualTo(PauseReason.PARKED);
      assertThat(run.rig.snapshot().mount().parked()).isTrue();
    }
  }

  @Test
  void aTrippedTubeStaysOffUntilItIsReset() throws IOException {
    try (RecordedRig run = watch()) {
      ProgrammeEdits.changeTheSky(run, 0, star -> ProgrammeEdits.at(star, 0));
      run.perform(RecordedRig.rounds(1));
      run.rig.pass(Duration.ofMinutes(5));

      assertThat(run.state().detail()).contains("too much light");
      assertThat(run.rig.truth().now().volts()).isZero();
      assertThat(run.details(Phase.WAITING)).filteredOn("raising the voltage"::equals).hasSize(1);
    }
  }

  @Test
  void aVoltageThatDroppedIsRaisedAndWarmedUpAgain() throws IOException {
    try (RecordedRig run = watch()) {
      // The host stalls for longer than the board will keep the voltage on without it.
      run.whileCounting(5, () -> run.rig.context().clock().sleep(Duration.ofSeconds(22)));
      run.perform(RecordedRig.rounds(3));
      run.awaitEnd();

      run.assertEndedSafely(3);
      assertThat(run.details(Phase.WAITING))
          .filteredOn(detail -> detail.contains("warming"))
          .hasSize(2);
      assertThat(run.stored())
          .filteredOn(one -> one.object().equals("RZ Cas"))
          .allMatch(one -> one.countRate() > 10_000);
    }
  }

  @Test
  void aJammedWheelIsTriedThreeTimesAndThenLeftToTheObserver() throws IOException {
    try (RecordedRig run = watch()) {
      run.rig.pass(Duration.ofSeconds(20));
      run.rig.simulator().jamWheel(true);
      run.perform(new RunCommand.Start(RecordedRig.rounds(1).queue(), null, null, "B"));
      run.rig.pass(Duration.ofMinutes(5));

      assertThat(run.state().detail()).contains("wheel jammed", "3 times");
      assertThat(run.stored()).isEmpty();
      run.rig.simulator().jamWheel(false);
      run.perform(new RunCommand.Resume());
      run.assertEndedSafely(1);
    }
  }

  @Test
  void aWheelTurnedByHandIsWaitedFor() throws IOException {
    try (RecordedRig run = new RecordedRig(Rig.in(home).set(FilterChanger.BY_HAND, true))) {
      run.rig.after(Duration.ofMinutes(10), () -> run.send(new WheelCommand.Confirm()));
      run.rig.after(Duration.ofMinutes(15), () -> run.send(new RunCommand.End()));
      Instant start = run.now();
      run.perform(RecordedRig.rounds(1));

      assertThat(run.details(Phase.WAITING)).contains("put in the V filter");
      assertThat(run.all(RunEvent.Acquiring.class).get(0).time()).isAfter(start.plusSeconds(599));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {40, -3600})
  void aJumpOfTheClockFlagsReadingsUntilItIsConfirmedAndLosesNoStar(int seconds)
      throws IOException {
    try (RecordedRig run = watch()) {
      run.whileCounting(
          5, () -> ((SimulatedClock) run.rig.context().clock()).jump(Duration.ofSeconds(seconds)));
      run.whileCounting(11, () -> run.send(new ObservatoryCommand.ConfirmClock()));
      run.perform(RecordedRig.rounds(4));

      run.assertEndedSafely(4);
      assertThat(run.flags())
          .extracting(flags -> flags.contains("doubtful-time"))
          .containsExactly(true, true, true, false);
      assertThat(run.misses).hasSize(12).allMatch(miss -> miss < 6);
    }
  }

  @Test
  void aJumpIntoDaylightHoldsTheRunUntilTheClockComesBack() throws IOException {
    try (RecordedRig run = watch()) {
      SimulatedClock clock = (SimulatedClock) run.rig.context().clock();
      run.whileCounting(4, () -> clock.jump(Duration.ofHours(16)));
      run.rig.after(Duration.ofMinutes(15), () -> clock.jump(Duration.ofHours(-16)));
      run.perform(RecordedRig.rounds(2));
      run.awaitEnd();

      run.assertEndedSafely(2);
      assertThat(run.states).anyMatch(state -> state.detail().contains("clock"));
    }
  }

  @Test
  void aReadingThatIsCutShortKeepsTheVoltageAndFilterOfItsCounts() throws IOException {
    try (RecordedRig run = new RecordedRig(Rig.in(home).scenario("ideal"))) {
      run.whileCounting(
          0,
          () -> {
            run.send(new PmtCommand.SetVolts(0));
            run.send(new WheelCommand.Select(2));
          });
      run.perform(RecordedRig.rounds(1));

      DataFolder folder = new DataFolder(home);
      Path raw = folder.raw(RecordedRig.STAR, folder.nights(RecordedRig.STAR).get(0));
      assertThat(run.rig.snapshot().pmt().setPoint()).isZero();
      assertThat(Table.read(raw, Columns.of("volts", "filter", "counts").further()))
          .filteredOn(row -> row.has("counts"))
          .extracting(row -> row.text("volts") + " " + row.text("filter"))
          .containsExactly("950 V");
    }
  }
}

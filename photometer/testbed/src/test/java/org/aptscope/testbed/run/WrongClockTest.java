package org.aptscope.testbed.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.aptscope.core.Command;
import org.aptscope.core.Outcome;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.time.Clock.TimeSource;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WrongClockTest {
  @TempDir Path home;

  private RigBuilder host(TimeSource claim, Duration ahead) {
    return Rig.in(home)
        .scenario("ideal")
        .set(PmtSettings.WARM_UP, 0)
        .hostClock(
            clock -> {
              clock.jump(ahead);
              clock.claim(claim);
            });
  }

  private static SimulatedClock clock(Rig rig) {
    return (SimulatedClock) rig.context().clock();
  }

  private static Command syncOnTheTruth(Rig rig) {
    return new MountCommand.Sync(new MountTarget.Catalogue(rig.truth().pointing()), false);
  }

  @Test
  void aRunWaitsForAClockThatWasNeverSetAndGoesOnOnceATimeServerHasSetIt() throws IOException {
    try (RecordedRig run = new RecordedRig(host(TimeSource.UNSET, Duration.ofHours(-9)))) {
      for (Command command :
          List.of(new PmtCommand.Power(true), syncOnTheTruth(run.rig), new MountCommand.GoHome())) {
        assertThat(run.rig.submit(command).message()).contains("has not been set");
      }
      run.rig.after(
          Duration.ofMinutes(10),
          () -> {
            clock(run.rig).jump(Duration.ofHours(9));
            clock(run.rig).claim(TimeSource.TIME_SERVER);
          });
      run.perform(RecordedRig.rounds(2));
      run.awaitEnd();

      run.assertEndedSafely(2);
      assertThat(run.flags()).containsExactly("", "");
    }
  }

  @Test
  void aJumpStaysInDoubtAcrossARestartUntilItIsConfirmed() throws IOException {
    try (Rig rig = host(TimeSource.TIME_SERVER, Duration.ZERO).open()) {
      clock(rig).jump(Duration.ofSeconds(20));
      rig.pass(Duration.ofSeconds(2));
    }
    try (RecordedRig run = new RecordedRig(host(TimeSource.UNKNOWN, Duration.ofSeconds(20)))) {
      run.perform(RecordedRig.rounds(1));
      assertThat(run.flags()).singleElement().asString().contains("doubtful-time");
      run.perform(new ObservatoryCommand.ConfirmClock());
    }
    try (Rig rig = host(TimeSource.UNKNOWN, Duration.ZERO).open()) {
      assertThat(rig.submit(syncOnTheTruth(rig))).isInstanceOf(Outcome.Done.class);
    }
  }

  @Test
  void aJumpFlagsEarlierReadingsOnTheDiskIfNothingVouchedForTheirTime() throws IOException {
    try (RecordedRig run = new RecordedRig(host(TimeSource.UNKNOWN, Duration.ofSeconds(-8)))) {
      run.perform(RecordedRig.rounds(2));
      assertThat(run.flags()).containsExactly("", "");
      clock(run.rig).jump(Duration.ofSeconds(8));
      run.perform(new ObservatoryCommand.ConfirmClock());
      run.perform(RecordedRig.rounds(1));

      assertThat(run.flags()).containsExactly("doubtful-time", "doubtful-time", "");
      List<String> raw =
          Files.readAllLines(
              new DataFolder(home).raw(RecordedRig.STAR, LocalDate.of(2026, 12, 20)));
      assertThat(raw).hasSize(37).filteredOn(line -> line.contains("doubtful-time")).hasSize(24);
    }
  }

  @ParameterizedTest
  @CsvSource({"UNKNOWN, doubtful-time", "TIME_SERVER, ''"})
  void aJumpAlsoFlagsTheRunBeforeARestartIfNothingVouchedForThatOnesTime(
      TimeSource before, String flags) throws IOException {
    try (RecordedRig run = new RecordedRig(host(before, Duration.ZERO))) {
      run.whileCounting(6, run.rig.loop()::requestClose);
      run.perform(RecordedRig.rounds(3));
    }
    try (RecordedRig run =
        new RecordedRig(
            host(TimeSource.UNKNOWN, Duration.ZERO).start(Instant.parse("2026-12-20T21:00:00Z")))) {
      clock(run.rig).jump(Duration.ofSeconds(8));
      run.rig.pass(Duration.ofSeconds(5));

      assertThat(run.flags()).first().isEqualTo(flags);
      assertThat(
              Files.readString(
                      new DataFolder(home).raw(RecordedRig.STAR, LocalDate.of(2026, 12, 20)))
                  .contains("doubtful-time"))
          .isEqualTo(!flags.isEmpty());
    }
  }

  @Test
  void readingsByATimeServerStandUntilTheObserverConfirmsAnotherDate() throws IOException {
    try (RecordedRig run = new RecordedRig(host(TimeSource.TIME_SERVER, Duration.ZERO))) {
      run.perform(RecordedRig.rounds(1));
      clock(run.rig).jump(Duration.ofMinutes(5));
      run.rig.pass(Duration.ofSeconds(5));
      assertThat(run.flags()).containsExactly("");
      run.perform(new ObservatoryCommand.ConfirmClock());
      assertThat(run.flags()).containsExactly("doubtful-time");
    }
  }

  @Test
  void aSyncByAClockThatProvesWrongIsNoLongerTrusted() throws IOException {
    try (Rig rig = host(TimeSource.UNKNOWN, Duration.ofMinutes(-20)).open()) {
      rig.perform(syncOnTheTruth(rig));
      clock(rig).jump(Duration.ofMinutes(20));
      assertThat(rig.submit(syncOnTheTruth(rig)).message()).contains("needs the right time");
      assertThat(rig.snapshot().mount().trusted()).isFalse();
    }
  }

  @Test
  void daylightByADateBetweenTwoJumpsKeepsTheVoltageOff() throws IOException {
    try (Rig rig =
        host(TimeSource.UNKNOWN, Duration.ofHours(10))
            .start(Instant.parse("2026-12-20T12:00:00Z"))
            .open()) {
      for (int hours : new int[] {-10, 12}) {
        clock(rig).jump(Duration.ofHours(hours));
        rig.pass(Duration.ofSeconds(2));
      }
      assertThat(rig.submit(new PmtCommand.Power(true)).message()).contains("may be daylight");
    }
  }

  @Test
  void aRunThatAPowerCutEndedResumesUnaskedOnceTheClockIsSet() throws IOException {
    try (RecordedRig run = new RecordedRig(host(TimeSource.TIME_SERVER, Duration.ZERO))) {
      run.whileCounting(1, run.rig.loop()::requestClose);
      run.perform(RecordedRig.rounds(1));
    }
    try (RecordedRig run =
        new RecordedRig(
            host(TimeSource.UNSET, Duration.ZERO)
                .start(Instant.parse("2026-12-20T21:00:00Z"))
                .set(RunSettings.RESUME, true))) {
      run.rig.pass(Duration.ofMinutes(1));
      assertThat(run.stored()).isEmpty();
      clock(run.rig).claim(TimeSource.TIME_SERVER);
      run.rig.pass(Duration.ofMinutes(1));
      run.assertEndedSafely(1);
    }
  }

  @Test
  void aJumpThatIsOverWithinOneReadingFlagsEveryRowOfItsRound() throws IOException {
    try (RecordedRig run = new RecordedRig(host(TimeSource.TIME_SERVER, Duration.ZERO))) {
      run.whileCounting(
          3,
          () -> {
            clock(run.rig).jump(Duration.ofMinutes(5));
            run.rig.after(Duration.ofSeconds(8), () -> clock(run.rig).jump(Duration.ofMinutes(-5)));
          });
      run.perform(RecordedRig.rounds(2));
      assertThat(run.flags().get(0).split(" ")).contains("doubtful-time");
      assertThat(run.flags().get(1)).isEmpty();
    }
  }
}

package org.aptscope.testbed.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.aptscope.astro.JulianDate;
import org.aptscope.core.Event;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.plan.MorningReport;
import org.aptscope.core.plan.NightPlanner;
import org.aptscope.core.plan.NightSchedule;
import org.aptscope.core.plan.ScheduleFiles;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunSchedule;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.ScheduledSlot;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.testbed.night.EclipseNight;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is said and stored of a run is what happened. */
class RunRecordTest {
  private static final Instant BEFORE_DAWN = Instant.parse("2026-12-21T06:00:00Z");
  private static final LocalDate NIGHT = LocalDate.of(2026, 12, 20);

  @TempDir Path home;

  private String beginPlanAndShutDown() throws IOException {
    try (Rig rig = Rig.in(home).start(BEFORE_DAWN).open()) {
      rig.when(() -> rig.snapshot().run().rounds() == 2, rig.loop()::requestClose);
      rig.submit(new RunCommand.Auto(null));
      return Objects.requireNonNull(rig.snapshot().run().programme());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theReportNamesWhatWasQueuedThoughANewPlanWouldDiffer(boolean scheduleKept)
      throws IOException {
    String star = beginPlanAndShutDown();
    if (!scheduleKept) {
      // As release 0.2 leaves a home.
      new ScheduleFiles(new Home(home), true).delete(NIGHT);
    }
    try (Rig rig =
        Rig.in(home)
            .start(BEFORE_DAWN.plus(Duration.ofHours(5)))
            .set(NightPlanner.LOWEST, 80.0)
            .open()) {
      assertThat(rig.snapshot().run().schedule().slots())
          .extracting(ScheduledSlot::programme)
          .containsExactly(star);
      rig.perform(new RunCommand.End());
    }
    List<String> others =
        new Programmes(new Home(home))
            .all().stream().map(Programme::name).filter(name -> !name.equals(star)).toList();
    assertThat(home.resolve("reports/2026-12-20_night.html"))
        .content()
        .contains(star + ": 2 points", "06:00 to ")
        .doesNotContain(others);
    assertThat(Files.readAllLines(home.resolve("runs.csv")))
        .filteredOn(row -> row.contains(star))
        .singleElement()
        .asString()
        .contains(",2,aptscope was shut down");
  }

  @Test
  void aSecondPlanOfANightKeepsWhatTheFirstHadBegun() throws IOException {
    String star = beginPlanAndShutDown();
    Instant again = BEFORE_DAWN.plus(Duration.ofMinutes(15));
    try (Rig rig = Rig.in(home).start(again).open()) {
      rig.after(Duration.ofSeconds(5), rig.loop()::requestClose);
      rig.submit(new RunCommand.Auto(null));
      RunSchedule shown = rig.snapshot().run().schedule();
      assertThat(shown.done()).isEqualTo(1);
      assertThat(shown.slots().get(0).programme()).isEqualTo(star);
      assertThat(shown.slots().get(0).until()).isEqualTo(again);
      assertThat(ScheduleFiles.of(rig.context()).read(NIGHT, warning -> {}))
          .contains(new NightSchedule(shown.slots()));
    }
  }

  @Test
  void noRunBeginsWithoutTheBoardOrASync() throws IOException {
    try (Rig rig = Rig.in(home).beginning(RigBuilder.Beginning.UNALIGNED).open()) {
      assertAllRefused(rig, Refusal.POSITION_UNTRUSTED);
      rig.simulator().pd().plug(false);
      rig.pass(Duration.ofSeconds(30));
      assertAllRefused(rig, Refusal.NOT_CONNECTED);
      assertThat(rig.snapshot().run()).isEqualTo(RunState.IDLE);
    }
  }

  private static void assertAllRefused(Rig rig, Refusal reason) {
    for (RunCommand command :
        List.of(
            RecordedRig.rounds(1), new RunCommand.Auto(null), new RunCommand.Auto(null, true))) {
      assertThat(rig.submit(command))
          .isInstanceOfSatisfying(
              Outcome.Denied.class, denied -> assertThat(denied.reason()).isEqualTo(reason));
    }
  }

  @Test
  void aMinimumAtTheWrongPhaseIsToldOfAndNotSaved() throws IOException {
    Programme star = new Programmes(new Home(home)).get(RecordedRig.STAR);
    Duration length = Duration.ofMinutes(80);
    Instant start = EclipseNight.start(star, Location.CRAYFORD, length);
    Minima minima = new Minima(new DataFolder(home), star.name(), true);
    // By this earlier timing, the eclipse comes 45 minutes late.
    double earlier =
        star.ephemeris().orElseThrow().next(JulianDate.of(start).days() - 10) - 45 / 1440.0;
    minima.add(new Minima.Entry(earlier, 1e-4, Double.NaN, "V", "aptscope", true));
    try (RecordedRig run = new RecordedRig(Rig.in(home).start(start))) {
      ScheduledSlot slot = new ScheduledSlot(star.name(), start, start.plus(length), null);
      run.perform(RecordedRig.queue(slot.entry()));
      ScheduledSlot missed =
          new ScheduledSlot("TV Cas", slot.until(), start.plus(length).plus(length), null);
      Files.copy(
          new DataFolder(home).measurements(star.name()),
          new DataFolder(home).measurements("TV Cas"));
      MorningReport.leave(run.rig.context(), new NightSchedule(List.of(slot, missed)), "");
      List<Event.Alert> alerts = run.all(Event.Alert.class);
      assertThat(alerts.get(alerts.size() - 1).text())
          .contains("Held back: RZ Cas", "45 minutes from", "TV Cas: nothing was measured")
          .doesNotContain("; minimum at");
    }
    assertThat(minima.all()).hasSize(1);
  }
}

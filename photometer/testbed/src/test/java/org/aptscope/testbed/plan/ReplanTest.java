package org.aptscope.testbed.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.plan.NightPlan;
import org.aptscope.core.plan.NightPlanner;
import org.aptscope.core.plan.PlanChoice;
import org.aptscope.core.plan.PlanEditor;
import org.aptscope.core.programme.Observer;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunSchedule;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.ScheduledSlot;
import org.aptscope.core.settings.Home;
import org.aptscope.files.Table;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.counts.RunLog;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Reducer;
import org.aptscope.reduction.report.StarReport;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Pins and skips as runs follow them, and the site and observer of the report. */
class ReplanTest {
  private static final Instant BEFORE_DAWN = Instant.parse("2026-12-21T05:50:00Z");

  @TempDir Path home;

  private static void skip(Rig rig, String star) {
    choose(rig, star, PlanChoice.Kind.SKIP);
  }

  private static void choose(Rig rig, String star, PlanChoice.Kind kind) {
    PlanEditor editor = new PlanEditor(rig.context());
    editor.choose(
        new PlanChoice(star, kind, PlanChoice.Part.STAR, null),
        editor.tonight(),
        rig.snapshot().run().schedule());
    rig.loop().submit(Rig.CALLER, new RunCommand.Replan());
  }

  /** A rig whose home has one programme. */
  private Rig withOnly(String star) throws IOException {
    Programmes programmes = new Programmes(Home.open(home));
    programmes.all().stream()
        .map(Programme::name)
        .filter(name -> !name.equals(star))
        .forEach(programmes::remove);
    return Rig.in(home).scenario("ideal").start(BEFORE_DAWN).open();
  }

  @Test
  void aStoppedRunWhosePlanIsEmptiedDoesNotMoveUntilItIsResumed() throws IOException {
    try (Rig rig = withOnly("W UMa")) {
      rig.when(
          () ->
              rig.snapshot().run().phase() == RunState.Phase.COUNTING
                  && !rig.snapshot().mount().isMoving(),
          () -> rig.loop().submit(Rig.CALLER, new MountCommand.Stop()));
      assertThat(rig.submit(new RunCommand.Auto(null)).message()).contains("has 1 time slot;");
      skip(rig, "W UMa");
      rig.pass(Duration.ofMinutes(5));
      assertThat(rig.snapshot().run().pauseReason()).isEqualTo(PauseReason.STOPPED);
      assertThat(rig.snapshot().mount().isParkedOrParking()).isFalse();

      assertThat(rig.submit(new RunCommand.Resume()).message()).contains("it will end at once");
      assertThat(rig.snapshot().run().phase()).isEqualTo(RunState.Phase.IDLE);
      assertThat(rig.snapshot().mount().parked()).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ENDING", "IDLE"})
  void underTheEveryNightOrderUndoingASkipBringsTheNightBack(RunState.Phase undoneWhile)
      throws IOException {
    try (Rig rig = withOnly("W UMa")) {
      rig.after(
          Duration.ofSeconds(20),
          () -> {
            skip(rig, "W UMa");
            rig.when(
                () -> rig.snapshot().run().phase() == undoneWhile,
                () -> choose(rig, "W UMa", PlanChoice.Kind.NONE));
          });
      rig.when(() -> rig.snapshot().run().rounds() == 1, rig.loop()::requestClose);
      rig.submit(new RunCommand.Auto(null, true));
      rig.pass(Duration.ofMinutes(30));
    }
    assertThat(journal()).containsExactly("W UMa", "W UMa");
  }

  private List<String> journal() {
    return Table.read(home.resolve("runs.csv"), RunLog.COLUMNS).stream()
        .map(row -> row.text("programme"))
        .toList();
  }

  @Test
  void aRunLeavesAStarThatIsSkippedAndTheReportKeepsItsSiteAndObserver() throws IOException {
    String first;
    try (Rig rig = Rig.in(home).scenario("ideal").start(BEFORE_DAWN).open()) {
      new Observers(rig.context().home()).save(new Observer("A <b> Member", "", ""));
      first = NightPlanner.of(rig.context()).night(BEFORE_DAWN).schedule().get(0).programme();
      rig.when(() -> rig.snapshot().run().rounds() == 1, () -> skip(rig, first));
      rig.submit(new RunCommand.Auto("A <b> Member"));
    }
    assertThat(journal()).hasSize(2).containsOnlyOnce(first);
    List<String> credits =
        List.of("Crayford (51.44 N, 0.17 E, 40 m)", "<dd>A &lt;b&gt; Member</dd>");
    assertThat(home.resolve("reports/2026-12-20_night.html")).content().contains(credits);

    Files.writeString(
        home.resolve("location.csv"), "name,latitude,longitude\nCanberra,-35.3,149.1\n");
    Files.delete(home.resolve("observers.csv"));
    DataFolder folder = new DataFolder(home);
    Reducer reducer = Reducer.of(folder);
    List<LightCurve> curves = reducer.read(folder.measurements(first));
    StarReport later = new StarReport(folder, reducer, first, curves.get(0).night(), curves, null);
    assertThat(later.html()).contains(credits).doesNotContain("Canberra");
    assertThat(later.fromElsewhere(true).html()).doesNotContain("Member", "Crayford");
  }

  @Test
  void aSkipThatIsMadeWhileTheServerIsDownIsFollowedByTheEveryNightOrder() throws IOException {
    String first;
    try (Rig rig = Rig.in(home).scenario("ideal").start(BEFORE_DAWN).open()) {
      first = NightPlanner.of(rig.context()).night(BEFORE_DAWN).schedule().get(0).programme();
      rig.after(Duration.ofSeconds(20), rig.loop()::requestClose);
      rig.submit(new RunCommand.Auto(null, true));
    }
    Files.writeString(
        home.resolve("schedules/2026-12-20-choices.csv"), "programme,choice\n" + first + ",skip\n");
    try (Rig rig = Rig.in(home).scenario("ideal").start(BEFORE_DAWN.plusSeconds(120)).open()) {
      rig.when(() -> rig.snapshot().run().rounds() == 1, rig.loop()::requestClose);
      rig.pass(Duration.ofMinutes(40));
    }
    assertThat(new DataFolder(home).nights(first)).isEmpty();
    assertThat(new DataFolder(home).measurementFiles()).hasSize(1);
  }

  @Test
  void anEclipseThatHasBegunKeepsItsSlotWhileTheRestIsPlannedAgain() throws IOException {
    Instant noon = Instant.parse("2026-12-20T12:00:00Z");
    NightPlan.Slot eclipse;
    try (Rig rig = Rig.in(home).start(noon).open()) {
      eclipse =
          NightPlanner.of(rig.context()).night(noon).schedule().stream()
              .filter(slot -> slot.eclipse() != null)
              .findFirst()
              .orElseThrow();
    }
    List<RunSchedule> seen = new ArrayList<>();
    try (Rig rig =
        Rig.in(home).scenario("ideal").start(eclipse.span().start().plusSeconds(60)).open()) {
      rig.after(
          Duration.ofMinutes(2),
          () -> {
            seen.add(rig.snapshot().run().schedule());
            skip(rig, other(seen.get(0)));
          });
      rig.after(
          Duration.ofMinutes(3),
          () -> {
            seen.add(rig.snapshot().run().schedule());
            rig.loop().requestClose();
          });
      rig.submit(new RunCommand.Auto(null));
    }
    assertThat(seen.get(1).slots().get(0)).isEqualTo(seen.get(0).slots().get(0));
    assertThat(seen.get(1).slots().get(0).eclipse()).isNotNull();
    assertThat(seen.get(1).done()).isZero();
    assertThat(seen.get(1).slots()).noneMatch(slot -> slot.programme().equals(other(seen.get(0))));
    assertThat(journal()).containsExactly(seen.get(0).slots().get(0).programme());
  }

  private static String other(RunSchedule queue) {
    return queue.slots().stream()
        .map(ScheduledSlot::programme)
        .distinct()
        .skip(1)
        .findFirst()
        .orElseThrow();
  }
}

package org.aptscope.testbed.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Caller;
import org.aptscope.core.Command;
import org.aptscope.core.Outcome;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.task.Task;
import org.aptscope.core.search.Offset;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.ScopeTable;
import org.aptscope.core.wheel.WheelCommand;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TaskTest {
  @TempDir Path home;

  private RecordedRig onTheStar() throws IOException {
    RecordedRig run = new RecordedRig(Rig.in(home).scenario("ideal"));
    run.perform(new MountCommand.Goto(new MountTarget.Catalogue(star())));
    run.perform(new PmtCommand.Power(true));
    return run;
  }

  private IcrsPosition star() {
    return new Programmes(new Home(home)).get(RecordedRig.STAR).comparison().position();
  }

  private static Map<String, Double> figures(Outcome outcome) {
    assertThat(outcome).isInstanceOf(Outcome.Done.class);
    return ((Outcome.Done) outcome).figures();
  }

  @Test
  void aSearchFindsAStarThreeArcminutesAwayWhereCentringDoesNot() throws IOException {
    try (RecordedRig run = onTheStar()) {
      run.perform(
          new MountCommand.Goto(new MountTarget.Catalogue(new Offset(140, 130).from(star()))));

      assertThat(run.rig.submit(new Task.Centre(null)).message()).contains("no star was found");
      assertThat(run.rig.submit(new Task.Search(4.0)).message())
          .containsAnyOf("no star", "another brightness");
      assertThat(figures(run.rig.submit(new Task.Search(7.6))).get("east_arcsec"))
          .isCloseTo(-140, within(6.0));
      assertThat(run.rig.truth().pointing().separation(star()).arcseconds()).isLessThan(4);
      assertThat(run.state().phase()).isEqualTo(Phase.IDLE);
    }
  }

  @Test
  void aCountGivesTheStarAndTheSky() throws IOException {
    try (RecordedRig run = onTheStar()) {
      double truth =
          run.rig.truth().starRate(run.rig.truth().star("HD 16393"), 3, run.now())
              + run.rig.truth().skyRate(star(), 3, run.now());

      assertThat(
              figures(run.rig.submit(new Task.Measure(Duration.ofSeconds(5), 3)))
                  .get("counts_per_s"))
          .isCloseTo(truth, withinPercentage(4));
    }
  }

  @Test
  void aDarkCountWaitsForTheWarmUpAndSaysThatTheTelescopeMustBeCovered() throws IOException {
    try (RecordedRig run = onTheStar()) {
      Instant start = run.now();

      assertThat(run.rig.submit(new Task.Dark(Duration.ofSeconds(10))).message())
          .contains("covered");
      assertThat(run.now()).isAfter(start.plusSeconds(125));
    }
  }

  @Test
  void aDarkCountUsesAFilterCalledDarkAndTurnsBack() throws IOException {
    fitAnOpaqueFilter();
    try (RecordedRig run = onTheStar()) {
      Set<Integer> slots = new HashSet<>();
      run.rig.when(
          () -> run.state().phase() == Phase.COUNTING,
          () -> slots.add(run.rig.truth().now().filterSlot()));

      assertThat(run.rig.submit(new Task.Dark(Duration.ofSeconds(10))).message())
          .endsWith("in the dark");
      assertThat(slots).containsExactly(5);
      assertThat(run.rig.snapshot().wheel().filter()).contains("V");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 25, 50})
  void aPlateauScanProposesAVoltagePastTheKneeAndRestoresTheSetPoint(int step) throws IOException {
    try (RecordedRig run = onTheStar()) {
      Map<String, Double> scan =
          figures(run.rig.submit(new Task.Plateau(600, 1100, step, Duration.ofSeconds(3))));

      // The simulated knee is at 750 V and 35 V wide; dark counts have doubled at 1120 V.
      assertThat(scan.get("proposed_volts")).isBetween(900.0, 1000.0);
      assertThat(run.all(RunEvent.PlateauStep.class)).hasSize(500 / step + 1);
      assertThat(run.rig.snapshot().pmt().setPoint()).isEqualTo(950);
    }
  }

  @Test
  void aScanBelowTheKneeFindsNoPlateau() throws IOException {
    try (RecordedRig run = onTheStar()) {
      assertThat(run.rig.submit(new Task.Plateau(500, 780, 20, Duration.ofSeconds(3))).message())
          .contains("no plateau");
    }
  }

  @Test
  void switchingOffEndsAScanAtOnceAndTheVoltageStaysOff() throws IOException {
    try (RecordedRig run = onTheStar()) {
      run.rig.when(
          () -> run.all(RunEvent.PlateauStep.class).size() == 2,
          () -> run.send(new PmtCommand.Power(false)));

      assertThat(run.rig.submit(new Task.Plateau(600, 1100, 50, Duration.ofSeconds(3))).message())
          .contains("did not finish", "switched off");
      run.rig.pass(Duration.ofSeconds(30));
      assertThat(run.rig.truth().now().volts()).isZero();
      assertThat(run.rig.snapshot().pmt().setPoint()).isEqualTo(950);
    }
  }

  @Test
  void tasksThatMakeNoSenseAreRefused() throws IOException {
    Duration second = Duration.ofSeconds(1);
    try (RecordedRig run = new RecordedRig(Rig.in(home))) {
      Map.of(
              new Task.Measure(second, 1), "voltage is off",
              new Task.Measure(second, 0), "from 1 to",
              new Task.Dark(Duration.ofDays(400_000)), "a count lasts",
              new Task.Plateau(600, 1200, 50, second), "within 1 to 1100 V",
              new Task.Plateau(900, 600, 50, second), "three voltages",
              new Task.Plateau(600, 900, 0, second), "three voltages",
              new Task.Search(Double.NaN), "not a star's magnitude",
              new Task.Search(0.5), "too bright")
          .forEach((task, words) -> assertThat(run.rig.submit(task).message()).contains(words));
      run.perform(new PmtCommand.Power(true));
      assertThat(run.rig.submit(new Task.Centre(null)).message()).contains("not tracking");
    }
  }

  @Test
  void aTaskIsRefusedDuringARunAndAllowedInItsPause() throws IOException {
    try (RecordedRig run = new RecordedRig(Rig.in(home))) {
      Task count = new Task.Measure(Duration.ofSeconds(1), 1);
      run.whileCounting(0, () -> run.send(count));
      run.whileCounting(1, () -> run.send(new RunCommand.Pause()));
      run.perform(RecordedRig.rounds(1));

      assertThat(run.log()).contains("count: refused: a run of RZ Cas has the telescope");
      assertThat(figures(run.rig.submit(count))).containsEntry("time_s", 1.0);
      assertThat(run.state().phase()).isEqualTo(Phase.PAUSED);
    }
  }

  private void fitAnOpaqueFilter() throws IOException {
    ScopeTable.read(new Home(home));
    Path scope = home.resolve("scope.csv");
    Files.writeString(scope, Files.readString(scope).replaceFirst("(?m),I(,|$)", ",Dark$1"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stop",
        "stop while turning",
        "run stop",
        "voltage",
        "weather",
        "lock",
        "lock and stop",
        "park and stop"
      })
  void theWheelIsPutBackWhateverInterruptsADarkCount(String cause) throws IOException {
    fitAnOpaqueFilter();
    AtomicBoolean raining = new AtomicBoolean();
    Caller other = new Caller(Caller.Protocol.NATIVE, "another");
    try (RecordedRig run =
        new RecordedRig(
            Rig.in(home)
                .scenario("ideal")
                .weather(() -> Optional.of("rain").filter(why -> raining.get())))) {
      run.perform(new MountCommand.Goto(new MountTarget.Catalogue(star())));
      run.perform(new PmtCommand.Power(true));
      run.perform(new WheelCommand.Select(2));
      List<Command> commands =
          switch (cause) {
            case "run stop" -> List.of(new RunCommand.End());
            case "voltage" -> List.of(new PmtCommand.SetVolts(0));
            case "weather" -> List.of();
            case "lock" -> List.of(new ObservatoryCommand.Lock());
            case "lock and stop" -> List.of(new ObservatoryCommand.Lock(), new MountCommand.Stop());
            case "park and stop" -> List.of(new MountCommand.Park(), new MountCommand.Stop());
            default -> List.of(new MountCommand.Stop());
          };
      run.rig.when(
          () ->
              cause.endsWith("turning")
                  ? run.rig.snapshot().wheel().wanted() == 5
                  : run.state().phase() == Phase.COUNTING,
          () -> {
            raining.set(commands.isEmpty());
            commands.forEach(command -> run.rig.loop().submit(other, command));
          });

      Outcome outcome = run.rig.submit(new Task.Dark(Duration.ofSeconds(60)));
      run.rig.pass(Duration.ofSeconds(30));

      assertThat(outcome instanceof Outcome.Done)
          .as(outcome.message())
          .isEqualTo(cause.equals("lock"));
      assertThat(run.rig.truth().now().filterSlot()).isEqualTo(2);
      assertThat(run.rig.snapshot().wheel().filter()).contains("B");
    }
  }
}

package org.aptscope.testbed.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.commission.CommissionReport;
import org.aptscope.core.run.commission.Measurand;
import org.aptscope.core.run.task.Task;
import org.aptscope.core.wheel.WheelCommand;
import org.aptscope.drivers.PhotometerKind;
import org.aptscope.drivers.ssp.SspSettings;
import org.aptscope.files.Columns;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.testbed.night.Residuals;
import org.aptscope.testbed.night.SimulatedCommissioning;
import org.aptscope.testbed.night.SimulatedRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs and tasks with a simulated SSP. */
class SspRunTest {
  private static final Instant MOONLESS = Instant.parse("2026-12-09T20:00:00Z");

  @TempDir Path home;

  private RigBuilder builder(String model) {
    return Rig.in(home).start(MOONLESS).set(PhotometerKind.URL, model);
  }

  private List<Row> raw(RecordedRig run) {
    return Table.read(
        new DataFolder(home)
            .raw(RecordedRig.STAR, DataFolder.night(MOONLESS, run.rig.context().sky().site())),
        Columns.of("role").optional("gain", "counts", "flags", "round", "filter").further());
  }

  private LightCurve curve(RecordedRig run) {
    return run.rig
        .context()
        .reducer()
        .read(new DataFolder(home).measurements(RecordedRig.STAR))
        .get(0);
  }

  @ParameterizedTest
  @CsvSource({"ssp3, 100", "ssp5, 10"})
  void anEclipseIsObservedAtOneGainWithHonestErrorBars(String model, String gain)
      throws IOException {
    try (RecordedRig run = new RecordedRig(builder(model))) {
      SimulatedRun night =
          SimulatedRun.observe(
              run.rig,
              new Programmes(run.rig.context().home()).get(RecordedRig.STAR),
              Duration.ofHours(1),
              null);

      assertThat(run.rig.snapshot().pmt()).isNull();
      assertThat(run.log().contains("is faint for this photometer"))
          .isEqualTo(model.equals("ssp3"));
      assertThat(run.rig.snapshot().requireWheel().byHand()).isTrue();
      assertThat(raw(run).stream().filter(row -> row.has("counts")).map(row -> row.text("gain")))
          .containsOnly(gain);
      Residuals residuals = night.residuals(curve(run));
      assertThat(curve(run).good()).hasSizeGreaterThan(17);
      // The scatter of so few points is known only roughly, but the simulator's true noise exactly.
      assertThat(residuals.stated().rootMeanSquare() / residuals.limits().rootMeanSquare())
          .isBetween(0.75, 1.35);
      assertThat(residuals.beyond(4)).isZero();
      assertThat(night.missArcseconds().quantile(0.95)).isLessThan(10);
    }
  }

  @Test
  void aStarThatSaturatesIsReadAgainAtALowerGainWithASkyForEach() throws IOException {
    try (RecordedRig run = new RecordedRig(builder("ssp3"))) {
      // As far as the converter can tell, everything brightens in the second round.
      run.whileCounting(5, () -> run.rig.simulator().ssp().setZero(260, 0));

      run.perform(RecordedRig.rounds(4));

      List<Row> rows = raw(run).stream().filter(row -> row.has("counts")).toList();
      assertThat(rows.stream().filter(row -> row.text("flags", "").contains("overflow")))
          .isNotEmpty()
          .allMatch(row -> row.text("gain").equals("100"));
      assertThat(rows.get(rows.size() - 1).text("gain")).isEqualTo("10");
      assertThat(
              rows.stream()
                  .filter(row -> !row.text("flags", "").contains("overflow"))
                  .map(row -> row.integer("counts")))
          .allMatch(counts -> counts < 65_536);
      assertThat(run.log()).contains("10 from now on");
    }
  }

  @Test
  void aZeroThatDriftsBelowNothingPausesTheRunAndIsNeverStored() throws IOException {
    try (RecordedRig run = new RecordedRig(builder("ssp3"))) {
      run.whileCounting(5, () -> run.rig.simulator().ssp().setZero(-10, 0));

      run.perform(RecordedRig.rounds(4));

      assertThat(run.state().phase()).isEqualTo(RunState.Phase.PAUSED);
      assertThat(run.state().detail()).contains("counts nothing");
      assertThat(raw(run).stream().filter(row -> row.has("counts")))
          .allMatch(row -> row.integer("counts") > 0);
    }
  }

  @Test
  void afterAPowerCutGainTimeAndFilterAreSentAgain() throws IOException {
    try (RecordedRig run =
        new RecordedRig(
            builder("ssp5")
                .set(SspSettings.MOTOR_SLIDER, true)
                .set(SspSettings.MOTOR_MIRROR, true))) {
      run.whileCounting(5, () -> run.rig.simulator().ssp().powerCycle());

      run.perform(RecordedRig.rounds(4));
      run.awaitEnd();

      run.assertEndedSafely(4);
      assertThat(run.log()).contains("does not answer");
      assertThat(run.rig.simulator().ssp().viewsThroughEyepiece())
          .as("shielded at the end")
          .isTrue();
      assertThat(run.rig.simulator().ssp().slot()).isEqualTo(3);
      assertThat(
              run.stored().stream()
                  .filter(one -> one.object().equals("HD 16393"))
                  .map(RunEvent.Stored::countRate))
          .hasSizeGreaterThan(3)
          .allMatch(rate -> rate > 33 && rate < 37);
    }
  }

  @Test
  void aJammedSliderIsNoticedAndHomedWhenItIsFree() throws IOException {
    try (Rig rig = builder("ssp3").set(SspSettings.MOTOR_SLIDER, true).open()) {
      rig.pass(Duration.ofSeconds(10));
      rig.simulator().ssp().jamSlider(true);
      rig.perform(new WheelCommand.Select(2));
      assertThat(rig.until(() -> rig.snapshot().requireWheel().jammed(), Duration.ofSeconds(30)))
          .isTrue();

      rig.simulator().ssp().jamSlider(false);
      rig.perform(new WheelCommand.Select(2));

      assertThat(rig.until(() -> rig.snapshot().requireWheel().slot() == 2, Duration.ofSeconds(30)))
          .isTrue();
      assertThat(rig.simulator().ssp().slot()).isEqualTo(2);
    }
  }

  @Test
  void cloudIsWaitedOutWithoutJudgingItByTheSky() throws IOException {
    Path scenario =
        Files.writeString(
            home.resolve("cloud.toml"), "[cloud]\ndark_after_minutes = 15\ndark_minutes = 15\n");
    try (RecordedRig run = new RecordedRig(builder("ssp3").scenario(scenario.toString()))) {
      SimulatedRun night =
          SimulatedRun.observe(
              run.rig,
              new Programmes(run.rig.context().home()).get(RecordedRig.STAR),
              Duration.ofMinutes(70),
              null);

      assertThat(run.details(RunState.Phase.CLOUD))
          .isNotEmpty()
          .allMatch(detail -> detail.contains("sky cannot show"));
      assertThat(night.secondsAfterClearings().mean()).isLessThan(900);
      assertThat(night.residuals(curve(run)).beyond(5)).isZero();
    }
  }

  @Test
  void commissioningMeasuresTheFieldStopAndTheSensitivity() throws IOException {
    try (Rig rig = builder("ssp3").set(RunSettings.PINHOLE, 80.0).open()) {
      SimulatedCommissioning.centreByEye(rig);

      CommissionReport report =
          SimulatedCommissioning.measure(rig, new Task.Commission(false, false));

      assertThat(report.results().get(Measurand.PINHOLE).value()).isCloseTo(102, within(2.0));
      assertThat(report.results().get(Measurand.SENSITIVITY).value()).isCloseTo(2, within(0.2));
    }
  }
}

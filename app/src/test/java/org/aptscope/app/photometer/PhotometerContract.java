package org.aptscope.app.photometer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.core.Outcome;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.task.Task;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.testbed.night.SimulatedRun;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every photometer, from the command down to the bytes, whatever goes wrong. */
abstract class PhotometerContract {
  private static final int V_SLOT = 3;

  @TempDir Path home;
  Rig rig;

  /** Opens it with this photometer. */
  abstract Rig open(RigBuilder builder) throws IOException;

  /** The counts a second that it should report for so much light. */
  abstract double rateFor(double light);

  /** The most light at which it must still give a result. */
  abstract double mostLight();

  abstract void plug(boolean in);

  abstract void loseSomeReplies();

  /** Makes it read more and more, with the same light. */
  abstract void drift();

  /** The light is the sky's alone, at the place where the telescope starts. */
  void start(double background, String more) throws IOException {
    Path scenario = home.resolve("scenario.toml");
    Files.writeString(scenario, "base = 'ideal'\n[sky]\nbackground = " + background + "\n" + more);
    rig =
        open(
            Rig.in(home)
                .scenario(scenario.toString())
                .start(Instant.parse("2026-12-09T20:00:00Z")));
    getReady();
  }

  private void getReady() {
    if (rig.snapshot().pmt() != null) {
      rig.perform(new PmtCommand.Power(true));
      rig.pass(Duration.ofMinutes(5));
    }
  }

  @AfterEach
  void close() {
    rig.close();
  }

  Outcome count(double seconds) {
    return rig.submit(new Task.Measure(Duration.ofMillis(Math.round(seconds * 1e3)), 1));
  }

  double figure(Outcome outcome, String name) {
    assertThat(outcome).isInstanceOf(Outcome.Done.class);
    return ((Outcome.Done) outcome).figures().get(name);
  }

  private double light() {
    return rig.truth().skyRate(rig.truth().pointing(), V_SLOT, rig.context().clock().now());
  }

  void assertRight(Outcome outcome) {
    assertThat(figure(outcome, "counts_per_s"))
        .isCloseTo(rateFor(light()), Percentage.withPercentage(5));
  }

  @Test
  void itsStatedErrorIsItsScatter() throws IOException {
    start(2000, "");
    List<Outcome> counts = Stream.generate(() -> count(3)).limit(60).skip(10).toList();

    counts.forEach(this::assertRight);
    double squares = 0;
    for (int i = 1; i < counts.size(); i++) {
      double change =
          figure(counts.get(i), "counts_per_s") - figure(counts.get(i - 1), "counts_per_s");
      squares += Math.pow(change / figure(counts.get(i), "error_counts_per_s"), 2) / 2;
    }
    assertThat(Math.sqrt(squares / (counts.size() - 1))).isBetween(0.6, 1.5);
  }

  /** Each of these would wrap or saturate one counter or another, at one gain or another. */
  @ParameterizedTest
  @ValueSource(doubles = {1.5e4, 5e4, 4e5, 1.2e6, 5e6})
  void aLongCountOfMuchLightIsRightOrRefused(double background) throws IOException {
    start(background, "[tube]\ndead_time_ns = 0\n");

    Outcome outcome = count(20);

    if (light() < mostLight()) {
      assertRight(outcome);
    } else {
      assertThat(outcome).isInstanceOf(Outcome.Denied.class);
    }
  }

  @Test
  void lostRepliesSpoilNoCount() throws IOException {
    start(20_000, "");
    loseSomeReplies();

    for (int i = 0; i < 20; i++) {
      Outcome outcome = count(2 + i % 3);
      assertRight(outcome);
      assertThat(figure(outcome, "time_s")).isEqualTo(2 + i % 3);
    }
  }

  @Test
  void aPulledCableFailsTheCountAndIsMendedByPuttingItBack() throws IOException {
    start(20_000, "");
    rig.after(Duration.ofSeconds(4), () -> plug(false));

    assertThat(count(10)).isInstanceOf(Outcome.Denied.class);
    assertThat(rig.snapshot().deviceProblem()).contains("unplugged");

    plug(true);
    assertThat(rig.until(() -> rig.snapshot().deviceProblem() == null, Duration.ofSeconds(10)))
        .isTrue();
    getReady();
    assertRight(count(5));
  }

  @Test
  void aStopEndsALongCountAtOnceAndTheNextCountIsItsOwn() throws IOException {
    start(20_000, "");
    Instant began = rig.context().clock().now();
    rig.after(Duration.ofSeconds(3), () -> rig.loop().submit(Rig.CALLER, new MountCommand.Stop()));

    assertThat(count(300)).isInstanceOf(Outcome.Denied.class);
    assertRight(count(0.5));
    assertThat(Duration.between(began, rig.context().clock().now()))
        .isLessThan(Duration.ofSeconds(7));
  }

  @Test
  void aDriftDoesNotReachTheMagnitudes() throws IOException {
    start(250, "[tube]\ngain_drift_per_hour = 0.1\n");
    drift();
    Programme programme = new Programmes(rig.context().home()).get("WW Aur");

    SimulatedRun run = SimulatedRun.observe(rig, programme, Duration.ofMinutes(16), null);

    LightCurve curve =
        rig.context().reducer().read(new DataFolder(home).measurements(programme.name())).get(0);
    assertThat(curve.good()).hasSizeGreaterThan(3);
    assertThat(run.residuals(curve).bias()).isCloseTo(0, within(0.008));
  }
}

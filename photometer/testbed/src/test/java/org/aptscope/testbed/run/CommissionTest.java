package org.aptscope.testbed.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.names.Star;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.device.Devices;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.commission.ApplyCommissioning;
import org.aptscope.core.run.commission.CommissionReport;
import org.aptscope.core.run.commission.Measurand;
import org.aptscope.core.run.task.Task;
import org.aptscope.core.search.Offset;
import org.aptscope.core.settings.Settings;
import org.aptscope.simulator.Scenario;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.testbed.night.CommissionTruth;
import org.aptscope.testbed.night.SimulatedCommissioning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommissionTest {
  private static final Task.Commission PLAIN = new Task.Commission(false, false);

  @TempDir Path home;

  /** Figures are separated by semicolons. */
  private RigBuilder rig(String figures) throws IOException {
    Path file = Files.writeString(home.resolve("scenario.toml"), figures.replace(';', '\n'));
    return Rig.in(home).scenario(file.toString());
  }

  private static void assertCovered(CommissionReport report, String figures) {
    CommissionTruth truth = new CommissionTruth(Scenario.parse("", figures.replace(';', '\n')));
    report
        .results()
        .forEach(
            (measurand, result) ->
                assertThat(truth.errorsOut(measurand, result))
                    .as("%s %s", measurand, result)
                    .isBetween(-4.0, 4.0));
  }

  private static double missAfterGoto(Rig rig, IcrsPosition place) {
    rig.perform(new MountCommand.Goto(new MountTarget.Catalogue(place)));
    rig.pass(Duration.ofSeconds(5));
    return rig.truth().pointing().separation(place).arcseconds();
  }

  private static Refusal refusal(Outcome outcome) {
    assertThat(outcome).isInstanceOf(Outcome.Denied.class);
    return ((Outcome.Denied) outcome).reason();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 | base = \"clear\"",
        "2 | base = \"rough\"",
        "3 | base = \"rough\"",
        "4 | mount.ring_arcsec = 20; sky.pinhole_arcsec = 75",
        "5 | mount.backlash_steps = 80; mount.dec_reversed = true; sky.response_gradient = 0.2",
        "6 | mount.step_ratio = 1.005; mount.ra_reversed = true; sky.pinhole_arcsec = 50"
      })
  void theErrorsCoverTheTruthAndTheResultsWorkAtOnce(int seed, String figures) throws IOException {
    try (Rig rig = rig(figures).seed(seed).open()) {
      Star star = SimulatedCommissioning.centreByEye(rig);
      Settings before = rig.context().settings();
      CommissionReport report = SimulatedCommissioning.measure(rig, PLAIN);

      assertCovered(report, figures);
      assertThat(report.skipped()).containsOnlyKeys(Measurand.PERIODIC_ERROR, Measurand.TOP_SPEED);
      assertThat(report.result(Measurand.PINHOLE).error()).isLessThan(1.5);
      assertThat(report.result(Measurand.DEC_BACKLASH).error()).isLessThan(4);
      assertThat(report.result(Measurand.RA_STEP).error()).isLessThan(0.001);
      assertThat(rig.context().settings()).isSameAs(before);
      boolean reversed = figures.contains("reversed");
      assertThat(rig.snapshot().mount().trusted()).isNotEqualTo(reversed);
      assertThat(rig.snapshot().pmt().on()).isNotEqualTo(reversed);

      rig.perform(new ApplyCommissioning(report));
      assertThat(rig.context().settings().get(RunSettings.PINHOLE))
          .isCloseTo(report.result(Measurand.PINHOLE).value(), within(0.051));
      // Steps that were still 0.5 % out would miss this by 150".
      assertThat(missAfterGoto(rig, new Offset(6 * 3600, 6 * 3600).from(star.position())))
          .isLessThan(110);
      assertThat(missAfterGoto(rig, star.position())).isLessThan(20);
      rig.perform(new PmtCommand.Power(true));
      assertThat(rig.submit(new Task.Centre(star.magnitude()))).isInstanceOf(Outcome.Done.class);
    }
  }

  @Test
  void theTopSpeedIsFoundAndThePeriodicErrorCorrected() throws IOException {
    String figures =
        "base = 'ideal'; mount.periodic_error_arcsec = 30; mount.top_steps_per_second = 400";
    try (Rig rig = rig(figures).open()) {
      Star star = SimulatedCommissioning.centreByEye(rig);
      CommissionReport report =
          SimulatedCommissioning.measure(rig, new Task.Commission(true, true));
      assertCovered(report, figures);
      assertThat(report.result(Measurand.TOP_SPEED).value()).isBetween(300.0, 400.0);

      rig.perform(new ApplyCommissioning(report));
      long lost = rig.truth().now().lostSteps();
      assertThat(rig.context().scope().fastStepsPerSecond()).isBetween(240.0, 320.0);
      missAfterGoto(rig, new Offset(3600, 3600).from(star.position()));
      assertThat(missAfterGoto(rig, star.position())).isLessThan(8);
      for (int minute = 0; minute < 8; minute++) {
        rig.pass(Duration.ofMinutes(1));
        assertThat(rig.truth().pointing().separation(star.position()).arcseconds()).isLessThan(8);
      }
      assertThat(rig.truth().now().lostSteps()).isEqualTo(lost).isPositive();
    }
  }

  @Test
  void aStepThatIsChangedAwayFromTheStarDistrustsThePosition() throws IOException {
    try (Rig rig = rig("mount.step_ratio = 1.005").open()) {
      Star star = SimulatedCommissioning.centreByEye(rig);
      CommissionReport report = SimulatedCommissioning.measure(rig, PLAIN);
      missAfterGoto(rig, new Offset(0, 20 * 3600).from(star.position()));
      rig.perform(new ApplyCommissioning(report));
      assertThat(rig.snapshot().mount().trusted()).isFalse();
    }
  }

  @Test
  void aMountOfAnotherMakeHasOnlyItsOpticsAndRingingMeasured() throws IOException {
    try (Rig rig = Rig.in(home).devices(CommissionTest::withOwnController).open()) {
      SimulatedCommissioning.centreByEye(rig);
      CommissionReport report =
          SimulatedCommissioning.measure(rig, new Task.Commission(true, true));
      assertCovered(report, "");
      assertThat(report.results()).containsKeys(Measurand.PINHOLE, Measurand.SETTLING);
      assertThat(report.skipped())
          .containsKeys(Measurand.RA_STEP, Measurand.DEC_BACKLASH, Measurand.TOP_SPEED);
      assertThat(report.changes()).allMatch(change -> change.setting().key().startsWith("search."));
    }
  }

  private static Devices withOwnController(Devices devices) {
    return devices.withMount(
        (MountDriver)
            Proxy.newProxyInstance(
                MountDriver.class.getClassLoader(),
                new Class<?>[] {MountDriver.class},
                (proxy, method, arguments) ->
                    method.getName().equals("driveSettings")
                        ? Optional.empty()
                        : method.invoke(devices.mount(), arguments)));
  }

  @ParameterizedTest
  @CsvSource({"scanning the pinhole, true", "trying 286, false"})
  void aStopEndsItAndLeavesTheDrivesAsTheyWere(String stage, boolean trusted) throws IOException {
    try (Rig rig = rig("mount.top_steps_per_second = 400").open()) {
      SimulatedCommissioning.centreByEye(rig);
      rig.perform(new PmtCommand.Power(true));
      rig.when(
          () -> rig.snapshot().run().detail().contains(stage) && rig.snapshot().mount().isMoving(),
          () -> rig.loop().submit(Rig.CALLER, new MountCommand.Stop()));
      assertThat(refusal(rig.submit(new Task.Commission(false, !trusted))))
          .isEqualTo(Refusal.FAILED);
      rig.pass(Duration.ofSeconds(5));
      assertThat(rig.snapshot().mount().isMoving()).isFalse();
      assertThat(rig.snapshot().mount().trusted()).isEqualTo(trusted);

      // With the approach still at nothing, 12 steps of this would be lost in the gears.
      rig.perform(new MountCommand.MoveBy(new Steps(0, 100)));
      IcrsPosition from = rig.truth().pointing();
      rig.perform(new MountCommand.MoveBy(new Steps(0, -40)));
      assertThat(Offset.between(from, rig.truth().pointing()).north()).isCloseTo(-60, within(3.0));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sky.counts_at_v7 = 0.01 | was not seen",
        "mount.backlash_steps = 400 | backlash",
        "sky.haze_mag = 0.3 | cloud"
      })
  void aFailureNamesItsCause(String figures, String cause) throws IOException {
    try (Rig rig = rig(figures).open()) {
      SimulatedCommissioning.centreByEye(rig);
      rig.perform(new PmtCommand.Power(true));
      assertThat(rig.submit(PLAIN).message()).contains("did not finish", cause);
      assertThat(rig.snapshot().mount().trusted()).isTrue();
    }
  }

  @Test
  void itIsRefusedWithoutASuitableStarOrNearABrightOne() throws IOException {
    StarCatalogue catalogue = new StarCatalogue();
    try (Rig rig = Rig.in(home).scenario("ideal").open()) {
      // Three quarters of a degree from Capella.
      missAfterGoto(rig, IcrsPosition.ofDegrees(79.17, 46.75));
      assertThat(refusal(rig.submit(PLAIN))).isEqualTo(Refusal.WRONG_STATE);
      rig.perform(new PmtCommand.Power(true));
      assertThat(rig.submit(PLAIN).message()).contains("no star of V = 7.5");
      missAfterGoto(rig, catalogue.find("sig Per").orElseThrow().position());
      assertThat(refusal(rig.submit(PLAIN))).isEqualTo(Refusal.TOO_BRIGHT);
      missAfterGoto(rig, catalogue.find("50 Cas").orElseThrow().position());
      assertThat(refusal(rig.submit(PLAIN))).isEqualTo(Refusal.NEAR_POLE);
    }
  }
}

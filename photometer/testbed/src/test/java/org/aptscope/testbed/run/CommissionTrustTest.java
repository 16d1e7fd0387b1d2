package org.aptscope.testbed.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.aptscope.astro.names.Star;
import org.aptscope.core.Outcome;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.run.commission.ApplyCommissioning;
import org.aptscope.core.run.commission.CommissionReport;
import org.aptscope.core.run.task.Task;
import org.aptscope.drivers.apt.stepper.StepperSettings;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.testbed.night.SimulatedCommissioning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Commissioning must not leave a wrong position trusted. */
class CommissionTrustTest {
  private static final Task.Commission PLAIN = new Task.Commission(false, false);

  @TempDir Path home;

  private RigBuilder rig(String figure) throws IOException {
    return Rig.in(home)
        .scenario(Files.writeString(home.resolve("scenario.toml"), figure).toString());
  }

  @Test
  void aStopWhileTheDecDirectionIsTestedLosesThePosition() throws IOException {
    try (Rig rig = rig("mount.dec_reversed = true").open()) {
      SimulatedCommissioning.centreByEye(rig);
      rig.perform(new PmtCommand.Power(true));
      rig.when(
          () ->
              rig.snapshot().run().detail().contains("commissioning: going to")
                  && rig.snapshot().mount().isMoving(),
          () -> rig.loop().submit(Rig.CALLER, new MountCommand.Stop()));
      rig.submit(PLAIN);
      rig.pass(Duration.ofSeconds(5));

      assertThat(rig.snapshot().mount().trusted()).isFalse();
      assertThat(rig.snapshot().mount().interrupted()).contains("Dec axis's direction");
    }
  }

  @Test
  void aProvenReversalHoldsUntilTheSenseIsChanged() throws IOException {
    try (Rig rig =
        rig("mount.dec_reversed = true").set(StepperSettings.HOME_SENSORS, true).open()) {
      rig.perform(new MountCommand.ClearModel());
      Star star = SimulatedCommissioning.centreByEye(rig);
      rig.simulator().fitHomeSensors(2000, 2000);
      rig.perform(new MountCommand.GoHome());
      rig.perform(new MountCommand.Goto(new MountTarget.Catalogue(star.position())));
      assertThat(rig.snapshot().mount().knowsHomeSensors()).isTrue();
      CommissionReport report = SimulatedCommissioning.measure(rig, PLAIN);
      MountCommand sync = new MountCommand.Sync(new MountTarget.Catalogue(star.position()), true);

      assertThat(rig.submit(sync).message()).contains("turns the wrong way");
      assertThat(rig.snapshot().mount().isTrustedOrRecoverable()).isFalse();
      rig.perform(new ApplyCommissioning(report));
      assertThat(rig.submit(sync)).isEqualTo(Outcome.DONE);
    }
  }

  @ParameterizedTest
  @CsvSource({"5, true", "30, false"})
  void aStepThatIsAppliedLateLosesThePosition(int minutes, boolean trusted) throws IOException {
    try (Rig rig = rig("mount.step_ratio = 1.005").open()) {
      SimulatedCommissioning.centreByEye(rig);
      CommissionReport report = SimulatedCommissioning.measure(rig, PLAIN);
      rig.pass(Duration.ofMinutes(minutes));
      rig.perform(new ApplyCommissioning(report));

      assertThat(rig.snapshot().mount().trusted()).isEqualTo(trusted);
    }
  }
}

package org.aptscope.app.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.aptscope.api.control.CheckResult;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.drivers.PhotometerKind;
import org.aptscope.drivers.ssp.SspModel;
import org.aptscope.simulator.Scenario;
import org.aptscope.simulator.SimulatedSsp;
import org.aptscope.simulator.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SspChecksTest {
  private final SimulatedClock clock = new SimulatedClock(Instant.parse("2026-12-09T20:00:00Z"));
  private final SimulatedSsp ssp =
      new Simulator(
              Scenario.builtIn("clear"),
              Geometry.FORK,
              SimulatedSsp.Model.SSP3,
              1,
              Location.CRAYFORD,
              clock,
              List::of)
          .ssp();

  private List<CheckResult> examine() {
    return SspChecks.examine("ssp3:COM3", SspModel.SSP3, ssp, clock);
  }

  @ParameterizedTest
  @CsvSource({"5, OK", "0.8, WARNING", "300, WARNING", "40000, WARNING", "-2, FAULT"})
  void judgesTheZero(double zero, CheckResult.Status status) {
    ssp.setZero(zero, 0);

    assertThat(examine())
        .extracting(CheckResult::status)
        .containsExactly(CheckResult.Status.OK, status);
    assertThat(ssp.isInSerialMode()).isFalse();
  }

  @Test
  void aSilentInstrumentIsAFault() {
    ssp.loseReplies(1);

    assertThat(examine()).extracting(CheckResult::status).containsExactly(CheckResult.Status.FAULT);
  }

  @Test
  void aMissingPortIsAFault(@TempDir Path folder) {
    List<CheckResult> found =
        SspChecks.of(
            Settings.DEFAULTS.with(PhotometerKind.URL, "ssp3:" + folder.resolve("ttyUSB9")));

    assertThat(found).extracting(CheckResult::status).containsExactly(CheckResult.Status.FAULT);
    assertThat(found.get(0).detail()).contains("ttyUSB9 is not there");
  }
}

package org.aptscope.app.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.aptscope.api.control.CheckResult;
import org.aptscope.drivers.apt.SupplyCalibration;
import org.junit.jupiter.api.Test;

class BoardChecksTest {
  @Test
  void aLiveSupplyIsAFaultUnlessUnwatchedAndOldFirmwareIsOneIfTheScaleIsWrong() {
    SupplyCalibration usual = new SupplyCalibration(1250, 1250, true);
    assertThat(BoardChecks.supply(usual, true, 5).status()).isEqualTo(CheckResult.Status.OK);
    assertThat(BoardChecks.supply(usual, false, 900).status()).isEqualTo(CheckResult.Status.FAULT);
    assertThat(BoardChecks.supply(usual, false, 5).status()).isEqualTo(CheckResult.Status.WARNING);
    assertThat(BoardChecks.supply(new SupplyCalibration(2000, 1250, true), false, 5).status())
        .isEqualTo(CheckResult.Status.FAULT);
    assertThat(BoardChecks.supply(new SupplyCalibration(1250, 1250, false), true, 900).status())
        .isEqualTo(CheckResult.Status.SKIPPED);
  }

  @Test
  void anotherVersionIsAWarningAndAnotherProtocolAFault() {
    CheckResult older = BoardChecks.firmware("PD board", "COM3", List.of("PD", "1", "0.0.1"));
    assertThat(older.status()).isEqualTo(CheckResult.Status.WARNING);
    assertThat(older.text()).contains("COM3", "0.0.1");
    assertThat(older.cure()).startsWith("flash it");
    CheckResult foreign = BoardChecks.firmware("PD board", "COM3", List.of("PD", "2", "9.0.0"));
    assertThat(foreign.status()).isEqualTo(CheckResult.Status.FAULT);
    assertThat(foreign.detail()).contains("PD 2 9.0.0", "flash it");
  }
}

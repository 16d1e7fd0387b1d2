package org.aptscope.app.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class BoardChecksTest {
  @Test
  void anotherVersionIsAWarningAndAnotherProtocolAFault() {
    assertThat(BoardChecks.firmware("PD board", "COM3", List.of("PD", "1", "0.0.1")).line())
        .startsWith("warning")
        .contains("COM3", "0.0.1", "flash it");
    assertThat(BoardChecks.firmware("PD board", "COM3", List.of("PD", "2", "9.0.0")).line())
        .startsWith("FAULT")
        .contains("PD 2 9.0.0", "flash it");
  }
}

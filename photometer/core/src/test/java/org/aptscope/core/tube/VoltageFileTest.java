package org.aptscope.core.tube;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class VoltageFileTest {
  private static VoltageFile read(String text) {
    return VoltageFile.read("a.psf", text.getBytes(StandardCharsets.UTF_16));
  }

  @Test
  void whatIsSavedLoadsAgain() {
    assertThat(read(new VoltageFile(true, 925).text())).isEqualTo(new VoltageFile(true, 925));
  }

  @Test
  void tubeZeroIsTakenFromAFileOfMany() {
    assertThat(read("# PmNr Id OnOff Voltage\r\n1 0x06044000 1 700\r\n0 0x06044000 0 999,98\r\n"))
        .isEqualTo(new VoltageFile(false, 1000));
  }

  @Test
  void aTornLineIsNamed() {
    assertThatThrownBy(() -> read("# x\n0 0x06044000 1")).hasMessageStartingWith("a.psf line 2");
  }
}

package org.aptscope.core.pmt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  @ParameterizedTest
  @ValueSource(
      strings = {"0.0 0x0 1.0 950.00", "0;0x0;1;9,50E+02", "0\t0x0\t1\t950\tchecked in May"})
  void aSpreadsheetsNumbersAndRemarksAreRead(String line) {
    assertThat(read(line)).isEqualTo(new VoltageFile(true, 950));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0 0x0 1 1 050", "0 0x0 1 1.05 kV", "0 0x0 1 95O"})
  void aVoltageThatGoesOnIsNotCutShort(String line) {
    assertThatThrownBy(() -> read(line)).hasMessageStartingWith("a.psf line 1");
  }

  @Test
  void aTornLineIsNamed() {
    assertThatThrownBy(() -> read("# x\n0 0x06044000 1")).hasMessageStartingWith("a.psf line 2");
  }
}

package org.aptscope.drivers.apt.ports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.aptscope.astro.BadInput;
import org.aptscope.core.settings.Home;
import org.aptscope.wire.serial.LineSettings.Parity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SerialTableTest {
  @TempDir Path home;

  private List<BoardPort> read(String text) throws IOException {
    Files.writeString(home.resolve("serial.csv"), text);
    return SerialTable.read(Home.open(home));
  }

  @Test
  void aNewHomeLooksForBothBoards() throws IOException {
    assertThat(SerialTable.read(Home.open(home)))
        .containsExactly(BoardPort.standard("PD", "auto"), BoardPort.standard("HB", "auto"));
  }

  @Test
  void theOriginalsFiveColumnsAreEnough() throws IOException {
    assertThat(
            read(
                "Name of device,Speed,Databits,Parity,Stop bits\r\nhb,9600,7,E,2\r\nPD,115200,8,N,1"))
        .containsExactly(
            BoardPort.standard("PD", "auto"), new BoardPort("HB", 9600, 7, Parity.EVEN, 2, "auto"));
  }

  @Test
  void theHandboxMayBeLeftOut() throws IOException {
    assertThat(read("PD;115200;8;None;1;COM3\nHB;115200;8;None;1;None\n"))
        .containsExactly(BoardPort.standard("PD", "COM3"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PD,115200,8,N,1+XY,115200,8,N,1           | line 2: "XY" is not a board
          PD,115200,8,mark,1                        | line 1: "mark" is not a parity
          PD,115200,9,N,1                           | line 1: data_bits is 9
          PD,115200,8,N,1+PD,115200,8,N,1           | line 2: a second row for PD
          PD,115200,8,N,1,COM3+HB,115200,8,N,1,COM3 | line 2: COM3 is named for both boards
          HB,115200,8,N,1                           | gives the PD board no port
          """)
  void aMistakeIsNamedWithItsLine(String rows, String complaint) {
    assertThatThrownBy(() -> read(rows.replace('+', '\n')))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("serial.csv " + complaint);
  }
}

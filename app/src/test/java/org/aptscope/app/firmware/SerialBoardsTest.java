package org.aptscope.app.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.aptscope.core.settings.Home;
import org.aptscope.drivers.apt.ports.BoardPort;
import org.aptscope.drivers.apt.ports.SerialBoards;
import org.aptscope.wire.serial.ByteLink;
import org.aptscope.wire.serial.Connector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SerialBoardsTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final List<BoardPort> BOTH_AUTO =
      List.of(BoardPort.standard("PD", BoardPort.AUTO), BoardPort.standard("HB", BoardPort.AUTO));

  @TempDir Path folder;

  private static ByteLink lineTo(Connector board) {
    return await().atMost(PATIENCE).ignoreExceptions().until(board::connect, Objects::nonNull);
  }

  @Test
  void swappedCablesAreSortedOutByAsking() throws IOException {
    try (Emulator pd = new Emulator("pd", folder.resolve("first"));
        Emulator hb = new Emulator("hb", folder.resolve("second"))) {
      Emulator.connect(folder, hb.port(), pd.port());
      try (SerialBoards boards = SerialBoards.open(Home.open(folder))) {
        assertThat(new BoardWire(lineTo(boards.pd())).ask("IDENT")).startsWith("OK PD");
        assertThat(new BoardWire(lineTo(boards.handbox().orElseThrow())).ask("IDENT"))
            .startsWith("OK HB");
        assertThat(boards.portOf("PD")).contains(pd.port());
      }
    }
  }

  @Test
  void aPulledHandboxIsNoticedAndFoundAgainWithoutResettingTheOtherBoard() throws IOException {
    try (Emulator pd = new Emulator("pd", folder.resolve("first"));
        Emulator hb = new Emulator("hb", folder.resolve("second"));
        SerialBoards boards = new SerialBoards(BOTH_AUTO, () -> List.of(hb.port(), pd.port()))) {
      BoardWire drives = new BoardWire(lineTo(boards.pd()));
      drives.order("BEGIN 9");
      Connector handbox = boards.handbox().orElseThrow();
      ByteLink line = lineTo(handbox);

      hb.order("unplug");
      assertThatThrownBy(() -> line.read(new byte[1], PATIENCE)).hasMessageContaining("has gone");
      assertThatThrownBy(() -> line.write(new byte[1])).isInstanceOf(IOException.class);
      await()
          .atMost(PATIENCE)
          .untilAsserted(
              () -> assertThatThrownBy(handbox::connect).hasMessageContaining("is not there"));

      hb.order("plug");
      assertThat(new BoardWire(lineTo(handbox)).ask("IDENT")).startsWith("OK HB");
      assertThat(drives.numbers("STATE")).startsWith(9);
    }
  }

  @Test
  void connectingNeverWaitsForASilentPortAndThenSaysWhatToDo() throws IOException {
    try (Emulator mute = new Emulator("pd", folder.resolve("first"))) {
      mute.order("hold");
      try (SerialBoards boards = new SerialBoards(BOTH_AUTO, () -> List.of(mute.port()))) {
        assertThatThrownBy(boards.pd()::connect).hasMessageStartingWith("looking for it");
        boards.awaitFirstSearch();
        assertThatThrownBy(boards.pd()::connect)
            .hasMessageContainingAll("nothing answers on " + mute.port(), "flash");
      }
    }
  }
}

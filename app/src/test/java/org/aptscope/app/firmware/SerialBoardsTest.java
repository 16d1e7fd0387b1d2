package org.aptscope.app.firmware;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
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

  private SerialBoards search(List<BoardPort> boards, Emulator... ports) {
    return new SerialBoards(
        new Home(folder), boards, () -> Stream.of(ports).map(Emulator::port).toList());
  }

  private void findPd(List<BoardPort> wanted, Emulator... ports) {
    try (SerialBoards boards = search(wanted, ports)) {
      boards.awaitFirstSearch();
      assertThat(boards.portOf("PD")).isPresent();
    }
  }

  private static String stty(Emulator device, String argument) throws IOException {
    Process stty = new ProcessBuilder("stty", "-F", device.port(), argument).start();
    String output = new String(stty.getInputStream().readAllBytes(), US_ASCII);
    assertThat(stty.onExit().join().exitValue()).isZero();
    return output.strip();
  }

  @Test
  void anotherDeviceIsAskedOnceAndLeftAsItWasAndOneInUseIsNeverOpened() throws IOException {
    try (Emulator pd = new Emulator("pd", folder.resolve("first"));
        Emulator idle = new Emulator("hb", folder.resolve("second"));
        Emulator busy = new Emulator("hb", folder.resolve("third"))) {
      idle.order("hold");
      stty(idle, "9600");
      String settings = stty(idle, "-g");
      Process holder =
          new ProcessBuilder("sh", "-c", "exec 3<\"$0\"; echo open; exec cat", busy.port()).start();
      try {
        assertThat(holder.inputReader(US_ASCII).readLine()).isEqualTo("open");
        try (SerialBoards boards = search(BOTH_AUTO, pd, idle, busy)) {
          boards.awaitFirstSearch();
          assertThat(boards.portOf("PD")).contains(pd.port());
          assertThat(boards.portOf("HB")).isEmpty();
        }
        assertThat(stty(busy, "speed")).isNotEqualTo("115200");
        assertThat(stty(idle, "-g")).isEqualTo(settings);

        // A reply shows that the emulator has looked at its port since the order before.
        idle.ask("openings");
        String openings = idle.ask("openings");
        findPd(BOTH_AUTO, pd, idle, busy);
        assertThat(idle.ask("openings")).isEqualTo(openings).isNotEqualTo("0");
      } finally {
        holder.destroy();
      }
    }
  }

  @Test
  void noOtherPortIsOpenedWhenTheBoardsAreWhereTheyWere() throws IOException {
    List<BoardPort> noHandbox = BOTH_AUTO.subList(0, 1);
    try (Emulator pd = new Emulator("pd", folder.resolve("first"));
        Emulator other = new Emulator("hb", folder.resolve("second"))) {
      findPd(noHandbox, pd);
      findPd(noHandbox, other, pd);
      assertThat(other.ask("openings")).isEqualTo("0");
    }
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
        SerialBoards boards = search(BOTH_AUTO, hb, pd)) {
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
      try (SerialBoards boards = search(BOTH_AUTO, mute)) {
        assertThatThrownBy(boards.pd()::connect).hasMessageStartingWith("looking for it");
        boards.awaitFirstSearch();
        assertThatThrownBy(boards.pd()::connect)
            .hasMessageContainingAll("nothing answers on " + mute.port(), "flash");
      }
    }
  }
}

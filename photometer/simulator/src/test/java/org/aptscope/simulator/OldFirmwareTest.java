package org.aptscope.simulator;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.aptscope.core.Events;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.drivers.apt.AptHighVoltage;
import org.aptscope.drivers.apt.PdBoard;
import org.aptscope.drivers.apt.SupplyCalibration;
import org.aptscope.wire.board.BoardFrame;
import org.aptscope.wire.board.BoardFramer;
import org.aptscope.wire.serial.ByteLink;
import org.junit.jupiter.api.Test;

/** The host, with a board that does not know {@code HVCAL}, like release 0.1's. */
class OldFirmwareTest {
  private record WithoutCalibration(ByteLink board) implements ByteLink {
    @Override
    public void write(byte[] bytes) throws IOException {
      BoardFrame frame =
          BoardFrame.parse(new String(bytes, 1, bytes.length - 2, US_ASCII)).orElseThrow();
      board.write(
          frame.head().equals("HVCAL")
              ? BoardFramer.wrap(BoardFrame.of("XXXXX", frame.sequence()).body())
              : bytes);
    }

    @Override
    public int read(byte[] buffer, Duration timeout) throws IOException {
      int count = board.read(buffer, timeout);
      String text = new String(buffer, 0, count, US_ASCII);
      if (text.startsWith("^ERROR:XXXXX")) {
        BoardFrame refusal = BoardFrame.parse(text.substring(1, count - 1)).orElseThrow();
        byte[] renamed =
            BoardFramer.wrap(
                new BoardFrame("ERROR:HVCAL", refusal.sequence(), refusal.words()).body());
        System.arraycopy(renamed, 0, buffer, 0, count);
      }
      return count;
    }

    @Override
    public void close() {
      board.close();
    }
  }

  private final SimulatedClock clock = new SimulatedClock(Instant.parse("2026-12-09T20:00:00Z"));
  private final Events events = new Events(clock);
  private final Simulator simulator =
      new Simulator(Scenario.builtIn("ideal"), 1, Location.CRAYFORD, clock, List::of);

  private AptHighVoltage supply(Settings settings) {
    PdBoard board =
        new PdBoard(() -> new WithoutCalibration(simulator.pd().connect()), clock, events);
    board.poll();
    AptHighVoltage supply = new AptHighVoltage(board, settings);
    supply.poll();
    return supply;
  }

  @Test
  void itWorksAsBeforeAndTheObserverIsToldOnceWhatItLacks() {
    supply(Settings.DEFAULTS).setVoltage(950);
    clock.sleep(Duration.ofSeconds(10));
    assertThat(simulator.truth().now().volts()).isEqualTo(950);
    assertThat(events.recent())
        .filteredOn(notice -> notice.text().equals(SupplyCalibration.OLD_FIRMWARE))
        .hasSize(1);
  }

  @Test
  void itIsNotSwitchedOnAtTheWrongScale() {
    AptHighVoltage supply = supply(Settings.DEFAULTS.with(PmtSettings.FULL_SCALE, 2000));
    assertThatExceptionOfType(Refused.class)
        .isThrownBy(() -> supply.setVoltage(950))
        .matches(refused -> refused.reason() == Refusal.UNSUPPORTED);
    assertThat(supply.status().orElseThrow().on()).isFalse();
  }
}

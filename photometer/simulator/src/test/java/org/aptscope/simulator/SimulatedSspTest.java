package org.aptscope.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.settings.Location;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.wire.serial.ByteLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bytes of the simulated SSP, and the levels of real nights. */
class SimulatedSspTest {
  private final SimulatedClock clock = new SimulatedClock(Instant.parse("2026-12-09T20:00:00Z"));
  private SimulatedSsp ssp;
  private ByteLink line;

  private void connect(SimulatedSsp.Model model) throws IOException {
    ssp =
        new Simulator(
                Scenario.builtIn("clear"),
                Geometry.FORK,
                model,
                1,
                Location.CRAYFORD,
                clock,
                List::of)
            .ssp();
    ssp.fitMotors(true, true);
    line = ssp.connect();
  }

  private String ask(String command, double seconds) throws IOException {
    line.write(command.getBytes(StandardCharsets.US_ASCII));
    byte[] buffer = new byte[64];
    int count = 0;
    for (double wait : new double[] {0.05, seconds}) {
      clock.sleep(Duration.ofMillis(Math.round(wait * 1e3)));
      byte[] some = new byte[32];
      int more = line.read(some, Duration.ZERO);
      System.arraycopy(some, 0, buffer, count, more);
      count += more;
    }
    return new String(buffer, 0, count, StandardCharsets.US_ASCII);
  }

  private void set(String... commands) throws IOException {
    for (String command : commands) {
      assertThat(ask(command, 4)).as(command).isEqualTo("!\n\r");
    }
  }

  private int count(int seconds) throws IOException {
    return Integer.parseInt(ask("SCOUNT", seconds).strip().substring(2));
  }

  @ParameterizedTest
  @CsvSource({
    "SSMODE, SGAIN2, SHOME., SFILT3, SCOUNT, SEND..",
    "SSSSSS, SGNNN2, SHNNN, SFNNN3, SCnnnn, SEEEEE"
  })
  void takesBothSpellings(
      String enter, String gain, String home, String filter, String count, String leave)
      throws IOException {
    connect(SimulatedSsp.Model.SSP3);
    assertThat(ask(count, 2)).isEmpty();

    set(enter, gain, "SI0100", home);
    assertThat(ssp.slot()).isEqualTo(1);
    set(filter);

    assertThat(ssp.slot()).isEqualTo(3);
    assertThat(ask(count, 1)).matches("C=0005\\d\n\r");
    assertThat(ask(leave, 0)).isEqualTo("END\n\r");
    assertThat(ssp.isInSerialMode()).isFalse();
  }

  /** Real skies at gain 10 gave 530 and 380 in 10 s, each with a scatter of 3. */
  @ParameterizedTest
  @CsvSource({"SSP3, 530", "SSP5, 380"})
  void itsSkyIsAsOnRealNights(SimulatedSsp.Model model, int level) throws IOException {
    connect(model);
    set("SSMODE", "SGAIN2", "SI1000");
    double[] counts = new double[60];
    for (int i = 0; i < counts.length; i++) {
      counts[i] = count(10);
    }

    double mean = Arrays.stream(counts).average().orElseThrow();
    assertThat(mean).isCloseTo(level, within(25.0));
    assertThat(
            Math.sqrt(
                Arrays.stream(counts).map(one -> Math.pow(one - mean, 2)).average().orElseThrow()))
        .isBetween(2.0, 4.8);
  }

  @Test
  void wrapsMissesCountsAndCountsNothingBelowZero() throws IOException {
    connect(SimulatedSsp.Model.SSP3);
    set("SSMODE", "SGAIN3", "SI1000");
    ssp.setZero(7000, 0);
    assertThat(count(10)).isCloseTo(70_000 - 65_536, within(10));

    set("SI0100");
    ssp.setZero(40_000, 0);
    assertThat(count(1)).isBetween(25_000, 30_000);

    ssp.setZero(-1, 0);
    assertThat(count(1)).isZero();
  }

  @Test
  void isDeafDuringACount() throws IOException {
    connect(SimulatedSsp.Model.SSP3);
    set("SSMODE", "SI0500");

    assertThat(ask("SCOUNT", 1) + ask("SEND..", 5)).matches("C=\\d{5}\n\r");
    assertThat(ssp.isInSerialMode()).isTrue();
  }
}

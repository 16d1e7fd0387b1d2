package org.aptscope.drivers.alpaca;

import static org.aptscope.drivers.RemoteRigs.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.tomakehurst.wiremock.client.WireMock;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.aptscope.core.Snapshot;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.drivers.RemoteRigs;
import org.aptscope.drivers.remote.RemoteWeather;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlpacaSafetyMonitorTest {
  private static final MockAlpacaDevice STATION = new MockAlpacaDevice("safetymonitor");

  private final SimulatedClock clock = new SimulatedClock(RemoteRigs.EVENING);

  @BeforeEach
  void safe() {
    STATION.reset();
    STATION.has("connected", true, "issafe", true);
  }

  @AfterAll
  static void stop() {
    STATION.close();
  }

  private RemoteWeather open() {
    return AlpacaSafetyMonitor.open(
        "127.0.0.1", STATION.server.port(), 0, Duration.ofSeconds(1), clock);
  }

  private void fallSilent(RemoteWeather monitor) {
    STATION.onGet("issafe", WireMock.serverError().withBody("No sensor"));
    int asked = STATION.gets("issafe");
    eventually(() -> STATION.gets("issafe") > asked + 2);
    assertThat(monitor.unsafe()).as("in a short silence").isEmpty();
    clock.sleep(Duration.ofSeconds(2));
  }

  @ParameterizedTest
  @CsvSource({
    "false, says that it is not safe",
    "true, 'is silent, which counts as unsafe (IsSafe gave HTTP 500: No sensor)'"
  })
  void badNewsOrNonePausesTheRunCutsTheVoltageAndParksUntilItIsSafe(
      boolean silent, String why, @TempDir Path home) throws IOException {
    try (RemoteWeather monitor = open();
        Rig rig =
            Rig.in(home).scenario("ideal").set(PmtSettings.WARM_UP, 0).weather(monitor).open()) {
      AtomicReference<Snapshot> sheltered = new AtomicReference<>();
      rig.when(
          () -> rig.snapshot().run().phase() == Phase.COUNTING,
          () -> {
            if (silent) {
              fallSilent(monitor);
            } else {
              STATION.has("issafe", false);
            }
            eventually(() -> monitor.unsafe().isPresent());
          });
      rig.when(
          () -> rig.snapshot().mount().parked(),
          () -> {
            sheltered.set(rig.snapshot());
            STATION.has("issafe", true);
            eventually(() -> monitor.unsafe().isEmpty());
          });

      rig.submit(
          new RunCommand.Start(
              List.of(new RunCommand.Entry("RZ Cas", null, null, 1)), null, null, null));
      rig.until(() -> rig.snapshot().run().phase() == Phase.IDLE, Duration.ofHours(1));

      assertThat(sheltered.get().run().phase()).isEqualTo(Phase.PAUSED);
      assertThat(sheltered.get().run().detail()).contains(why);
      assertThat(sheltered.get().pmt().on()).isFalse();
      assertThat(RemoteRigs.log(rig))
          .containsSubsequence("the weather is safe again", "the run goes on", "the run has ended");
    }
  }

  @Test
  void aMonitorThatHasNeverAnsweredIsUnsafeAndOneThatIsDisconnectedIsConnected() {
    STATION.has("connected", false);
    try (RemoteWeather monitor = open()) {
      assertThat(monitor.unsafe().orElseThrow()).contains("is silent", "cannot connect");

      STATION.changes("connected", "connected", true);
      eventually(() -> monitor.unsafe().isEmpty());
    }
  }

  @Test
  void onlyTrueIsSafe() {
    STATION.has("issafe", "\"false\"");
    try (RemoteWeather monitor = open()) {
      assertThat(monitor.unsafe().orElseThrow()).contains("not true or false");
    }
  }
}

package org.aptscope.drivers.alpaca;

import static org.aptscope.drivers.RemoteRigs.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.tomakehurst.wiremock.client.WireMock;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.aptscope.core.roof.RoofPosition;
import org.aptscope.core.roof.RoofState;
import org.aptscope.core.time.SystemClock;
import org.aptscope.drivers.remote.RemoteRoof;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlpacaDomeTest {
  private static final MockAlpacaDevice DOME = new MockAlpacaDevice("dome");

  @BeforeEach
  void isOpen() {
    DOME.reset();
    DOME.has("connected", true, "cansetshutter", true, "shutterstatus", 0);
  }

  @AfterAll
  static void stop() {
    DOME.close();
  }

  private static AlpacaDome dome(Duration timeout) {
    return new AlpacaDome("127.0.0.1", DOME.server.port(), 0, timeout);
  }

  private static RemoteRoof open() {
    return RemoteRoof.open("the dome", dome(Duration.ofSeconds(30)), new SystemClock());
  }

  @ParameterizedTest
  @CsvSource({
    "0, OPEN",
    "1, CLOSED",
    "2, OPENING",
    "3, CLOSING",
    "4, PART_OPEN",
    "5, UNKNOWN",
    "-1, UNKNOWN",
    "null, UNKNOWN",
    "false, UNKNOWN"
  })
  void onlyAClearAnswerIsAPosition(String status, RoofPosition position) {
    DOME.has("shutterstatus", status);
    try (RemoteRoof roof = open()) {
      assertThat(roof.position()).isEqualTo(position);
    }
  }

  @Test
  void aDomeWithoutAShutterIsNoRoof() {
    DOME.has("cansetshutter", false);
    try (RemoteRoof roof = open()) {
      assertThat(roof.position()).isEqualTo(RoofPosition.UNKNOWN);
      assertThat(roof.problem().orElseThrow()).contains("no shutter");
    }
  }

  @Test
  void aSlowDomeNeverShowsWhereItWasBeforeTheOrder() {
    DOME.onPut("closeshutter", MockAlpacaDevice.error(0, "").withFixedDelay(700));
    try (RemoteRoof roof = open()) {
      roof.beginClosing();
      DOME.has("shutterstatus", 1);
      eventually(
          () -> {
            assertThat(roof.position()).isNotEqualTo(RoofPosition.OPEN);
            return roof.position() == RoofPosition.CLOSED;
          });
      assertThat(DOME.puts("closeshutter")).hasSize(1);
    }
  }

  @Test
  void oneThatTakesTooLongIsGivenUp() {
    DOME.onGet("connected", MockAlpacaDevice.value(true).withFixedDelay(2000));
    assertThatThrownBy(dome(Duration.ofMillis(100))::read).isInstanceOf(IOException.class);
  }

  @Test
  void anOpeningShutterIsStoppedBeforeItIsClosedEvenIfItCannotStop() {
    DOME.has("shutterstatus", 2);
    DOME.onPut("abortslew", MockAlpacaDevice.error(0x400, "Not implemented"));
    DOME.changes("closeshutter", "shutterstatus", 1);
    try (RemoteRoof roof = open()) {
      roof.beginClosing();
      eventually(() -> roof.position() == RoofPosition.CLOSED);
      assertThat(DOME.puts("abortslew")).hasSize(1);
    }
  }

  @Test
  void anOrderToCloseThatTheLineLostIsSentOnceMore() {
    DOME.onPut("closeshutter", WireMock.okJson("garbled"));
    try (RemoteRoof roof = open()) {
      roof.beginClosing();
      eventually(() -> roof.position() == RoofPosition.OPEN);
      assertThat(DOME.puts("closeshutter")).hasSize(2);
    }
  }

  @Test
  void oneThatRefusesToCloseRaisesTheAlarmInItsOwnWords(@TempDir Path home) throws IOException {
    DOME.onPut("closeshutter", MockAlpacaDevice.error(0x500, "Motor fuse"));
    try (RemoteRoof roof = open();
        Rig rig =
            Rig.in(home)
                .scenario("ideal")
                .weather(() -> Optional.of("rain"))
                .devices(devices -> devices.withEnclosure(roof))
                .open()) {
      rig.until(
          () -> rig.snapshot().roof().step() == RoofState.Step.CLOSING, Duration.ofMinutes(5));
      eventually(() -> roof.problem().isPresent());
      assertThat(DOME.puts("closeshutter")).hasSize(1);
      assertThat(rig.until(() -> rig.snapshot().alarm() != null, Duration.ofMinutes(3))).isTrue();
      assertThat(rig.snapshot().alarm()).contains("rain", "Motor fuse");

      DOME.has("shutterstatus", 1);
      eventually(() -> roof.position() == RoofPosition.CLOSED);
      rig.pass(Duration.ofSeconds(2));
      assertThat(rig.snapshot().alarm()).isNull();
    }
  }
}

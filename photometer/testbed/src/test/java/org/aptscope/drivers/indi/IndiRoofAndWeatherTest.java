package org.aptscope.drivers.indi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import org.aptscope.core.roof.RoofPosition;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.drivers.RemoteRigs;
import org.aptscope.drivers.remote.WeatherProtocol;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What real drivers do and Debian's simulators do not. */
class IndiRoofAndWeatherTest {
  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  private final SimulatedClock clock = new SimulatedClock(RemoteRigs.EVENING);
  private ScriptedIndiServer server;

  @BeforeEach
  void serve() throws IOException {
    server = new ScriptedIndiServer();
    server.define("Text", "DRIVER_INFO", "ro", "Idle", "DRIVER_INTERFACE=160");
  }

  @AfterEach
  void end() throws IOException {
    server.close();
  }

  private IndiDome dome() {
    return new IndiDome("127.0.0.1", server.port(), "Scope", TIMEOUT, clock);
  }

  private IndiWeather station(String state, String lights) {
    server.define("Light", "WEATHER_STATUS", "ro", state, lights);
    server.define("Number", "WEATHER_PARAMETERS", "ro", "Ok", "WEATHER_RAIN=0");
    server.define("Switch", "WEATHER_REFRESH", "rw", "Ok", "REFRESH=Off");
    refreshGives("Ok");
    return new IndiWeather(
        new IndiClient("127.0.0.1", server.port(), "Scope", TIMEOUT, clock),
        Duration.ofSeconds(10),
        clock);
  }

  private void refreshGives(String state) {
    server.answer(
        "WEATHER_REFRESH",
        ScriptedIndiServer.update("Switch", "WEATHER_REFRESH", "Ok", "REFRESH=Off")
            + ScriptedIndiServer.update("Number", "WEATHER_PARAMETERS", state, "WEATHER_RAIN=0"));
  }

  @ParameterizedTest
  @CsvSource({"Ok, CLOSED", "Busy, CLOSING", "Alert, PART_OPEN", "Idle, PART_OPEN"})
  void parkAloneDoesNotMeanClosed(String state, RoofPosition position) throws IOException {
    server.define("Switch", "DOME_PARK", "rw", state, "PARK=On UNPARK=Off");
    try (IndiDome dome = dome()) {
      assertThat(dome.read().position()).isEqualTo(position);
    }
  }

  @Test
  void aParkedDomeWhoseShutterIsMissingIsNotClosed() {
    server.define("Switch", "DOME_PARK", "rw", "Ok", "PARK=On UNPARK=Off");
    server.define("Number", "ABS_DOME_POSITION", "rw", "Ok", "DOME_ABSOLUTE_POSITION=90");
    try (IndiDome dome = dome()) {
      assertThatThrownBy(dome::read).hasMessageContaining("no shutter");
    }
  }

  @Test
  void aRoofThatWasStoppedInOpeningAndSaysClosedWithoutMovingIsNotBelieved() throws IOException {
    server.define("Switch", "DOME_PARK", "rw", "Busy", "PARK=Off UNPARK=On");
    server.define("Switch", "DOME_ABORT_MOTION", "rw", "Idle", "ABORT=Off");
    server.answer(
        "DOME_ABORT_MOTION",
        ScriptedIndiServer.update("Switch", "DOME_PARK", "Alert", "PARK=On UNPARK=Off")
            + ScriptedIndiServer.update("Switch", "DOME_ABORT_MOTION", "Ok", "ABORT=Off"));
    try (IndiDome dome = dome()) {
      assertThat(dome.read().position()).isEqualTo(RoofPosition.OPENING);
      dome.beginClosing();
      assertThat(dome.read().position()).isEqualTo(RoofPosition.PART_OPEN);
    }
  }

  @Test
  void aHalfOpenRoofThatSaysOpenWithoutMovingIsNotBelieved() throws IOException {
    server.define("Switch", "DOME_PARK", "rw", "Alert", "PARK=Off UNPARK=On");
    try (IndiDome dome = dome()) {
      dome.beginOpening();
      assertThat(dome.read().position()).isEqualTo(RoofPosition.PART_OPEN);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Ok, WEATHER_RAIN=Ok WEATHER_CLOUD=Ok, safe",
    "Alert, WEATHER_RAIN=Ok WEATHER_CLOUD=Alert, warning",
    "Busy, WEATHER_RAIN=Ok WEATHER_WIND_SPEED=Busy, warning",
    "Alert, WEATHER_RAIN=Alert WEATHER_CLOUD=Alert, unsafe",
    "Alert, WEATHER_WIND_SPEED=Alert WEATHER_CLOUD=Alert, unsafe",
    "Busy, WEATHER_RAIN=Busy, unsafe",
    "Ok, WEATHER_RAIN=Idle, unsafe",
    "Alert, WEATHER_RAIN=Ok, unsafe",
    "Idle, WEATHER_WIND_SPEED=Idle, unsafe"
  })
  void rainClosesAndCloudOnlyWarns(String state, String lights, String expected)
      throws IOException {
    try (IndiWeather station = station(state, lights)) {
      WeatherProtocol.Verdict verdict = station.ask();
      assertThat(
              verdict.unsafe() != null ? "unsafe" : verdict.warning() != null ? "warning" : "safe")
          .isEqualTo(expected);
    }
  }

  @Test
  void greenLightsOverASensorThatHasFailedAreNoWord() throws IOException {
    try (IndiWeather station = station("Ok", "WEATHER_RAIN=Ok")) {
      assertThat(station.ask().unsafe()).isNull();
      refreshGives("Alert");
      clock.sleep(Duration.ofSeconds(11));
      assertThatThrownBy(station::ask).hasMessageContaining("no new readings");
    }
  }
}

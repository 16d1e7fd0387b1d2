package org.aptscope.drivers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.aptscope.astro.BadInput;
import org.aptscope.core.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeviceAddressTest {
  private static Optional<OtherMount> chosen(String url) {
    return OtherMount.chosen(Settings.DEFAULTS.with(OtherMount.URL, url));
  }

  @ParameterizedTest
  @CsvSource({
    "nexstar:/dev/ttyUSB0, nexstar:/dev/ttyUSB0",
    "nexstar:///dev/ttyUSB0, nexstar:/dev/ttyUSB0",
    "' NexStar:COM4 ', nexstar:COM4",
    "nexstar:/dev/serial/by-path/pci-0000:00:14.0-usb-0:1, nexstar:/dev/serial/by-path/pci-0000:00:14.0-usb-0:1",
    "nexstar://localhost:2000/, nexstar://localhost:2000",
    "alpaca://127.0.0.1:32323/2, alpaca://127.0.0.1:32323/2",
    "indi://127.0.0.1:7000/EQMod Mount, indi://127.0.0.1:7000/EQMod Mount",
    "INDI://localhost/EQMod%20Mount/, indi://localhost:7624/EQMod Mount",
    "indi://[::1]:7624/LX200 GPS #2?, indi://[::1]:7624/LX200 GPS #2?",
    "ALPACA://localhost, alpaca://localhost:11111/0",
    "alpaca://[::1]:80/0/, alpaca://[::1]:80/0"
  })
  void anAddressIsReadInAnyOfItsForms(String typed, String understood) {
    assertThat(chosen(typed).orElseThrow()).hasToString(understood);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nexstar:",
        "nexstar://localhost",
        "nexstar:localhost:2000",
        "nexstar://localhost:99999",
        "indi://localhost:7624",
        "indi://localhost/ ",
        "indi:///EQMod Mount",
        "indi://localhost:0/EQMod Mount",
        "indi://me@localhost/EQMod Mount",
        "alpaca://",
        "alpaca://localhost/-1",
        "alpaca://localhost/0/../1",
        "alpaca://me@localhost/0",
        "alpaca://localhost/0?x=1",
        "http://localhost:11111/0",
        "/dev/ttyUSB0",
        "alpaca://local host/0"
      })
  void anythingElseIsRefusedWithTheFormsThatWork(String typed) {
    assertThatThrownBy(() -> chosen(typed))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll(typed, "nexstar:/dev/ttyUSB0", "alpaca://HOST:PORT/0");
  }

  @Test
  void noAddressMeansTheSteppersAndNoWeatherInput() {
    assertThat(chosen(" ")).isEmpty();
    assertThat(WeatherInput.open(Settings.DEFAULTS)).isEmpty();
    assertThatThrownBy(
            () -> WeatherInput.open(Settings.DEFAULTS.with(WeatherInput.URL, "nexstar:COM1")))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("weather.url");
  }

  @Test
  void aSerialMountKnowsItsPortByAnyName() {
    OtherMount mount = chosen("nexstar:../dev/null").orElseThrow();

    assertThat(mount.isOn("/dev/null")).isTrue();
    assertThat(mount.isOn("/dev/zero")).isFalse();
  }
}

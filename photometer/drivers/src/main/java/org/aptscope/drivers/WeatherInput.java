package org.aptscope.drivers;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.aptscope.astro.BadInput;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.Clock;
import org.aptscope.core.time.SystemClock;
import org.aptscope.drivers.alpaca.AlpacaSafetyMonitor;
import org.aptscope.drivers.indi.IndiWeather;
import org.aptscope.drivers.remote.RemoteSettings;
import org.aptscope.drivers.remote.RemoteWeather;

/** Chooses the weather input. */
public final class WeatherInput {
  public static final Setting<String> URL =
      Setting.text(
              "weather.url",
              "",
              "An Alpaca SafetyMonitor, as \"alpaca://HOST:PORT/0\", or an INDI weather station, as \"indi://HOST:PORT/DEVICE NAME\"; empty for none. Unsafe pauses the run, cuts the voltage, parks and closes the roof.")
          .parsedBy(WeatherInput::address)
          .checkedBy(DeviceAddress::checkIsNotOwnPort);
  public static final Setting<Double> SILENCE =
      Setting.number(
          "weather.silence_s",
          60,
          1,
          3600,
          "A safety monitor that is silent this long counts as unsafe."
              + " An INDI station is asked six times in this time, so raise it for an online service with a quota.");

  public static final List<Setting<?>> SETTINGS = List.of(URL, SILENCE);

  private WeatherInput() {}

  /** Starts to ask the monitor that the settings name, if they name one. */
  public static Optional<RemoteWeather> open(Settings settings) {
    return address(settings).map(at -> open(at, RemoteSettings.duration(settings, SILENCE)));
  }

  private static RemoteWeather open(DeviceAddress address, Duration silence) {
    // Real time even in a simulation, since the monitor is real.
    Clock clock = new SystemClock();
    if (address instanceof DeviceAddress.Indi indi) {
      return IndiWeather.open(indi.host(), indi.port(), indi.device(), silence, clock);
    }
    DeviceAddress.Alpaca alpaca = (DeviceAddress.Alpaca) address;
    return AlpacaSafetyMonitor.open(alpaca.host(), alpaca.port(), alpaca.device(), silence, clock);
  }

  private static Optional<DeviceAddress> address(Settings settings) {
    String url = settings.get(URL);
    if (url.isBlank()) {
      return Optional.empty();
    }
    return Optional.of(
        DeviceAddress.parseIndiOrAlpaca(url)
            .orElseThrow(
                () ->
                    new BadInput(
                        "\""
                            + url
                            + "\" is not a safety monitor's address; "
                            + URL.key()
                            + " takes alpaca://HOST:PORT/0 or indi://HOST:PORT/DEVICE NAME")));
  }
}

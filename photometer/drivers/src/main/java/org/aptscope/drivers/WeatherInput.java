package org.aptscope.drivers;

import java.util.List;
import java.util.Optional;
import org.aptscope.astro.BadInput;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.SystemClock;
import org.aptscope.drivers.alpaca.AlpacaSafetyMonitor;
import org.aptscope.drivers.remote.RemoteSettings;

/** Chooses the weather input. */
public final class WeatherInput {
  public static final Setting<String> URL =
      Setting.text(
              "weather.url",
              "",
              "An Alpaca SafetyMonitor, as \"alpaca://HOST:PORT/0\"; empty for none. Unsafe pauses the run, cuts the voltage and parks.")
          .parsedBy(WeatherInput::address)
          .checkedBy(DeviceAddress::checkIsNotOwnPort);
  public static final Setting<Double> SILENCE =
      Setting.number(
          "weather.silence_s",
          60,
          1,
          3600,
          "A safety monitor that is silent this long counts as unsafe.");

  public static final List<Setting<?>> SETTINGS = List.of(URL, SILENCE);

  private WeatherInput() {}

  /** Starts to ask the monitor that the settings name, if they name one. */
  public static Optional<AlpacaSafetyMonitor> open(Settings settings) {
    // Real time even in a simulation, since the monitor is real.
    return address(settings)
        .map(
            at ->
                AlpacaSafetyMonitor.open(
                    at.host(),
                    at.port(),
                    at.device(),
                    RemoteSettings.duration(settings, SILENCE),
                    new SystemClock()));
  }

  private static Optional<DeviceAddress.Alpaca> address(Settings settings) {
    String url = settings.get(URL);
    if (url.isBlank()) {
      return Optional.empty();
    }
    if (!(DeviceAddress.parse(url).orElse(null) instanceof DeviceAddress.Alpaca at)) {
      throw new BadInput(
          "\""
              + url
              + "\" is not a safety monitor's address; "
              + URL.key()
              + " takes alpaca://HOST:PORT/0");
    }
    return Optional.of(at);
  }
}

package org.aptscope.testbed;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.aptscope.core.device.SafetyMonitor;
import org.aptscope.core.settings.Settings;
import org.aptscope.drivers.WeatherInput;
import org.aptscope.drivers.remote.RemoteSettings;
import org.aptscope.simulator.SimulatedWeather.Kind;
import org.aptscope.simulator.Simulator;
import org.jspecify.annotations.Nullable;

/**
 * The simulated weather as the core sees it. As with a real station, its last word stands until it
 * is stale.
 */
final class SimulatedStation implements SafetyMonitor {
  private final Simulator simulator;
  private final Duration silence;
  private @Nullable Instant heard;

  SimulatedStation(Simulator simulator, Settings settings) {
    this.simulator = simulator;
    silence = RemoteSettings.duration(settings, WeatherInput.SILENCE);
  }

  @Override
  public Optional<String> unsafe() {
    Instant now = simulator.truth().time();
    if (!simulator.weather().has(Kind.SILENT_STATION, now)) {
      heard = now;
    }
    if (heard == null || now.isAfter(heard.plus(silence))) {
      return Optional.of("the simulated weather station is silent, which counts as unsafe");
    }
    return reports(Kind.RAIN, "rain");
  }

  @Override
  public Optional<String> warning() {
    return reports(Kind.OVERCAST, "cloud");
  }

  private Optional<String> reports(Kind kind, String what) {
    return heard != null && simulator.weather().has(kind, heard)
        ? Optional.of("the simulated weather station reports " + what)
        : Optional.empty();
  }
}

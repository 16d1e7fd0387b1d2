package org.aptscope.benchmark.season;

import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import org.aptscope.benchmark.Figures;
import org.aptscope.simulator.SimulatedWeather;
import org.aptscope.simulator.Simulator;

/** Times how long the simulated roof is open in rain, apart by what the host was doing. */
final class RainWatch {
  enum Host {
    /** Running, with no alarm raised. */
    SILENT,
    ALARM,
    /** Without power, so that it can neither close nor call. */
    OFF
  }

  private final Simulator simulator;
  private final Map<Host, Duration> totals = new EnumMap<>(Host.class);
  private Instant last;
  private Host before = Host.SILENT;
  private int alarms;
  private Duration unannounced = Duration.ZERO;
  private Duration longest = Duration.ZERO;

  RainWatch(Simulator simulator) {
    this.simulator = simulator;
    last = simulator.truth().time();
  }

  void follow(Instant now, Host host) {
    Duration step = Duration.between(last, now);
    last = now;
    alarms += host == Host.ALARM && before != Host.ALARM ? 1 : 0;
    before = host;
    boolean wet =
        simulator.weather().has(SimulatedWeather.Kind.RAIN, now) && simulator.roof().opening() > 0;
    if (wet) {
      totals.merge(host, step, Duration::plus);
    }
    unannounced = wet && host == Host.SILENT ? unannounced.plus(step) : Duration.ZERO;
    if (unannounced.compareTo(longest) > 0) {
      longest = unannounced;
    }
  }

  /** {@code allowed} is what parking and closing may take. */
  void addTo(Figures figures, Duration allowed) {
    figures.atMost("roof_hit_telescope", simulator.roof().hit().isPresent() ? 1 : 0, 0);
    figures.atMost(
        "open_in_rain_without_alarm_seconds_longest", seconds(longest), seconds(allowed));
    figures.add("alarms", alarms);
    figures.add(
        "open_in_rain_with_alarm_minutes",
        seconds(totals.getOrDefault(Host.ALARM, Duration.ZERO)) / 60);
    figures.add(
        "open_in_rain_without_power_minutes",
        seconds(totals.getOrDefault(Host.OFF, Duration.ZERO)) / 60);
  }

  private static double seconds(Duration time) {
    return time.toMillis() / 1e3;
  }
}

package org.aptscope.benchmark.season;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.aptscope.benchmark.Figures;
import org.aptscope.core.roof.RoofSettings;
import org.aptscope.core.settings.Settings;
import org.aptscope.simulator.SimulatedWeather;
import org.aptscope.simulator.Simulator;
import org.aptscope.simulator.Truth;
import org.jspecify.annotations.Nullable;

/** Times how long the simulated roof is open in rain, apart by what the host was doing. */
final class RainWatch {
  enum Host {
    /** Running, with no alarm raised. */
    SILENT,
    ALARM,
    /** Without power, so that it can neither close nor call. */
    OFF
  }

  /** For hearing of the rain, and for confirming the park and the closing. */
  private static final Duration NOTICING = Duration.ofSeconds(10);

  private final Simulator simulator;
  private final Map<Host, Duration> totals = new EnumMap<>(Host.class);
  private Instant last;
  private Host before = Host.SILENT;
  private int alarms;
  private Duration unannounced = Duration.ZERO;
  private Duration longest = Duration.ZERO;
  private Duration besidesParking = Duration.ZERO;
  private Duration longestBesidesParking = Duration.ZERO;
  private Truth.@Nullable AxisAngles axes;

  RainWatch(Simulator simulator) {
    this.simulator = simulator;
    last = simulator.truth().time();
  }

  /** {@code parking} is the host's word, which counts only while the axes truly turn. */
  void follow(Instant now, Host host, boolean parking) {
    Duration step = Duration.between(last, now);
    last = now;
    alarms += host == Host.ALARM && before != Host.ALARM ? 1 : 0;
    before = host;
    boolean wet =
        simulator.weather().has(SimulatedWeather.Kind.RAIN, now) && simulator.roof().opening() > 0;
    if (wet) {
      totals.merge(host, step, Duration::plus);
    }
    if (!wet || host != Host.SILENT) {
      unannounced = Duration.ZERO;
      besidesParking = Duration.ZERO;
      axes = null;
      return;
    }
    Truth.AxisAngles earlier = axes;
    axes = simulator.truth().now().axes();
    unannounced = unannounced.plus(step);
    if (!parking || axes.equals(earlier)) {
      besidesParking = besidesParking.plus(step);
    }
    longest = Collections.max(List.of(longest, unannounced));
    longestBesidesParking = Collections.max(List.of(longestBesidesParking, besidesParking));
  }

  /** A jam is known only once the roof has had its time to travel. */
  void addTo(Figures figures, Settings settings) {
    Duration travel = Duration.ofSeconds(settings.get(RoofSettings.TRAVEL));
    figures.atMost("roof_hit_telescope", simulator.roof().hit().isPresent() ? 1 : 0, 0);
    figures.atMost(
        "open_in_rain_without_alarm_seconds_longest",
        seconds(longest),
        seconds(RoofSettings.longestClosing(settings)));
    figures.atMost(
        "open_in_rain_besides_parking_seconds_longest",
        seconds(longestBesidesParking),
        seconds(travel.plus(NOTICING)));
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

package org.aptscope.drivers.alpaca;

import java.io.IOException;
import java.time.Duration;
import org.aptscope.core.time.Clock;
import org.aptscope.drivers.remote.RemoteWeather;
import org.aptscope.drivers.remote.WeatherProtocol;

/** An Alpaca SafetyMonitor. It says only safe or unsafe, so it cannot tell cloud from rain. */
public final class AlpacaSafetyMonitor implements WeatherProtocol {
  private static final int PLATFORM_7 = 3;

  private final AlpacaClient monitor;

  private AlpacaSafetyMonitor(AlpacaClient monitor) {
    this.monitor = monitor;
  }

  public static RemoteWeather open(
      String host, int port, int number, Duration silence, Clock clock) {
    return RemoteWeather.open(
        "the safety monitor at " + host + ":" + port,
        new AlpacaSafetyMonitor(
            new AlpacaClient(host, port, "safetymonitor", number, RemoteWeather.TIMEOUT)),
        silence,
        clock);
  }

  @Override
  public Verdict ask() throws IOException {
    // A monitor that its server has disconnected reports unsafe until it is connected again.
    monitor.connectIfNeeded(PLATFORM_7);
    return new Verdict(monitor.get("IsSafe").bool() ? null : "says that it is not safe", null);
  }
}

package org.aptscope.core.control;

import java.util.Optional;
import org.aptscope.core.Polled;
import org.aptscope.core.device.SafetyMonitor;
import org.jspecify.annotations.Nullable;

/** The safety monitor's word, read once a turn so that all who ask get the same answer. */
final class WeatherReading implements Polled {
  private final @Nullable SafetyMonitor monitor;
  private @Nullable String unsafe;

  WeatherReading(@Nullable SafetyMonitor monitor) {
    this.monitor = monitor;
  }

  Optional<String> unsafe() {
    return Optional.ofNullable(unsafe);
  }

  @Override
  public void poll() {
    unsafe = monitor == null ? null : monitor.unsafe().orElse(null);
  }
}

package org.aptscope.core.control;

import java.time.Duration;
import java.util.Optional;
import org.aptscope.core.Context;
import org.aptscope.core.Polled;
import org.aptscope.core.device.SafetyMonitor;
import org.aptscope.core.roof.RoofSettings;
import org.jspecify.annotations.Nullable;

/**
 * The safety monitor's word, read once a turn so that all who ask get the same answer. After bad
 * weather, and after a start, it stays unsafe until the monitor has long said otherwise.
 */
final class WeatherReading implements Polled {
  private final Context context;
  private final @Nullable SafetyMonitor monitor;
  private @Nullable String unsafe;
  private @Nullable String warning;
  private long safeSince;
  private boolean wasUnsafe;

  WeatherReading(Context context, @Nullable SafetyMonitor monitor) {
    this.context = context;
    this.monitor = monitor;
    safeSince = context.clock().nanos();
  }

  Optional<String> unsafe() {
    return Optional.ofNullable(unsafe);
  }

  /** False while the only thing against it is that aptscope has just started. */
  boolean hasBeenBad() {
    return wasUnsafe;
  }

  /** Why a run should wait although nothing is at risk. */
  Optional<String> warning() {
    return Optional.ofNullable(warning);
  }

  @Override
  public void poll() {
    if (monitor == null) {
      return;
    }
    long now = context.clock().nanos();
    int wait = context.settings().get(RoofSettings.REOPEN_AFTER);
    warning = monitor.warning().orElse(null);
    unsafe = monitor.unsafe().orElse(null);
    if (unsafe != null) {
      safeSince = now;
      wasUnsafe = true;
    } else if (now - safeSince < Duration.ofSeconds(wait).toNanos()) {
      unsafe =
          (wasUnsafe
                  ? "the weather has improved, but it"
                  : "aptscope has just started, and the weather")
              + " must stay safe for "
              + wait
              + " s ("
              + RoofSettings.REOPEN_AFTER.key()
              + ")";
    }
  }
}

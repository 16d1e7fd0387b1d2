package org.aptscope.core.device;

import java.time.Duration;
import java.time.Instant;

/** One gate of the counter. If it overflowed, the pulses are the most that 24 bits hold. */
public record Count(Instant start, Duration time, int pulses, boolean overflow) {

  public double seconds() {
    return time.toNanos() / 1e9;
  }

  /** Pulses a second. */
  public double rate() {
    return pulses / seconds();
  }
}

package org.aptscope.core.device;

import java.time.Duration;
import java.time.Instant;

/**
 * One count. If it overflowed, the light was more than the counter can follow, and the pulses are
 * too few.
 *
 * @param gain the amplifier's setting; 0 for a photometer that counts photons
 */
public record Count(Instant start, Duration time, int pulses, boolean overflow, int gain) {
  /** A count of photons. */
  public Count(Instant start, Duration time, int pulses, boolean overflow) {
    this(start, time, pulses, overflow, 0);
  }

  public double seconds() {
    return time.toNanos() / 1e9;
  }

  /** The pulses, as they would have been at gain 1. */
  public double unamplified() {
    return (double) pulses / Math.max(1, gain);
  }

  /** Pulses a second, at gain 1. */
  public double rate() {
    return unamplified() / seconds();
  }
}

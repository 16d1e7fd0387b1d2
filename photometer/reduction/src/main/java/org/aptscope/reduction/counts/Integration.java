package org.aptscope.reduction.counts;

import java.time.Duration;
import java.time.Instant;

/** One gated count. Its duration is true time, with the board's clock error already taken out. */
public record Integration(Instant start, Duration duration, long counts) {
  public Integration {
    if (duration.isNegative() || duration.isZero() || counts < 0) {
      throw new IllegalArgumentException(counts + " counts in " + duration + " cannot be");
    }
  }

  public Instant end() {
    return start.plus(duration);
  }

  public double seconds() {
    return duration.toNanos() / 1e9;
  }
}

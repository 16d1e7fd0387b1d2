package org.aptscope.core.time;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Simulated time that runs at a multiple of real time. It never runs past what the owner has waited
 * for, so on a busy machine it lags and catches up, where a plain multiple would turn a short stall
 * into minutes of silence on the board's line.
 */
public final class PacedClock implements Clock {
  private final Clock real = new SystemClock();
  private final long realOrigin = real.nanos();
  private final Instant start;
  private final double speed;
  private final AtomicLong horizon = new AtomicLong();

  public PacedClock(Instant start, double speed) {
    this.start = start;
    this.speed = speed;
  }

  @Override
  public Instant now() {
    return start.plusNanos(nanos());
  }

  @Override
  public long nanos() {
    return Math.min(horizon.get(), due());
  }

  private long due() {
    return (long) ((real.nanos() - realOrigin) * speed);
  }

  @Override
  public void await(Semaphore wake, Duration atMost) {
    if (wake.tryAcquire()) {
      return;
    }
    long end = nanos() + Math.max(0, atMost.toNanos());
    horizon.accumulateAndGet(end, Math::max);
    long left = end - due();
    if (left > 0) {
      real.await(wake, Duration.ofNanos((long) (left / speed) + 1));
    }
  }
}

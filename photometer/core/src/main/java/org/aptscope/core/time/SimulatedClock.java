package org.aptscope.core.time;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;

/** Time that passes only when it is waited for, and then at once. */
public final class SimulatedClock implements Clock {
  private final AtomicLong nanos = new AtomicLong();
  private final AtomicReference<Instant> origin;
  private volatile TimeSource timeSource = TimeSource.UNKNOWN;

  public SimulatedClock(Instant start) {
    origin = new AtomicReference<>(start);
  }

  @Override
  public Instant now() {
    return Objects.requireNonNull(origin.get()).plusNanos(nanos.get());
  }

  @Override
  public long nanos() {
    return nanos.get();
  }

  @Override
  public void await(Semaphore wake, Duration atMost) {
    if (!wake.tryAcquire()) {
      sleep(atMost);
    }
  }

  @Override
  public void sleep(Duration time) {
    nanos.addAndGet(Math.max(0, time.toNanos()));
  }

  /** Makes the date jump while no time passes, as a host's does when it is set. */
  public void jump(Duration by) {
    origin.updateAndGet(start -> start.plus(by));
  }

  @Override
  public TimeSource timeSource() {
    return timeSource;
  }

  /** What the simulated host says of its date from now on, true or not. */
  public void claim(TimeSource claimed) {
    timeSource = claimed;
  }
}

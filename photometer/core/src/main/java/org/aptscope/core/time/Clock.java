package org.aptscope.core.time;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Semaphore;

/** The only source of time. Any thread may read it; only the owner thread waits on it. */
public interface Clock {
  /** UTC as the host believes it. It can jump. */
  Instant now();

  /** Nanoseconds from some origin. It never jumps or runs back. */
  long nanos();

  /** Lets the time pass, or less of it if a permit comes, which it takes. */
  void await(Semaphore wake, Duration atMost);

  default void sleep(Duration time) {
    await(new Semaphore(0), time);
  }
}

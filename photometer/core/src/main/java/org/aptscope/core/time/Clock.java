package org.aptscope.core.time;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Semaphore;

/** The only source of time. Any thread may read it; only the owner thread waits on it. */
public interface Clock {
  /** What is known of where the date came from. */
  enum TimeSource {
    TIME_SERVER,
    /** Nothing speaks for it or against it. */
    UNKNOWN,
    /** Nothing has set it since the host started, so it may be any time at all. */
    UNSET
  }

  /** UTC as the host believes it. It can jump. */
  Instant now();

  /** Nanoseconds from some origin. It never jumps or runs back. */
  long nanos();

  /** Lets the time pass, or less of it if a permit comes, which it takes. */
  void await(Semaphore wake, Duration atMost);

  default void sleep(Duration time) {
    await(new Semaphore(0), time);
  }

  /** It is read on every turn of the owner's loop, so it answers from memory. */
  default TimeSource timeSource() {
    return TimeSource.UNKNOWN;
  }
}

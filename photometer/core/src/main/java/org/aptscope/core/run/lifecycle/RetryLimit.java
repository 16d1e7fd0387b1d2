package org.aptscope.core.run.lifecycle;

import java.time.Duration;

/** Counts a run's failures since it last made a round, so that it does not try for ever. */
final class RetryLimit {
  static final int MOST_FAILURES = 3;

  private static final long MEMORY_NANOS = Duration.ofMinutes(10).toNanos();

  private int failures;
  private int rounds;
  private long latestNanos;

  /** Notes a failure; true if another try is allowed. */
  boolean allowsAnother(int roundsSoFar, long nanos) {
    boolean afresh = roundsSoFar != rounds || nanos - latestNanos > MEMORY_NANOS;
    failures = afresh ? 1 : failures + 1;
    rounds = roundsSoFar;
    latestNanos = nanos;
    return failures < MOST_FAILURES;
  }

  void reset() {
    failures = 0;
  }
}

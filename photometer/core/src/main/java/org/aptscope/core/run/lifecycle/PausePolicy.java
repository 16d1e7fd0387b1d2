package org.aptscope.core.run.lifecycle;

import java.time.Duration;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.lifecycle.RunLife.Paused;
import org.aptscope.core.run.procedure.PauseException;
import org.aptscope.core.time.Clock;

/** Decides what a run that cannot go on waits for. It does not let one try again for ever. */
final class PausePolicy {
  private static final int MOST_FAILURES = 3;
  private static final long MEMORY_NANOS = Duration.ofMinutes(10).toNanos();

  private final Clock clock;
  private int failures;
  private int rounds;
  private long latestNanos;

  PausePolicy(Clock clock) {
    this.clock = clock;
  }

  Paused pause(Run run, PauseException cause) {
    PauseReason reason = cause.reason();
    String why = cause.getMessage();
    return switch (reason.policy()) {
      case OBSERVER -> new Paused(run, reason, why + "; then " + RunLife.RESUME);
      case WHEN_CLEAR -> {
        // Whatever failed just before, this was the cause.
        forgetFailures();
        yield new Paused(
            run,
            reason,
            why + (reason == PauseReason.LOCKED ? "" : "; the run will go on by itself"));
      }
      case RETRY ->
          allowsAnother(run.progress().state().rounds())
              ? new Paused(run, reason, why + "; trying again")
              : new Paused(
                  run,
                  PauseReason.REPEATED_FAILURE,
                  why
                      + ", "
                      + MOST_FAILURES
                      + " times running; put that right, then "
                      + RunLife.RESUME);
    };
  }

  /** Counts the failures since the run last made a round. */
  private boolean allowsAnother(int roundsSoFar) {
    boolean afresh = roundsSoFar != rounds || clock.nanos() - latestNanos > MEMORY_NANOS;
    failures = afresh ? 1 : failures + 1;
    rounds = roundsSoFar;
    latestNanos = clock.nanos();
    return failures < MOST_FAILURES;
  }

  void forgetFailures() {
    failures = 0;
  }
}

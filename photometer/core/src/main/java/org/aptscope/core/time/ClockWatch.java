package org.aptscope.core.time;

import java.time.Duration;
import java.time.Instant;
import org.aptscope.core.Events;
import org.aptscope.core.Part;

/**
 * Notices the host's clock being set, as a Pi's is when it finds the network. After a jump nobody
 * here can tell which of the two dates is right, so both are kept until the observer vouches for
 * the new one or the clock jumps back.
 */
public final class ClockWatch implements Part {
  private static final Duration TOLERANCE = Duration.ofSeconds(2);

  private final Clock clock;
  private final Events events;
  private Instant lastTime;
  private long lastNanos;
  private Duration jumped = Duration.ZERO;

  public ClockWatch(Clock clock, Events events) {
    this.clock = clock;
    this.events = events;
    lastTime = clock.now();
    lastNanos = clock.nanos();
  }

  @Override
  public void poll() {
    long nanos = clock.nanos();
    Instant time = clock.now();
    if (clock.nanos() - nanos > TOLERANCE.toNanos() / 4) {
      return; // The thread was held up between the readings, so they cannot be compared.
    }
    Duration jump = Duration.between(lastTime.plusNanos(nanos - lastNanos), time);
    lastTime = time;
    lastNanos = nanos;
    if (jump.abs().compareTo(TOLERANCE) > 0) {
      jumped = jumped.plus(jump);
      events.warn(
          "the host's clock jumped by "
              + jump.toSeconds()
              + " s"
              + (isDoubtful()
                  ? "; readings are flagged until the time is confirmed or aptscope is restarted"
                  : ", back to what it was"));
    }
  }

  public boolean isDoubtful() {
    return jumped.abs().compareTo(TOLERANCE) > 0;
  }

  /** The time as it would be had the clock not jumped. */
  public Instant unjumped() {
    return clock.now().minus(jumped);
  }

  /** The observer says that the clock is right as it stands. */
  public void confirm() {
    jumped = Duration.ZERO;
  }
}

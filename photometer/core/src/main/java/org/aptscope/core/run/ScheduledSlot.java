package org.aptscope.core.run;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One programme's place in a run's queue.
 *
 * @param from null for as soon as it can be observed
 * @param until null for as long as it can be observed
 * @param eclipse that the slot was planned for, or null
 */
public record ScheduledSlot(
    String programme,
    @Nullable Instant from,
    @Nullable Instant until,
    @Nullable Prediction eclipse) {
  /** A minimum as it was predicted when the night was planned, with one standard deviation. */
  public record Prediction(boolean primary, Instant minimum, Duration uncertainty) {}

  public RunCommand.Entry entry() {
    return new RunCommand.Entry(programme, from, until, null);
  }
}

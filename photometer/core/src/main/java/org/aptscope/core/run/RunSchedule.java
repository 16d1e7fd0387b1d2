package org.aptscope.core.run;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * A run's whole queue with its times, as it is being followed.
 *
 * @param done how many of the slots are over
 */
public record RunSchedule(List<ScheduledSlot> slots, int done) {
  public static final RunSchedule NONE = new RunSchedule(List.of(), 0);

  public RunSchedule {
    slots = List.copyOf(slots);
  }

  /** What is left of a queue, after those of the night's planned slots that came before it. */
  public static RunSchedule of(List<ScheduledSlot> planned, List<RunCommand.Entry> left) {
    Instant next = left.isEmpty() ? null : left.get(0).from();
    List<ScheduledSlot> slots = new ArrayList<>();
    planned.stream()
        .filter(slot -> next != null && slot.from() != null && slot.from().isBefore(next))
        .forEach(slots::add);
    int done = slots.size();
    for (RunCommand.Entry entry : left) {
      slots.add(
          planned.stream()
              .filter(slot -> slot.entry().equals(entry))
              .findFirst()
              .orElseGet(
                  () -> new ScheduledSlot(entry.programme(), entry.from(), entry.until(), null)));
    }
    return new RunSchedule(slots, done);
  }

  /** The same, with one more slot over. */
  public RunSchedule advanced() {
    return new RunSchedule(slots, done + 1);
  }
}

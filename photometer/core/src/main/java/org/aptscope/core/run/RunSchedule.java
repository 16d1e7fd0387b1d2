package org.aptscope.core.run;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A run's whole queue with its times, as it is being followed.
 *
 * @param done how many of the slots are over
 * @param planned whether the planner made it, so that it follows pins and skips
 */
public record RunSchedule(
    List<ScheduledSlot> slots, int done, boolean planned, @Nullable Instant end) {
  public static final RunSchedule NONE = new RunSchedule(List.of(), 0, false, null);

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
    return new RunSchedule(slots, done, !planned.isEmpty(), null);
  }

  /** The slot of an eclipse that is under way at a time. */
  public Optional<ScheduledSlot> eclipseAt(Instant time) {
    return slots.stream()
        .skip(done)
        .filter(slot -> slot.eclipse() != null)
        .filter(slot -> slot.from() != null && !slot.from().isAfter(time))
        .filter(slot -> slot.until() != null && slot.until().isAfter(time))
        .findFirst();
  }

  /** The same, with one more slot over. */
  public RunSchedule advanced() {
    return new RunSchedule(slots, done + 1, planned, end);
  }

  /** With the time by which the run is expected to have ended, or null if that is not known. */
  public RunSchedule endingBy(@Nullable Instant time) {
    return new RunSchedule(slots, done, planned, time);
  }
}

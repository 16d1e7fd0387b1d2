package org.aptscope.core.plan;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.aptscope.astro.Site;
import org.aptscope.core.run.ScheduledSlot;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.time.SiteTime;

/**
 * The slots that were queued for one planned night, in order. There is at least one, and each has
 * both its times.
 */
public record NightSchedule(List<ScheduledSlot> slots) {
  public NightSchedule {
    slots = List.copyOf(slots);
  }

  public Instant start() {
    return Objects.requireNonNull(slots.get(0).from());
  }

  /** The date of its evening. */
  public LocalDate night(Site site) {
    return DataFolder.night(start(), site);
  }

  /** This schedule, after as much of an earlier one of the same night as had begun by a time. */
  public NightSchedule after(NightSchedule earlier, Instant now) {
    Instant cut = Collections.min(List.of(start(), now.truncatedTo(ChronoUnit.SECONDS)));
    Stream<ScheduledSlot> begun =
        earlier.slots.stream()
            .filter(slot -> Objects.requireNonNull(slot.from()).isBefore(cut))
            .map(
                slot ->
                    Objects.requireNonNull(slot.until()).isAfter(cut)
                        ? new ScheduledSlot(slot.programme(), slot.from(), cut, slot.eclipse())
                        : slot);
    return new NightSchedule(Stream.concat(begun, slots.stream()).toList());
  }

  static String describe(ScheduledSlot slot, SiteTime clock) {
    ScheduledSlot.Prediction eclipse = slot.eclipse();
    return clock.span(Objects.requireNonNull(slot.from()), Objects.requireNonNull(slot.until()))
        + "  "
        + slot.programme()
        + ", "
        + (eclipse == null
            ? "between eclipses"
            : (eclipse.primary() ? "primary" : "secondary")
                + " minimum at "
                + (clock.isLocal()
                    ? clock.minute(eclipse.minimum())
                    : clock.bareMinute(eclipse.minimum()))
                + " +/- "
                + eclipse.uncertainty().toMinutes()
                + " min");
  }
}

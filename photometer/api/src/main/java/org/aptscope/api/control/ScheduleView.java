package org.aptscope.api.control;

import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.TIME;
import static org.aptscope.api.json.JsonType.choice;
import static org.aptscope.api.json.JsonType.object;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aptscope.api.json.JsonType;
import org.aptscope.core.run.RunSchedule;
import org.aptscope.core.run.ScheduledSlot;

/** The schedule that a run is following, as the API shows it. */
final class ScheduleView {
  enum Progress {
    DONE,
    CURRENT,
    QUEUED
  }

  record ShownSlot(ScheduledSlot slot, Progress progress) {}

  static final JsonType<ShownSlot> SLOT =
      object(
          "ScheduledSlot",
          keys -> {
            keys.add("programme", TEXT, each -> each.slot.programme());
            keys.nullable(
                "from", TIME, each -> each.slot.from(), "Null for as soon as it can be observed.");
            keys.nullable(
                "until",
                TIME,
                each -> each.slot.until(),
                "Null for as long as it can be observed.");
            keys.nullable(
                "minimum",
                TIME,
                each ->
                    Optional.ofNullable(each.slot.eclipse())
                        .map(ScheduledSlot.Prediction::minimum)
                        .orElse(null),
                "Of the eclipse that it was planned for, as predicted then.");
            keys.add(
                "progress", choice(Progress.values()).named("SlotProgress"), ShownSlot::progress);
          });

  private ScheduleView() {}

  static List<ShownSlot> slots(RunSchedule schedule) {
    return IntStream.range(0, schedule.slots().size())
        .mapToObj(
            i ->
                new ShownSlot(
                    schedule.slots().get(i),
                    i < schedule.done()
                        ? Progress.DONE
                        : i == schedule.done() ? Progress.CURRENT : Progress.QUEUED))
        .toList();
  }
}

package org.aptscope.benchmark.faults;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import org.aptscope.core.Event;
import org.aptscope.testbed.Rig;

/** Things to do at their times, between two turns of the observatory's loop. */
final class TimedActions {
  private record Item(long dueNanos, long number, Runnable action) {}

  private final Rig rig;
  private final Queue<Item> items =
      new PriorityQueue<>(Comparator.comparingLong(Item::dueNanos).thenComparingLong(Item::number));
  private long added;

  TimedActions(Rig rig) {
    this.rig = rig;
    rig.context().events().subscribe(this::follow);
  }

  void after(double seconds, Runnable action) {
    items.add(
        new Item(
            rig.context().clock().nanos() + Math.max(1, (long) (seconds * 1e9)), added++, action));
  }

  /** Acts as soon as the condition holds, or else after so many seconds. */
  void when(BooleanSupplier condition, double atMost, Runnable action) {
    if (atMost <= 0 || condition.getAsBoolean()) {
      action.run();
    } else {
      long asked = rig.context().clock().nanos();
      after(
          0, () -> when(condition, atMost - (rig.context().clock().nanos() - asked) / 1e9, action));
    }
  }

  private void follow(Event event) {
    long now = rig.context().clock().nanos();
    while (event instanceof Event.Updated && !items.isEmpty() && items.element().dueNanos <= now) {
      items.remove().action.run();
    }
  }
}

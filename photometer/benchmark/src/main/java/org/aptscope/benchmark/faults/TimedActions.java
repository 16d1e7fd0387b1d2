package org.aptscope.benchmark.faults;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import org.aptscope.core.time.Clock;

/**
 * Things to do at their times, between two turns of the observatory's loop or while the host is
 * down.
 */
final class TimedActions {
  private record Item(long dueNanos, long number, Runnable action) {}

  private final Clock clock;
  private final Queue<Item> items =
      new PriorityQueue<>(Comparator.comparingLong(Item::dueNanos).thenComparingLong(Item::number));
  private long added;

  TimedActions(Clock clock) {
    this.clock = clock;
  }

  void after(double seconds, Runnable action) {
    items.add(new Item(clock.nanos() + Math.max(1, (long) (seconds * 1e9)), added++, action));
  }

  /** Acts as soon as the condition holds, or else after so many seconds. */
  void when(BooleanSupplier condition, double atMost, Runnable action) {
    if (atMost <= 0 || condition.getAsBoolean()) {
      action.run();
    } else {
      long asked = clock.nanos();
      after(0, () -> when(condition, atMost - (clock.nanos() - asked) / 1e9, action));
    }
  }

  /** Does what has come due. */
  void catchUp() {
    long now = clock.nanos();
    while (!items.isEmpty() && items.element().dueNanos <= now) {
      items.remove().action.run();
    }
  }
}

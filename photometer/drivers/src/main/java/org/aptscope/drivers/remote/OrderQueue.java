package org.aptscope.drivers.remote;

import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.aptscope.core.time.Clock;
import org.jspecify.annotations.Nullable;

/** The queue between the owner thread and the mount's. */
final class OrderQueue {
  // A simulated clock does not follow real time, so the deadline is checked at least this often.
  private static final long LONGEST_WAIT_NANOS = Duration.ofMillis(250).toNanos();

  private final Clock clock;
  private final Deque<MountOrder> stops = new ArrayDeque<>();
  private final Deque<MountOrder> others = new ArrayDeque<>();

  OrderQueue(Clock clock) {
    this.clock = clock;
  }

  synchronized void add(MountOrder order) {
    queueFor(order).addLast(order);
    notifyAll();
  }

  synchronized void putBack(MountOrder order) {
    queueFor(order).addFirst(order);
  }

  private Deque<MountOrder> queueFor(MountOrder order) {
    return order.kind == MountOrder.Kind.STOP ? stops : others;
  }

  /** Wakes the waiting thread, so that it checks its deadline again. */
  synchronized void wake() {
    notifyAll();
  }

  synchronized @Nullable MountOrder takeStop() {
    return stops.poll();
  }

  /**
   * A stop, or else the next order if it may be sent now. Null at the deadline, or once {@code
   * cancelled} is true.
   */
  synchronized @Nullable MountOrder take(
      Predicate<MountOrder> mayGo, long deadline, BooleanSupplier cancelled)
      throws InterruptedIOException {
    while (true) {
      if (!stops.isEmpty()) {
        return stops.remove();
      }
      if (!others.isEmpty() && (others.element().cancelled || mayGo.test(others.element()))) {
        return others.remove();
      }
      long left = deadline - clock.nanos();
      if (left <= 0 || cancelled.getAsBoolean()) {
        return null;
      }
      try {
        TimeUnit.NANOSECONDS.timedWait(this, Math.min(left, LONGEST_WAIT_NANOS));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted");
      }
    }
  }

  /** Takes out the waiting orders that match. */
  synchronized List<MountOrder> remove(Predicate<MountOrder> which) {
    List<MountOrder> removed =
        Stream.concat(stops.stream(), others.stream()).filter(which).toList();
    stops.removeAll(removed);
    others.removeAll(removed);
    return removed;
  }

  /** Gives up the waiting orders that match. */
  void drop(Predicate<MountOrder> which) {
    remove(which).forEach(order -> order.finished = true);
  }

  synchronized boolean isEmpty() {
    return stops.isEmpty() && others.isEmpty();
  }
}

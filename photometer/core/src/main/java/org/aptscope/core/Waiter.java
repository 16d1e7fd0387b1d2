package org.aptscope.core;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.aptscope.core.time.Clock;

/**
 * How a procedure on the owner thread lets time pass. While it waits, the thread goes on polling
 * the devices and taking commands, so straight-line code never holds up a stop.
 */
public interface Waiter {
  /** Thrown out of every wait once the observatory is closing. */
  final class Closing extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public static final String WHY = "aptscope is shutting down";

    public Closing() {
      super(WHY, null, false, false);
    }
  }

  /** Waits until the condition holds, which is tested after each turn; false if time ran out. */
  boolean until(BooleanSupplier condition, Duration atMost);

  /** One for a device that is used alone, with no owner thread: it polls only that. */
  static Waiter polling(Polled device, Clock clock) {
    return (condition, atMost) -> {
      long deadline = clock.nanos() + atMost.toNanos();
      device.poll();
      while (!condition.getAsBoolean()) {
        long left = deadline - clock.nanos();
        if (left <= 0) {
          return false;
        }
        clock.sleep(Duration.ofNanos(Math.min(left, device.maxPollInterval().toNanos())));
        device.poll();
      }
      return true;
    };
  }

  default void sleep(Duration time) {
    until(() -> false, time);
  }
}

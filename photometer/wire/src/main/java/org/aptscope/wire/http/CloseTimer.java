package org.aptscope.wire.http;

import io.netty.channel.Channel;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Closes a connection at a deadline. Putting the deadline off, as each request does, schedules
 * nothing.
 */
final class CloseTimer {
  private final Channel channel;
  private @Nullable Future<?> check;
  private long checkAt;
  private long deadline;
  private boolean armed;

  CloseTimer(Channel channel) {
    this.channel = channel;
  }

  void closeAfter(Duration time) {
    armed = true;
    deadline = System.nanoTime() + time.toNanos();
    if (check == null || deadline - checkAt < 0) {
      schedule();
    }
  }

  void suspend() {
    armed = false;
  }

  void cancel() {
    if (check != null) {
      check.cancel(false);
      check = null;
    }
  }

  private void schedule() {
    cancel();
    if (channel.isActive()) {
      checkAt = deadline;
      check =
          channel
              .eventLoop()
              .schedule(this::closeIfDue, deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
    }
  }

  private void closeIfDue() {
    check = null;
    if (armed && deadline - System.nanoTime() > 0) {
      schedule();
    } else if (armed) {
      channel.close();
    }
  }
}

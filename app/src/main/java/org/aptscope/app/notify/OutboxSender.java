package org.aptscope.app.notify;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.aptscope.core.Context;
import org.aptscope.core.Events;

/**
 * Empties one channel's {@link Outbox}. One thread sends and another saves, so that a slow service
 * and a slow disk delay neither each other nor the caller.
 */
final class OutboxSender {
  private static final long LOOK_MILLIS = 500;

  private final NotificationChannel channel;

  private final Events events;
  private final OutboxFile file;
  private final Outbox outbox;
  private final Semaphore toSend = new Semaphore(0);
  private final Semaphore toSave = new Semaphore(0);
  private final Thread sender = new Thread(this::send, "notifications");
  private final Thread saver = new Thread(this::save, "waiting notifications");
  private volatile boolean refused;
  private volatile boolean closing;
  private volatile boolean closed;

  OutboxSender(Context context, NotificationChannel channel) {
    this.channel = channel;

    events = context.events();
    file = new OutboxFile(context, channel);
    outbox =
        new Outbox(
            file.read(),
            Duration.ofSeconds(context.settings().get(NotifySettings.REPEAT)),
            System.nanoTime());
  }

  void start() {
    for (Thread thread : List.of(sender, saver)) {
      thread.setDaemon(true);
      thread.start();
    }
  }

  void change(Consumer<Outbox> change) {
    change.accept(outbox);
    toSend.release();
    toSave.release();
  }

  /** Whether the latest message was refused for good. */
  boolean isRefused() {
    return refused;
  }

  Optional<Notification> lapsedAlarm() {
    return outbox.lapsedAlarm(System.nanoTime());
  }

  private void send() {
    DeliveryLog log = new DeliveryLog(events, channel.key());
    try {
      while (true) {
        toSend.drainPermits();
        boolean last = closing;
        Outbox.Attempt attempt = outbox.due(System.nanoTime()).orElse(null);
        if (attempt != null) {
          Delivery delivery = deliver(attempt.outgoing());
          change(box -> box.ended(attempt, delivery, System.nanoTime()));
          refused = delivery.status() == Delivery.Status.REFUSED;
          log.note(delivery);
        } else if (last) {
          return;
        } else {
          toSend.tryAcquire(LOOK_MILLIS, TimeUnit.MILLISECONDS);
        }
      }
    } catch (InterruptedException e) {
      // The time to close has run out, and what was being sent stays in the box.
    }
  }

  private Delivery deliver(Notification notification) throws InterruptedException {
    try {
      return channel.sender().send(notification);
    } catch (RuntimeException e) {
      // Its message may quote the address.
      return Delivery.failed("internal fault (" + e.getClass().getName() + ")");
    }
  }

  private void save() {
    boolean last = false;
    while (!last) {
      toSave.acquireUninterruptibly();
      toSave.drainPermits();
      last = closed;
      file.write(outbox.stored());
    }
  }

  /** Begins a last try at all that waits. */
  void beginClosing() {
    outbox.hurry(System.nanoTime());
    closing = true;
    toSend.release();
  }

  /** Gives that try until the deadline, of {@link System#nanoTime}, and saves what is left. */
  void finishClosing(long deadline) throws InterruptedException {
    TimeUnit.NANOSECONDS.timedJoin(sender, deadline - System.nanoTime());
    sender.interrupt();
    sender.join(LOOK_MILLIS);
    closed = true;
    toSave.release();
    saver.join();
  }
}

package org.aptscope.app.notify;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.aptscope.core.Context;

/** Pings an address, but only after a fresh turn of the owner thread: a hung program is silent. */
final class Heartbeat {
  private final Context context;
  private final SecretUrl url;
  private final Duration interval;
  private final Semaphore turned = new Semaphore(0);
  private final Thread thread = new Thread(this::beat, "heartbeat");

  Heartbeat(Context context, SecretUrl url, Duration interval) {
    this.context = context;
    this.url = url;
    this.interval = interval;
  }

  void start() {
    thread.setDaemon(true);
    thread.start();
  }

  void ownerTurned() {
    if (turned.availablePermits() == 0) {
      turned.release();
    }
  }

  private void beat() {
    DeliveryLog log = new DeliveryLog(context.events(), NotifySettings.HEARTBEAT_URL.key());
    try {
      while (true) {
        turned.acquire();
        Delivery delivery = url.ping(context.simulated(), NotificationChannel.HTTP_LIMIT);
        log.note(delivery);
        Thread.sleep(Math.max(interval.toMillis(), delivery.pause().toMillis()));
        turned.drainPermits();
      }
    } catch (InterruptedException e) {
      // The server is closing.
    }
  }

  void stop() {
    thread.interrupt();
  }
}

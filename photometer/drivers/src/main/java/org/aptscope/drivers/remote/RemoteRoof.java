package org.aptscope.drivers.remote;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.aptscope.core.device.Enclosure;
import org.aptscope.core.roof.RoofPosition;
import org.aptscope.core.time.Clock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A roof that is read and ordered on a thread of its own, so that the owner thread never waits for
 * it.
 */
public final class RemoteRoof implements Enclosure, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RemoteRoof.class);
  private static final Duration STALE = Duration.ofSeconds(20);
  private static final int FIRST_READING_SECONDS = 15;
  private static final long LAST_ORDER_MILLIS = 5000;

  private enum Order {
    OPEN,
    CLOSE,
    HALT
  }

  private final String name;
  private final RoofProtocol protocol;
  private final Clock clock;
  private final Thread thread = new Thread(this::run, "roof");
  private final Semaphore wake = new Semaphore(0);
  private final CompletableFuture<Boolean> asked = new CompletableFuture<>();
  private volatile boolean closed;
  // The roof's thread alone uses these two.
  private @Nullable String refusal;
  private boolean closeWasLost;
  // The rest are guarded by this object's lock.
  private @Nullable Order pending;
  private RoofPosition position = RoofPosition.UNKNOWN;
  private @Nullable String problem = "no reply yet";
  private long readNanos;

  private RemoteRoof(String name, RoofProtocol protocol, Clock clock) {
    this.name = name;
    this.protocol = protocol;
    this.clock = clock;
    readNanos = clock.nanos();
  }

  /** Waits for the first reading, since nothing may move before it. */
  public static RemoteRoof open(String name, RoofProtocol protocol, Clock clock) {
    RemoteRoof roof = new RemoteRoof(name, protocol, clock);
    roof.thread.setDaemon(true);
    roof.thread.start();
    roof.asked.completeOnTimeout(false, FIRST_READING_SECONDS, TimeUnit.SECONDS).join();
    return roof;
  }

  @Override
  public synchronized RoofPosition position() {
    return isStale() ? RoofPosition.UNKNOWN : position;
  }

  @Override
  public synchronized Optional<String> problem() {
    return Optional.ofNullable(isStale() ? "no reply" : problem).map(why -> name + ": " + why);
  }

  private boolean isStale() {
    return clock.nanos() - readNanos > STALE.toNanos();
  }

  @Override
  public void beginOpening() {
    order(Order.OPEN, RoofPosition.OPENING);
  }

  @Override
  public void beginClosing() {
    order(Order.CLOSE, RoofPosition.CLOSING);
  }

  @Override
  public synchronized void halt() {
    order(Order.HALT, position);
  }

  /** It takes the place of an order that has not gone out yet. */
  private synchronized void order(Order order, RoofPosition meanwhile) {
    pending = order;
    position = position == RoofPosition.UNKNOWN ? position : meanwhile;
    wake.release();
  }

  private synchronized Optional<Order> takeOrder() {
    Optional<Order> taken = Optional.ofNullable(pending);
    pending = null;
    return taken;
  }

  private void run() {
    try (protocol) {
      while (!closed) {
        takeOrder().ifPresent(this::send);
        read();
        asked.complete(true);
        if (wake.tryAcquire(protocol.pollInterval().toMillis(), TimeUnit.MILLISECONDS)) {
          wake.drainPermits();
        }
      }
      takeOrder().ifPresent(this::send);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void send(Order order) {
    refusal = null;
    closeWasLost = false;
    try {
      switch (order) {
        case OPEN -> protocol.beginOpening();
        case CLOSE -> protocol.beginClosing();
        case HALT -> protocol.halt();
      }
    } catch (IOException | RuntimeException e) {
      LOG.warn(
          "{}: the order to {} failed: {}",
          name,
          order.name().toLowerCase(Locale.ROOT),
          e.getMessage());
      refusal = e.getMessage();
      closeWasLost = order == Order.CLOSE && e instanceof IOException;
    }
  }

  private void read() {
    RoofProtocol.Status status;
    try {
      status = protocol.read();
    } catch (IOException | RuntimeException e) {
      LOG.debug("{}: {}", name, e.toString());
      show(RoofPosition.UNKNOWN, String.valueOf(e.getMessage()));
      return;
    }
    // The line is back and the roof has not heard, so it need not stand in the rain for a whole
    // travel time.
    if (closeWasLost && status.position() == RoofPosition.OPEN && !hasOrder()) {
      send(Order.CLOSE);
    } else {
      show(status.position(), refusal == null ? status.remark() : refusal);
    }
    closeWasLost = false;
  }

  private synchronized boolean hasOrder() {
    return pending != null;
  }

  private synchronized void show(RoofPosition read, @Nullable String why) {
    // A reading that an order has overtaken says nothing of where the roof is going.
    if (pending == null) {
      position = read;
    }
    problem = why;
    readNanos = clock.nanos();
  }

  /** Sends an order that is still waiting, and hangs up. */
  @Override
  public void close() {
    closed = true;
    wake.release();
    try {
      thread.join(LAST_ORDER_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

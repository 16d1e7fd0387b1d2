package org.aptscope.drivers.remote;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Context;
import org.aptscope.core.Refused;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The mount's own thread: it connects, carries out orders, reads, and connects again. */
final class MountThread {
  /** Thrown out of an order's waits once another has replaced it. */
  private static final class Cancelled extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Cancelled() {
      super("cancelled", null, false, false);
    }
  }

  static final Duration BUSY_PAUSE = Duration.ofMillis(100);

  private static final Logger LOG = LoggerFactory.getLogger(MountThread.class);
  private static final Duration IDLE_PAUSE = Duration.ofMillis(500);
  private static final Duration RETRY = Duration.ofSeconds(1);

  final OrderQueue orders;

  private final Context context;
  private final String address;
  private final MountProtocol protocol;
  private final MountProcedures procedures;
  private final Thread thread = new Thread(this::run, "mount");
  private final Queue<String> faults = new ConcurrentLinkedQueue<>();
  private final List<MountOrder> unconfirmed = new ArrayList<>();
  private final CountDownLatch tried = new CountDownLatch(1);
  private final CountDownLatch closing = new CountDownLatch(1);
  private volatile RemoteState state;
  private @Nullable MountOrder current;
  // A message may hold a time or a transaction number, so its words cannot tell problems apart.
  private final Set<MountLinkException.Kind> reported =
      EnumSet.noneOf(MountLinkException.Kind.class);

  MountThread(Context context, String address, MountProtocol protocol) {
    this.context = context;
    this.address = address;
    this.protocol = protocol;
    orders = new OrderQueue(context.clock());
    state = RemoteState.unknown(context);
    procedures = new MountProcedures(context, protocol, this);
  }

  /**
   * Waits a little for the first attempt, so that the first client is told what the mount can do.
   */
  void start() {
    thread.setDaemon(true);
    thread.start();
    await(tried, replyTimeout());
  }

  RemoteState state() {
    return state;
  }

  /** The next fault, if any. It is available before its order shows as finished. */
  Optional<String> takeFault() {
    return Optional.ofNullable(faults.poll());
  }

  /** Waits a little for the last orders to go out. */
  void close() {
    closing.countDown();
    orders.wake();
    try {
      thread.join(replyTimeout().toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Duration replyTimeout() {
    return RemoteSettings.duration(context.settings(), RemoteSettings.TIMEOUT).multipliedBy(2);
  }

  private boolean isClosing() {
    return closing.getCount() == 0;
  }

  private static boolean await(CountDownLatch latch, Duration atMost) {
    try {
      return latch.await(atMost.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }

  private void run() {
    try (protocol) {
      do {
        try {
          connect();
          serve();
        } catch (IOException | Refused | BadInput e) {
          lose(MountLinkException.Kind.of(e), String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
          // This thread must survive, because nothing else reconnects to the mount.
          if (!reported.contains(MountLinkException.Kind.INTERNAL_FAULT)) {
            LOG.error("internal fault in the mount's thread", e);
          }
          lose(MountLinkException.Kind.of(e), "internal fault (" + e + ")");
        }
        tried.countDown();
      } while (!await(closing, RETRY));
    }
  }

  private void connect() throws IOException {
    MountProtocol.Description found = protocol.connect(this::sendStops);
    orders.drop(order -> !order.kind.isKept());
    protocol.prepare();
    read();
    reported.clear();
    context.events().info("the mount at " + address + " answers: " + found.name());
    found.warnings().forEach(context.events()::warn);
    tried.countDown();
  }

  private void serve() throws IOException {
    while (!isClosing() || !orders.isEmpty()) {
      Duration pause = state.status().moving() ? BUSY_PAUSE : IDLE_PAUSE;
      MountOrder order =
          orders.take(any -> true, context.clock().nanos() + pause.toNanos(), this::isClosing);
      if (order != null) {
        carryOut(order);
      }
      read();
    }
  }

  private void carryOut(MountOrder order) throws IOException {
    MountOrder outer = current;
    current = order;
    try {
      if (!order.cancelled) {
        order.work.on(procedures);
      }
    } catch (Cancelled e) {
      LOG.debug("{} was cancelled", order.action);
    } catch (Refused e) {
      order.failed = true;
      // The moves that are queued behind this order depended on it.
      List<MountOrder> dependent = orders.remove(next -> next.kind.moves());
      dependent.forEach(next -> next.failed = true);
      unconfirmed.addAll(dependent);
      faults.add(order.action.label + " failed at the mount: " + e.getMessage());
      if (order.kind == MountOrder.Kind.TRAVEL) {
        orders.add(
            new MountOrder(
                MountOrder.Kind.STOP,
                MountOrder.Action.STOP,
                UnaryOperator.identity(),
                MountProcedures::restoreTracking));
      }
    } catch (IOException e) {
      if (order.kind.isKept()) {
        orders.putBack(new MountOrder(order.kind, order.action, order.effect, order.work));
      }
      throw e;
    } finally {
      current = outer;
      unconfirmed.add(order);
    }
  }

  private void sendStops() throws IOException {
    for (MountOrder stop = orders.takeStop(); stop != null; stop = orders.takeStop()) {
      carryOut(stop);
    }
  }

  private MountProtocol.Reading read() throws IOException {
    List<MountOrder> sentBefore = List.copyOf(unconfirmed);
    MountProtocol.Reading reading;
    try {
      reading = protocol.read(this::sendStops);
    } catch (Refused e) {
      throw new MountLinkException(MountLinkException.Kind.ERROR_REPLY, e.getMessage(), e);
    }
    state = procedures.take(reading);
    unconfirmed.removeAll(sentBefore);
    sentBefore.forEach(order -> order.finished = true);
    return reading;
  }

  /** For an order's work: lets time pass, in which brief orders are sent. */
  void sleep(Duration time) throws IOException {
    MountOrder waiting = Objects.requireNonNull(current);
    long deadline = context.clock().nanos() + time.toNanos();
    MountOrder next;
    do {
      next =
          orders.take(
              order -> order.kind.isBrief() && waiting.kind.moves(),
              deadline,
              () -> waiting.cancelled || isClosing());
      if (next != null) {
        carryOut(next);
      }
      checkWanted();
    } while (next != null);
  }

  /** For an order's work: a fresh reading. */
  MountProtocol.Reading readAfter(Duration pause) throws IOException {
    sleep(pause);
    MountProtocol.Reading reading = read();
    checkWanted();
    return reading;
  }

  /**
   * Throws if the order was cancelled. Call it before each request that moves the mount, so that
   * none is sent after its stop.
   */
  void checkWanted() {
    if (Objects.requireNonNull(current).cancelled || isClosing()) {
      throw new Cancelled();
    }
  }

  private void lose(MountLinkException.Kind kind, String why) {
    boolean isNew = reported.add(kind);
    if (state.status().connected()) {
      faults.add("the mount at " + address + " has stopped answering: " + why);
      procedures.lost();
    } else if (isNew) {
      context.events().warn("the mount at " + address + " does not answer: " + why);
    }

    state = state.lost();
    unconfirmed.forEach(order -> order.finished = true);
    unconfirmed.clear();
    orders.drop(order -> !order.kind.isKept());
  }
}

package org.aptscope.benchmark.server;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.aptscope.testbed.probe.LoopbackSocket;
import org.aptscope.testbed.probe.ProtocolProbe;

/** Clients that read the position ten times a second until closed, each on a thread of its own. */
final class PollingClients implements AutoCloseable {
  static final int PERIOD_MILLIS = 100;

  private static final long PERIOD = TimeUnit.MILLISECONDS.toNanos(PERIOD_MILLIS);
  private static final long STELLARIUM_PERIOD = 2 * PERIOD;
  private static final int POLLERS_A_LISTENER = 20;

  /** Measured from when each reading was due, so that a client's own delay is included. */
  final Latencies delays = new Latencies();

  /** Readings that never came or made no sense. Each ends its client. */
  final AtomicInteger lost = new AtomicInteger();

  private final List<Thread> threads = new ArrayList<>();
  private volatile boolean closed;

  /**
   * Starts the polling clients, shared evenly among the protocols, and a few Stellarium listeners.
   */
  PollingClients(Map<String, Integer> ports, int pollers) throws IOException {
    SplittableRandom phases = new SplittableRandom(1);
    for (int i = 0; i < pollers; i++) {
      ProtocolProbe protocol = ProtocolProbe.POLLED.get(i % ProtocolProbe.POLLED.size());
      add(protocol, protocol.connect(ports), phases.nextLong(PERIOD));
    }
    for (int i = 0; i < pollers; i += POLLERS_A_LISTENER) {
      add(ProtocolProbe.STELLARIUM, ProtocolProbe.STELLARIUM.connect(ports), STELLARIUM_PERIOD);
    }
    threads.forEach(Thread::start);
  }

  private void add(ProtocolProbe protocol, LoopbackSocket wire, long phase) {
    Thread thread = new Thread(() -> poll(protocol, wire, phase), "client");
    thread.setDaemon(true);
    threads.add(thread);
  }

  private void poll(ProtocolProbe protocol, LoopbackSocket wire, long phase) {
    boolean listens = protocol == ProtocolProbe.STELLARIUM;
    try (wire) {
      long due = System.nanoTime() + phase;
      for (int serial = 1; !closed; serial++) {
        while (!listens && due - System.nanoTime() > 0) {
          LockSupport.parkNanos(due - System.nanoTime());
        }
        protocol.read(wire, serial);
        delays.add(Math.max(0, System.nanoTime() - due));
        due = listens ? System.nanoTime() + STELLARIUM_PERIOD : due + PERIOD;
      }
    } catch (IOException e) {
      lost.incrementAndGet();
    }
  }

  @Override
  public void close() {
    closed = true;
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

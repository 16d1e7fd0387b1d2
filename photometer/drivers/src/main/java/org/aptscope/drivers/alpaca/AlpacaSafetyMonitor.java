package org.aptscope.drivers.alpaca;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.aptscope.core.device.SafetyMonitor;
import org.aptscope.core.time.Clock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An Alpaca SafetyMonitor, polled on a thread of its own. One that stops answering counts as
 * unsafe.
 */
public final class AlpacaSafetyMonitor implements SafetyMonitor, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(AlpacaSafetyMonitor.class);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);
  private static final Duration TIMEOUT = Duration.ofSeconds(5);
  private static final int PLATFORM_7 = 3;

  private record Answer(boolean safe, long nanos) {}

  private final AlpacaClient monitor;
  private final String name;
  private final Duration silence;
  private final Clock clock;
  private final CompletableFuture<Boolean> asked = new CompletableFuture<>();
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile @Nullable Answer latest;
  private volatile String problem = "no reply yet";

  private AlpacaSafetyMonitor(AlpacaClient monitor, String name, Duration silence, Clock clock) {
    this.monitor = monitor;
    this.name = name;
    this.silence = silence;
    this.clock = clock;
  }

  /** Waits for the first answer, so that the mount is not parked at every start for lack of one. */
  public static AlpacaSafetyMonitor open(
      String host, int port, int number, Duration silence, Clock clock) {
    AlpacaSafetyMonitor input =
        new AlpacaSafetyMonitor(
            new AlpacaClient(host, port, "safetymonitor", number, TIMEOUT),
            "the safety monitor at " + host + ":" + port,
            silence,
            clock);
    Thread thread = new Thread(input::run, "weather");
    thread.setDaemon(true);
    thread.start();
    input.asked.completeOnTimeout(false, 2 * TIMEOUT.toSeconds(), TimeUnit.SECONDS).join();
    return input;
  }

  @Override
  public Optional<String> unsafe() {
    Answer answer = latest;
    if (answer == null || clock.nanos() - answer.nanos > silence.toNanos()) {
      return Optional.of(name + " is silent, which counts as unsafe (" + problem + ")");
    }
    return answer.safe ? Optional.empty() : Optional.of(name + " says that it is not safe");
  }

  @Override
  public Optional<String> problem() {
    return latest == null ? unsafe() : Optional.empty();
  }

  private void run() {
    long pause = Math.min(LONGEST_PAUSE.toMillis(), silence.toMillis() / 10);
    try {
      do {
        ask();
        asked.complete(true);
      } while (!closed.await(pause, TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void ask() {
    try {
      // A monitor that its server has disconnected reports unsafe until it is connected again.
      if (!monitor.get("Connected").bool()) {
        monitor.connect(
            monitor.find("InterfaceVersion", AlpacaValue::integer).orElse(1) >= PLATFORM_7);
      }
      latest = new Answer(monitor.get("IsSafe").bool(), clock.nanos());
      problem = "no reply yet";
    } catch (IOException | RuntimeException e) {
      LOG.debug("{}: {}", name, e.toString());
      problem = String.valueOf(e.getMessage());
    }
  }

  @Override
  public void close() {
    closed.countDown();
  }
}

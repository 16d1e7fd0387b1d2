package org.aptscope.drivers.remote;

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

/** A weather input, polled on a thread of its own. One that stops answering counts as unsafe. */
public final class RemoteWeather implements SafetyMonitor, AutoCloseable {
  /** The longest wait for one reply. */
  public static final Duration TIMEOUT = Duration.ofSeconds(5);

  private static final Logger LOG = LoggerFactory.getLogger(RemoteWeather.class);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);

  private record Heard(WeatherProtocol.Verdict verdict, long nanos) {}

  private final String name;
  private final WeatherProtocol protocol;
  private final Duration silence;
  private final Clock clock;
  private final CompletableFuture<Boolean> asked = new CompletableFuture<>();
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile @Nullable Heard latest;
  private volatile String problem = "no reply yet";

  private RemoteWeather(String name, WeatherProtocol protocol, Duration silence, Clock clock) {
    this.name = name;
    this.protocol = protocol;
    this.silence = silence;
    this.clock = clock;
  }

  /** Waits for the first answer, so that the mount is not parked at every start for lack of one. */
  public static RemoteWeather open(
      String name, WeatherProtocol protocol, Duration silence, Clock clock) {
    RemoteWeather input = new RemoteWeather(name, protocol, silence, clock);
    Thread thread = new Thread(input::run, "weather");
    thread.setDaemon(true);
    thread.start();
    input.asked.completeOnTimeout(false, 2 * TIMEOUT.toSeconds(), TimeUnit.SECONDS).join();
    return input;
  }

  @Override
  public Optional<String> unsafe() {
    Heard heard = latest;
    if (heard == null || clock.nanos() - heard.nanos > silence.toNanos()) {
      return Optional.of(name + " is silent, which counts as unsafe (" + problem + ")");
    }
    return Optional.ofNullable(heard.verdict.unsafe()).map(why -> name + " " + why);
  }

  @Override
  public Optional<String> warning() {
    return Optional.ofNullable(latest)
        .map(heard -> heard.verdict.warning())
        .map(why -> name + " " + why);
  }

  @Override
  public Optional<String> problem() {
    return latest == null ? unsafe() : Optional.empty();
  }

  private void run() {
    long pause = Math.min(LONGEST_PAUSE.toMillis(), silence.toMillis() / 10);
    try (protocol) {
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
      latest = new Heard(protocol.ask(), clock.nanos());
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

package org.aptscope.core.control;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.aptscope.core.Context;
import org.aptscope.core.Polled;
import org.aptscope.core.Refused;

/** Polls for the owner thread, and remembers what has failed: its checks may not be working. */
final class PollFailures {
  // A device that fails every other poll must not count as working in between.
  private static final long RECOVERY_NANOS = Duration.ofSeconds(5).toNanos();
  // A refusal is an ordinary hiccup of a line, unless nothing else comes for this long.
  private static final long REFUSING_NANOS = Duration.ofSeconds(10).toNanos();

  private record Failure(String why, long latestNanos) {}

  private final Context context;
  private final Map<Polled, Failure> failures = new LinkedHashMap<>();
  private final Map<Polled, Long> refusingSince = new HashMap<>();

  PollFailures(Context context) {
    this.context = context;
  }

  void poll(Polled polled) {
    try {
      polled.poll();
      refusingSince.remove(polled);
      failures.computeIfPresent(
          polled, (same, failure) -> now() - failure.latestNanos > RECOVERY_NANOS ? null : failure);
    } catch (Refused e) {
      if (now() - refusingSince.computeIfAbsent(polled, same -> now()) > REFUSING_NANOS) {
        fail(polled, () -> name(polled) + " keeps failing: " + e.getMessage());
      }
    } catch (RuntimeException e) {
      fail(polled, () -> context.events().internalFault(name(polled), e));
    }
  }

  /**
   * Reads something of a device. If that throws, the device has failed and the fallback is given.
   */
  <T> T read(Polled polled, Supplier<T> reading, T fallback) {
    try {
      return reading.get();
    } catch (RuntimeException e) {
      fail(polled, () -> context.events().internalFault(name(polled), e));
      return fallback;
    }
  }

  private void fail(Polled polled, Supplier<String> why) {
    Failure earlier = failures.get(polled);
    failures.put(polled, new Failure(earlier == null ? why.get() : earlier.why, now()));
  }

  Optional<String> any() {
    return failures.values().stream().findFirst().map(Failure::why);
  }

  Optional<String> of(Polled polled) {
    return Optional.ofNullable(failures.get(polled)).map(Failure::why);
  }

  private long now() {
    return context.clock().nanos();
  }

  private static String name(Polled polled) {
    return polled.getClass().getSimpleName();
  }
}

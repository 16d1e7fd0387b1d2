package org.aptscope.drivers.indi;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.core.time.Clock;
import org.aptscope.drivers.indi.IndiLinkException.Cause;
import org.aptscope.wire.indi.IndiMessage;
import org.jspecify.annotations.Nullable;

/** What one connection to an INDI server has told of one device. Thread-safe. */
final class IndiDeviceState {
  static final String CONNECTION = "CONNECTION";
  static final String DRIVER_INFO = "DRIVER_INFO";
  private static final int MOST_PROPERTIES = 2000;
  private static final int MOST_DEVICES = 50;
  private static final int MOST_COMPLAINTS = 20;
  private static final Pattern COMPLAINT =
      Pattern.compile("(?s)\\s*\\[(?:ERROR|WARNING)]\\s*(.*?)[\\s.]*");

  private final String device;
  private final Clock clock;
  private final Map<String, IndiVector> vectors = new HashMap<>();
  private final Set<String> devices = new TreeSet<>();
  private final Deque<String> complaints = new ArrayDeque<>();
  private long serial;
  private long connectionDefined;
  private long heardNanos;
  private @Nullable Instant driverTime;
  private @Nullable IndiLinkException failure;

  IndiDeviceState(String device, Clock clock) {
    this.device = device;
    this.clock = clock;
  }

  synchronized void accept(IndiMessage message) {
    String from = message.device;
    if (from != null
        && !from.isBlank()
        && message.tag.startsWith("def")
        && devices.size() < MOST_DEVICES) {
      devices.add(IndiMessage.sendable(from));
    }
    if (!device.equals(from) || failure != null) {
      return;
    }
    boolean wasConnected = isConnected();
    serial++;
    heardNanos = clock.nanos();
    noteComplaint(message.message);
    apply(message);
    if (wasConnected && !find(CONNECTION).filter(now -> now.isOn("CONNECT")).isPresent()) {
      fail(Cause.DISCONNECTED, "its INDI driver has been disconnected");
    }
    notifyAll();
  }

  private void apply(IndiMessage message) {
    String name = Objects.requireNonNullElse(message.name, "");
    if (message.tag.equals("delProperty") && name.isEmpty()) {
      fail(Cause.DISCONNECTED, "its INDI driver has stopped");
    } else if (message.tag.equals("delProperty")) {
      vectors.remove(name);
    } else if (message.tag.startsWith("set")) {
      vectors.computeIfPresent(name, (key, old) -> old.updated(message, serial, heardNanos));
    } else if (message.tag.startsWith("def")
        && (vectors.size() < MOST_PROPERTIES || vectors.containsKey(name))) {
      vectors.put(name, IndiVector.defined(name, message, vectors.get(name), heardNanos));
      if (name.equals(CONNECTION)) {
        connectionDefined = serial;
        driverTime = time(Objects.requireNonNullElse(message.timestamp, "")).orElse(null);
      }
    }
  }

  /** INDI's times are in UTC, and have no zone. */
  static Optional<Instant> time(String text) {
    try {
      return Optional.of(Instant.parse(text.endsWith("Z") ? text : text + "Z"));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private void noteComplaint(@Nullable String text) {
    Matcher complaint = COMPLAINT.matcher(IndiMessage.sendable(text == null ? "" : text));
    if (complaint.matches() && !complaints.contains(complaint.group(1))) {
      if (complaints.size() == MOST_COMPLAINTS) {
        complaints.remove();
      }
      complaints.add(complaint.group(1));
    }
  }

  /** Ends this connection's use, and forgets the device's values. The first reason is kept. */
  synchronized void fail(Cause cause, String why) {
    if (failure == null) {
      failure = new IndiLinkException(cause, why);
      vectors.clear();
      notifyAll();
    }
  }

  synchronized void check() throws IndiLinkException {
    if (failure != null) {
      throw failure;
    }
  }

  /** False if the time runs out first. It is real time, as the server's is. */
  synchronized boolean await(BooleanSupplier condition, Duration atMost) throws IOException {
    long deadline = System.nanoTime() + atMost.toNanos();
    while (true) {
      check();
      if (condition.getAsBoolean()) {
        return true;
      }
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        return false;
      }
      try {
        TimeUnit.NANOSECONDS.timedWait(this, left);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted");
      }
    }
  }

  synchronized Optional<IndiVector> find(String name) {
    return Optional.ofNullable(vectors.get(name));
  }

  /** Whether the driver is in contact with its hardware. */
  synchronized boolean isConnected() {
    return find(CONNECTION)
        .filter(connection -> connection.isOn("CONNECT"))
        .filter(
            connection ->
                connection.state() == IndiVector.State.OK
                    || connection.state() == IndiVector.State.IDLE)
        .isPresent();
  }

  /** The number of the device's latest message. */
  synchronized long serial() {
    return serial;
  }

  synchronized boolean connectionDefinedSince(long earlier) {
    return connectionDefined > earlier;
  }

  synchronized Duration silence() {
    return Duration.ofNanos(clock.nanos() - heardNanos);
  }

  synchronized Optional<Instant> driverTime() {
    return Optional.ofNullable(driverTime);
  }

  synchronized List<String> devices() {
    return List.copyOf(devices);
  }

  synchronized List<String> takeComplaints() {
    List<String> taken = List.copyOf(complaints);
    complaints.clear();
    return taken;
  }
}

package org.aptscope.drivers.apt.ports;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.aptscope.core.settings.Home;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What was found on each port, kept across restarts. Asking a port resets an Arduino on it, so
 * another device is asked only once. For the searching thread.
 */
final class PortMemory {
  static final String FILE = "ports.state";

  private static final Logger LOG = LoggerFactory.getLogger(PortMemory.class);
  private static final String OTHER = "other";
  private static final Set<String> KINDS = Set.of(BoardPort.PD, BoardPort.HB, OTHER);
  private static final String HEADING =
      "# What aptscope found on each serial port. Delete this file to have every port asked again.\n";

  private final Home home;
  private final Map<String, String> byPort = new TreeMap<>();
  private Set<String> present = Set.of();

  /** A missing or damaged file costs only a longer search. */
  PortMemory(Home home) {
    this.home = home;
    try {
      for (String line : Files.readAllLines(home.resolve(FILE))) {
        String[] words = line.split(" ", 2);
        if (words.length == 2 && KINDS.contains(words[0])) {
          byPort.put(words[1], words[0]);
        }
      }
    } catch (IOException e) {
      LOG.debug("no ports are remembered: {}", e.toString());
    }
    // Until the PD board has been seen, a silent port may be that board before it was flashed.
    if (!byPort.containsValue(BoardPort.PD)) {
      forgetOtherDevices();
    }
  }

  boolean had(String port, String board) {
    return board.equals(byPort.get(port));
  }

  boolean hadABoard(String port) {
    return had(port, BoardPort.PD) || had(port, BoardPort.HB);
  }

  boolean hasAnotherDevice(String port) {
    return had(port, OTHER);
  }

  void found(String port, String board) {
    if (KINDS.contains(board) && !had(port, board)) {
      byPort.values().remove(board);
      byPort.put(port, board);
      save();
    }
  }

  /** The PD board's port is never given up, since nothing works without that board. */
  void silent(String port) {
    if (!had(port, BoardPort.PD)) {
      byPort.put(port, OTHER);
      save();
    }
  }

  /** Whatever is plugged in after another device has been pulled out may be a board. */
  void notePresent(Collection<String> ports) {
    Set<String> pulled = new HashSet<>(present);
    present = Set.copyOf(ports);
    pulled.removeAll(present);
    if (byPort.keySet().removeIf(port -> pulled.contains(port) && hasAnotherDevice(port))) {
      save();
    }
  }

  void forgetOtherDevices() {
    byPort.values().removeIf(OTHER::equals);
  }

  private void save() {
    try {
      home.replace(
          FILE,
          byPort.entrySet().stream()
              .map(entry -> entry.getValue() + " " + entry.getKey() + "\n")
              .collect(Collectors.joining("", HEADING, "")));
    } catch (IOException e) {
      LOG.warn("{} could not be saved, so the next start asks every port: {}", FILE, e.toString());
    }
  }
}

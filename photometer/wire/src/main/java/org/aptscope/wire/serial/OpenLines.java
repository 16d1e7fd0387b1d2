package org.aptscope.wire.serial;

import com.fazecast.jSerialComm.SerialPort;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** The lines whose ports this process still holds. It is static because jSerialComm's ports are. */
final class OpenLines {
  private static final int SHUTDOWN_SECONDS = 20;
  private static final Map<String, SerialLine> BY_PATH = new ConcurrentHashMap<>();

  static {
    // At Ctrl-C jSerialComm shuts every port as soon as this hook returns.
    SerialPort.addShutdownHook(new Thread(OpenLines::awaitThoseNeededAtShutdown));
  }

  private OpenLines() {}

  static void add(String path, SerialLine line) {
    BY_PATH.put(path, line);
    line.released().thenRun(() -> BY_PATH.remove(path, line));
  }

  static boolean isOpen(String path) {
    SerialLine line = BY_PATH.get(path);
    return line != null && line.isOpen();
  }

  /** A line closes its port in the background, and until then the port would seem to be in use. */
  static void awaitClosing(String path) {
    SerialLine last = BY_PATH.get(path);
    if (last != null && !last.isOpen()) {
      last.awaitRelease();
    }
  }

  private static void awaitThoseNeededAtShutdown() {
    CompletableFuture.allOf(
            BY_PATH.values().stream()
                .filter(SerialLine::isNeededAtShutdown)
                .map(SerialLine::released)
                .toArray(CompletableFuture<?>[]::new))
        .completeOnTimeout(null, SHUTDOWN_SECONDS, TimeUnit.SECONDS)
        .join();
  }
}

package org.aptscope.core.time;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.aptscope.core.time.Clock.TimeSource;

/**
 * Asks systemd whether a time server has set the clock.
 *
 * @param runtime the folder in which a running systemd leaves its marks
 */
record SystemdTime(Path runtime, String timedatectl, Duration timeout) {
  static final SystemdTime HOST =
      new SystemdTime(Path.of("/run/systemd"), "timedatectl", Duration.ofSeconds(5));

  TimeSource ask() {
    if (Files.exists(runtime.resolve("timesync/synchronized"))) {
      return TimeSource.TIME_SERVER;
    }
    return switch (answer()) {
      case "yes" -> TimeSource.TIME_SERVER;
      case "no" -> TimeSource.UNSET;
      // timedatectl is most likely to fail or be slow at boot, just when the clock is wrong.
      default ->
          Files.isDirectory(runtime.resolve("system")) ? TimeSource.UNSET : TimeSource.UNKNOWN;
    };
  }

  private String answer() {
    try {
      Process process =
          new ProcessBuilder(timedatectl, "show", "--property=NTPSynchronized", "--value")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try {
        return process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)
                && process.exitValue() == 0
            ? new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip()
            : "";
      } finally {
        process.destroyForcibly();
      }
    } catch (IOException e) {
      return "";
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return "";
    }
  }
}

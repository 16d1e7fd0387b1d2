package org.aptscope.wire.serial;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A port's speed and modes, kept so that they can be put back. They outlast the closing of a port,
 * and jSerialComm can neither read nor restore them, so {@code stty} does.
 */
public final class SavedPortSettings {
  private static final Logger LOG = LoggerFactory.getLogger(SavedPortSettings.class);
  private static final int TIMEOUT_SECONDS = 2;

  private final String path;
  private final String settings;

  private SavedPortSettings(String path, String settings) {
    this.path = path;
    this.settings = settings;
  }

  /** Opens the port at this real path for a moment. Empty where there is no Linux stty. */
  public static Optional<SavedPortSettings> of(String path) {
    return stty(path, "-g").map(settings -> new SavedPortSettings(path, settings));
  }

  /** For when this process has closed the port. One that has a new holder is left as it is. */
  public void restore() {
    OpenLines.awaitClosing(path);
    if (SerialPorts.holderOf(path).isEmpty() && stty(path, settings).isEmpty()) {
      LOG.debug("the settings of {} could not be put back", path);
    }
  }

  private static Optional<String> stty(String path, String argument) {
    try {
      Process stty =
          new ProcessBuilder("stty", "-F", path, argument).redirectErrorStream(true).start();
      try {
        return stty.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS) && stty.exitValue() == 0
            ? Optional.of(new String(stty.getInputStream().readAllBytes(), US_ASCII).strip())
            : Optional.empty();
      } finally {
        stty.destroyForcibly();
      }
    } catch (IOException e) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }
}

package org.aptscope.drivers.remote;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The way to one kind of weather input. Calls may block for a limited time, and all come from one
 * thread.
 */
public interface WeatherProtocol extends AutoCloseable {
  /** What it says, in words that follow its name. Null is no objection. */
  record Verdict(@Nullable String unsafe, @Nullable String warning) {}

  /** Connects if it has to. Throws if there is no fresh word. */
  Verdict ask() throws IOException;

  @Override
  default void close() {}
}

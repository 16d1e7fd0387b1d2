package org.aptscope.drivers.remote;

import java.io.IOException;
import java.time.Duration;
import org.aptscope.core.roof.RoofPosition;
import org.jspecify.annotations.Nullable;

/**
 * The way to one kind of roof. Calls may block, but only for a limited time, and all come from one
 * thread. Each connects if it has to, and may throw {@code Refused} if the device says no.
 */
public interface RoofProtocol extends AutoCloseable {
  /** {@code remark} is what the device had to say against the latest order, or null. */
  record Status(RoofPosition position, @Nullable String remark) {}

  Status read() throws IOException;

  void beginOpening() throws IOException;

  void beginClosing() throws IOException;

  void halt() throws IOException;

  default Duration pollInterval() {
    return Duration.ofMillis(500);
  }

  /** Hangs up, and leaves the roof as it is. */
  @Override
  default void close() {}
}

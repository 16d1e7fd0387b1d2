package org.aptscope.wire.serial;

import java.io.IOException;
import java.time.Duration;

/** An open line to one device or client. An {@link IOException} means that the line is gone. */
public interface ByteLink extends AutoCloseable {
  void write(byte[] bytes) throws IOException;

  /** Reads what has come, waiting up to the timeout (which may be zero) for the first byte. */
  int read(byte[] buffer, Duration timeout) throws IOException;

  @Override
  void close();
}

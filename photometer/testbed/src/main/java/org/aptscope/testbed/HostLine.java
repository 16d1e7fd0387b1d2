package org.aptscope.testbed;

import java.io.IOException;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.aptscope.wire.serial.ByteLink;
import org.aptscope.wire.serial.Connector;

/** The host's end of a board's cable, which says nothing more once the host has crashed. */
final class HostLine implements Connector {
  private final Connector cable;
  private final BooleanSupplier crashed;

  HostLine(Connector cable, BooleanSupplier crashed) {
    this.cable = cable;
    this.crashed = crashed;
  }

  private void requireAlive() throws IOException {
    if (crashed.getAsBoolean()) {
      throw new IOException("the host has crashed");
    }
  }

  @Override
  public ByteLink connect() throws IOException {
    requireAlive();
    ByteLink line = cable.connect();
    return new ByteLink() {
      @Override
      public void write(byte[] bytes) throws IOException {
        requireAlive();
        line.write(bytes);
      }

      @Override
      public int read(byte[] buffer, Duration timeout) throws IOException {
        requireAlive();
        return line.read(buffer, timeout);
      }

      @Override
      public void close() {
        line.close();
      }
    };
  }
}

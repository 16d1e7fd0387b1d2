package org.aptscope.app.photometer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import org.aptscope.drivers.PhotometerUrl;
import org.aptscope.lx200.port.Pty;
import org.aptscope.wire.serial.ByteLink;
import org.aptscope.wire.serial.Connector;

/**
 * Carries a simulated instrument's bytes through a pseudo-terminal and the real serial library.
 * Each call returns when its bytes have come out at the other end, so time can stay simulated.
 */
final class PtyCable implements Connector {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final Pty pty;
  private final PhotometerUrl port;
  private final Connector instrument;

  PtyCable(Pty pty, PhotometerUrl port, Connector instrument) {
    this.pty = pty;
    this.port = port;
    this.instrument = instrument;
  }

  @Override
  public ByteLink connect() throws IOException {
    ByteLink far = instrument.connect();
    ByteLink near = port.open();
    return new ByteLink() {
      @Override
      public void write(byte[] bytes) throws IOException {
        far.write(carry(bytes, near, pty));
      }

      @Override
      public int read(byte[] buffer, Duration timeout) throws IOException {
        int count = far.read(buffer, timeout);
        System.arraycopy(carry(Arrays.copyOf(buffer, count), pty, near), 0, buffer, 0, count);
        return count;
      }

      @Override
      public void close() {
        near.close();
        far.close();
      }
    };
  }

  private static byte[] carry(byte[] bytes, ByteLink from, ByteLink to) throws IOException {
    from.write(bytes);
    ByteArrayOutputStream arrived = new ByteArrayOutputStream();
    while (arrived.size() < bytes.length) {
      byte[] some = new byte[bytes.length - arrived.size()];
      int count = to.read(some, PATIENCE);
      assertThat(count).as("bytes through the terminal").isPositive();
      arrived.write(some, 0, count);
    }
    return arrived.toByteArray();
  }
}

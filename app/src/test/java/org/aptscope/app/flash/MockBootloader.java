package org.aptscope.app.flash;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.aptscope.lx200.port.Pty;

/** An ATmega328P's bootloader on a pseudo-terminal: as much of STK500 as avrdude uses. */
final class MockBootloader implements AutoCloseable {
  private static final byte IN_SYNC = 0x14;
  private static final byte OK = 0x10;
  private static final byte[] SIGNATURE = {0x1E, (byte) 0x95, 0x0F};
  private static final byte[] NOTHING = {};

  private final byte[] flash = new byte[32_768];
  private final Path port;
  private final int baud;
  private final Pty pty;
  private final CompletableFuture<Void> serving;
  private volatile boolean closed;
  private int address;

  MockBootloader(Path port, int baud) throws IOException {
    this.port = port;
    this.baud = baud;
    pty = Pty.open(port);
    serving = CompletableFuture.runAsync(this::serve, work -> new Thread(work).start());
  }

  synchronized byte[] flash(int length) {
    return Arrays.copyOf(flash, length);
  }

  private void serve() {
    try {
      while (true) {
        int command = next(1)[0];
        byte[] reply = reply(command);
        next(1);
        if (command == '0' && !lineIsAtOwnSpeed()) {
          // What a byte sent at one speed looks like at another.
          pty.write(new byte[] {(byte) 0xFC});
        } else {
          pty.write(new byte[] {IN_SYNC});
          pty.write(reply);
          pty.write(new byte[] {OK});
        }
      }
    } catch (CancellationException e) {
      // The test has ended.
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private byte[] reply(int command) throws IOException {
    switch (command) {
      case 'A' -> {
        next(1);
        return new byte[] {3};
      }
      case 'B' -> next(20);
      case 'E' -> next(next(1)[0] - 1);
      case 'U' -> {
        byte[] word = next(2);
        address = 2 * ((word[0] & 0xFF) | (word[1] & 0xFF) << 8);
      }
      case 'V' -> {
        next(4);
        return new byte[1];
      }
      case 'd' -> store(next(pageLength()));
      case 't' -> {
        return Arrays.copyOfRange(flash, address, address + pageLength());
      }
      case 'u' -> {
        return SIGNATURE;
      }
      default -> {}
    }
    return NOTHING;
  }

  private synchronized void store(byte[] page) {
    System.arraycopy(page, 0, flash, address, page.length);
  }

  private int pageLength() throws IOException {
    byte[] header = next(3);
    return (header[0] & 0xFF) << 8 | (header[1] & 0xFF);
  }

  private boolean lineIsAtOwnSpeed() throws IOException {
    Process stty = new ProcessBuilder("stty", "-F", port.toString(), "speed").start();
    return new String(stty.getInputStream().readAllBytes(), UTF_8).strip().equals("" + baud);
  }

  private byte[] next(int count) throws IOException {
    byte[] bytes = new byte[count];
    byte[] one = new byte[1];
    for (int got = 0; got < count; ) {
      if (closed) {
        throw new CancellationException();
      }
      if (pty.read(one, Duration.ofMillis(500)) == 1) {
        bytes[got++] = one[0];
      }
    }
    return bytes;
  }

  @Override
  public void close() {
    closed = true;
    serving.join();
    pty.release();
  }
}

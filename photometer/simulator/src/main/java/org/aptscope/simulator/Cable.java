package org.aptscope.simulator;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.aptscope.core.time.Clock;
import org.aptscope.wire.board.BoardFramer;
import org.aptscope.wire.serial.ByteLink;
import org.aptscope.wire.serial.Connector;
import org.hipparchus.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The USB serial cable to one board, with the time that bytes take and the faults that it can have.
 */
public final class Cable implements Connector {
  private static final long NANOS_A_BYTE = 10 * 1_000_000_000L / 115_200;

  private final Object lock;
  private final SimulatedBoard board;
  private final Clock clock;
  private final Duration latency;
  private final RandomGenerator random;
  private @Nullable Line line;
  private boolean plugged = true;
  private boolean mute;
  private double noise;

  Cable(Object lock, SimulatedBoard board, Clock clock, Duration latency, RandomGenerator random) {
    this.latency = latency;
    this.lock = lock;
    this.board = board;
    this.clock = clock;
    this.random = random;
  }

  /** Opening the port resets the board, as it does an Arduino. */
  @Override
  public ByteLink connect() throws IOException {
    synchronized (lock) {
      if (!plugged) {
        throw new IOException("its cable is unplugged");
      }
      board.reset();
      line = new Line();
      return line;
    }
  }

  /** Pulls the cable out or puts it back. The board has a supply of its own and runs on. */
  public void plug(boolean in) {
    synchronized (lock) {
      plugged = in;
      line = in ? line : null;
    }
  }

  /** Loses every byte, both ways, while the port stays open. */
  public void mute(boolean silent) {
    synchronized (lock) {
      mute = silent;
    }
  }

  /** The chance that a byte is dropped, doubled or corrupted. */
  public void noise(double chance) {
    synchronized (lock) {
      noise = chance;
    }
  }

  /** Resets the board, as a dip in its supply would. */
  public void resetBoard() {
    synchronized (lock) {
      board.reset();
    }
  }

  private byte[] carry(byte[] bytes) {
    if (mute) {
      return new byte[0];
    }
    if (noise == 0) {
      return bytes;
    }
    ByteArrayOutputStream carried = new ByteArrayOutputStream();
    for (byte value : bytes) {
      switch (random.nextDouble() < noise ? random.nextInt(3) : -1) {
        case 0 -> {}
        case 1 -> carried.writeBytes(new byte[] {value, value});
        case 2 -> carried.write(value ^ 1 << random.nextInt(8));
        default -> carried.write(value);
      }
    }
    return carried.toByteArray();
  }

  private final class Line implements ByteLink {
    private final BoardFramer framer = new BoardFramer();
    private ByteBuffer waiting = ByteBuffer.allocate(0);

    @Override
    public void write(byte[] bytes) throws IOException {
      clock.sleep(latency.plusNanos(bytes.length * NANOS_A_BYTE));
      synchronized (lock) {
        checkOpen();
        byte[] arrived = carry(bytes);
        framer.feed(arrived, arrived.length, board::receive);
      }
    }

    @Override
    public int read(byte[] buffer, Duration timeout) throws IOException {
      boolean newReply = !waiting.hasRemaining();
      synchronized (lock) {
        checkOpen();
        if (newReply) {
          waiting = ByteBuffer.wrap(carry(board.takeOutput()));
        }
      }
      int count = Math.min(buffer.length, waiting.remaining());
      waiting.get(buffer, 0, count);
      clock.sleep(
          count == 0
              ? timeout
              : (newReply ? latency : Duration.ZERO).plusNanos(count * NANOS_A_BYTE));
      return count;
    }

    private void checkOpen() throws IOException {
      if (!equals(line)) {
        throw new IOException("its cable was unplugged");
      }
    }

    @Override
    public void close() {
      synchronized (lock) {
        line = equals(line) ? null : line;
      }
    }
  }
}

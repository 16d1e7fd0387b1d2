package org.aptscope.wire.serial;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/**
 * An open port. Threads of its own read, write and close it, because each of those can hang on a
 * sick USB device and because the system's read time-out counts only in tenths of a second.
 */
public final class SerialLine implements ByteLink {
  private static final int BITS_PER_BYTE = 10;
  private static final int FRAMES_WAITING = 8;

  private final SerialPort port;
  private final PortName name;
  private final Duration writeTimeout;
  private final long nanosPerByte;
  private final BlockingQueue<byte[]> outgoing = new ArrayBlockingQueue<>(FRAMES_WAITING);
  private final ByteBuffer incoming = ByteBuffer.allocate(4096);
  private final Lock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();
  private final CompletableFuture<Boolean> released = new CompletableFuture<>();
  private final Thread writer;
  private volatile boolean open = true;
  private volatile boolean neededAtShutdown;

  SerialLine(SerialPort port, PortName name, LineSettings settings) {
    this.port = port;
    this.name = name;
    writeTimeout = settings.writeTimeout();
    nanosPerByte = TimeUnit.SECONDS.toNanos(BITS_PER_BYTE) / settings.baud();
    writer = daemon("write " + name.name(), this::writeUntilClosed);
    daemon("read " + name.name(), this::readUntilClosed);
  }

  private static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  public String name() {
    return name.name();
  }

  /**
   * After Ctrl-C the port stays usable until the line is closed, so that the device can be made
   * safe.
   */
  public SerialLine keepOpenAtShutdown() {
    neededAtShutdown = true;
    return this;
  }

  boolean isNeededAtShutdown() {
    return neededAtShutdown;
  }

  CompletableFuture<Boolean> released() {
    return released.copy();
  }

  public boolean isOpen() {
    return open;
  }

  /** Whether the port of a closed line can be opened again, given a second to become so. */
  public boolean awaitRelease() {
    return released().completeOnTimeout(false, 1, TimeUnit.SECONDS).join();
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    byte[] frame = bytes.clone();
    try {
      // The first offer ignores an interrupt, so a thread that is ending can still send a stop.
      if (!open
          || !(outgoing.offer(frame)
              || outgoing.offer(frame, writeTimeout.toNanos(), TimeUnit.NANOSECONDS))) {
        throw gone();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while writing to " + name());
    }
  }

  @Override
  public int read(byte[] buffer, Duration timeout) throws IOException {
    lock.lock();
    try {
      for (long left = timeout.toNanos(); left > 0 && open && incoming.position() == 0; ) {
        left = changed.awaitNanos(left);
      }
      if (!open && incoming.position() == 0) {
        throw gone();
      }
      int count = Math.min(buffer.length, incoming.position());
      incoming.flip().get(buffer, 0, count).compact();
      return count;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while reading " + name());
    } finally {
      lock.unlock();
    }
  }

  public void discardInput() {
    change(incoming::clear);
  }

  @Override
  public void close() {
    change(() -> open = false);
  }

  private IOException gone() {
    close();
    return new IOException(name.gone());
  }

  private void change(Runnable change) {
    lock.lock();
    try {
      change.run();
      changed.signalAll();
    } finally {
      lock.unlock();
    }
  }

  private void readUntilClosed() {
    byte[] bytes = new byte[256];
    try {
      while (open) {
        int count = port.readBytes(bytes, bytes.length);
        if (count < 0) {
          break;
        }
        change(() -> incoming.put(bytes, 0, Math.min(count, incoming.remaining())));
      }
    } finally {
      close();
      writer.interrupt();
      // Wakes a write that is waiting for room.
      outgoing.clear();
      port.closePort();
      released.complete(true);
    }
  }

  private void writeUntilClosed() {
    try {
      while (true) {
        byte[] bytes = outgoing.take();
        if (port.writeBytes(bytes, bytes.length) != bytes.length) {
          break;
        }
        // No faster than the wire, so that old commands never pile up in the system's buffers.
        LockSupport.parkNanos(bytes.length * nanosPerByte);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      close();
    }
  }
}

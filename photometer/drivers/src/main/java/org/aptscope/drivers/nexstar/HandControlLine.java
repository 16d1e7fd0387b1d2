package org.aptscope.drivers.nexstar;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.aptscope.wire.serial.ByteLink;

/** A hand control on a serial port, at 9600 8N1. */
public final class HandControlLine implements ByteLink {
  private static final int BAUD = 9600;
  private static final int READ_SLICE_MILLIS = 100;
  private static final int WRITE_MILLIS = 2000;
  private static final Duration SHUTDOWN = Duration.ofSeconds(20);
  private static final Set<HandControlLine> OPEN = ConcurrentHashMap.newKeySet();
  private static final AtomicBoolean HOOKED = new AtomicBoolean();

  private final SerialPort port;
  private final String name;
  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();

  private HandControlLine(SerialPort port, String name) {
    this.port = port;
    this.name = name;
  }

  /** The one name of a port that may have many. */
  public static String locate(String name) throws IOException {
    if (File.separatorChar == '\\') {
      return name;
    }
    Path path = Path.of("/dev").resolve(name);
    if (!Files.exists(path) || Files.isRegularFile(path) || Files.isDirectory(path)) {
      throw new IOException(
          "there is no such serial port; plug in the hand control, or correct the port");
    }
    if (!Files.isReadable(path) || !Files.isWritable(path)) {
      throw new IOException(
          "no permission to use the port; add this user to the group dialout, then log in again");
    }
    return path.toRealPath().toString();
  }

  public static ByteLink open(String name) throws IOException {
    SerialPort port;
    try {
      port = SerialPort.getCommPort(locate(name));
    } catch (SerialPortInvalidPortException e) {
      throw new IOException("the port has gone; check the hand control's cable", e);
    } catch (LinkageError e) {
      throw new IOException(
          "the serial library did not load; let this user write to, and run programs from, /tmp or its home folder",
          e);
    }
    port.setComPortParameters(BAUD, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    port.setComPortTimeouts(
        SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING,
        READ_SLICE_MILLIS,
        WRITE_MILLIS);
    if (!port.openPort()) {
      throw new IOException(
          "the port will not open (system error "
              + port.getLastErrorCode()
              + "); close any other program that has it");
    }
    if (!HOOKED.getAndSet(true)) {
      // At Ctrl-C jSerialComm shuts every port, which must wait until the mount has been stopped.
      SerialPort.addShutdownHook(new Thread(() -> OPEN.forEach(HandControlLine::awaitClosing)));
    }
    HandControlLine line = new HandControlLine(port, name);
    OPEN.add(line);
    return line;
  }

  private void awaitClosing() {
    closed.completeOnTimeout(false, SHUTDOWN.toSeconds(), TimeUnit.SECONDS).join();
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    if (port.writeBytes(bytes, bytes.length) != bytes.length) {
      throw gone();
    }
  }

  @Override
  public int read(byte[] buffer, Duration timeout) throws IOException {
    long deadline = System.nanoTime() + timeout.toNanos();
    int count = timeout.isZero() ? port.bytesAvailable() : 1;
    if (count > 0) {
      do {
        count = port.readBytes(buffer, buffer.length);
      } while (count == 0 && deadline - System.nanoTime() > 0);
    }
    if (count < 0) {
      throw gone();
    }
    return count;
  }

  private IOException gone() {
    return new IOException(name + " has gone; check the hand control's cable");
  }

  @Override
  public void close() {
    port.closePort();
    OPEN.remove(this);
    closed.complete(true);
  }
}

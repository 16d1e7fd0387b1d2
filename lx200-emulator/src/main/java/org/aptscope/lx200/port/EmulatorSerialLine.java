package org.aptscope.lx200.port;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.time.Duration;
import org.aptscope.wire.serial.ByteLink;

/** A real serial port, 8N1, with a client at its other end. */
public final class EmulatorSerialLine implements ByteLink {
  private static final int MODE =
      SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING;

  private final SerialPort port;

  private EmulatorSerialLine(SerialPort port) {
    this.port = port;
  }

  public static EmulatorSerialLine open(String device, int baud) throws IOException {
    SerialPort port;
    try {
      port = SerialPort.getCommPort(device);
    } catch (SerialPortInvalidPortException e) {
      throw new IOException("there is no such serial port", e);
    }
    port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    if (!port.openPort()) {
      throw new IOException(
          "it cannot be opened: another program has it, or this user may not (group dialout)");
    }
    return new EmulatorSerialLine(port);
  }

  @Override
  public int read(byte[] buffer, Duration timeout) throws IOException {
    int millis = (int) timeout.toMillis();
    if (port.getReadTimeout() != millis) {
      port.setComPortTimeouts(MODE, millis, 0);
    }
    int count = port.readBytes(buffer, buffer.length);
    if (count < 0) {
      throw new IOException("the port has gone");
    }
    return count;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    if (port.writeBytes(bytes, bytes.length) < bytes.length) {
      throw new IOException("the port has gone");
    }
  }

  @Override
  public void close() {
    port.closePort();
  }
}

package org.aptscope.drivers.apt.ports;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** This computer's serial ports. Every {@link IOException} says how to cure it. */
final class SerialPorts {
  // Arduino's two, then the makers of the USB chips on its copies: WCH, FTDI and Silicon Labs.
  private static final Set<Integer> VENDORS = Set.of(0x2341, 0x2A03, 0x1A86, 0x0403, 0x10C4);
  private static final boolean WINDOWS = File.separatorChar == '\\';
  // EAGAIN from the lock and EBUSY; on Windows, ERROR_ACCESS_DENIED.
  private static final Set<Integer> IN_USE = WINDOWS ? Set.of(5) : Set.of(11, 16);
  private static final int READ_TIMEOUT_MS = 100;

  private SerialPorts() {}

  /** The ports that may be Arduinos. None is opened. */
  static List<String> likelyArduinos() {
    return Arrays.stream(SerialPort.getCommPorts())
        .filter(port -> VENDORS.contains(port.getVendorID()))
        .map(port -> WINDOWS ? port.getSystemPortName() : port.getSystemPortPath())
        .sorted()
        .toList();
  }

  /** The one name of a port that may have many, if this user may use it. It is not opened. */
  static String locate(String name) throws IOException {
    if (WINDOWS) {
      return name;
    }
    Path path = Path.of("/dev").resolve(name);
    if (!Files.exists(path)) {
      throw new IOException(
          name + " is not there; plug in the board's USB cable, or correct the port in serial.csv");
    }
    if (Files.isRegularFile(path) || Files.isDirectory(path)) {
      throw new IOException(name + " is not a serial port; correct the port in serial.csv");
    }
    if (!Files.isReadable(path) || !Files.isWritable(path)) {
      throw new IOException(
          "no permission to use "
              + name
              + "; run 'sudo adduser "
              + System.getProperty("user.name")
              + " dialout', then log in again");
    }
    return path.toRealPath().toString();
  }

  /** Opens a located port for this process alone, which resets an Arduino on it. */
  static SerialLine open(String located, String name, BoardPort settings) throws IOException {
    SerialPort port;
    try {
      port = SerialPort.getCommPort(located);
    } catch (SerialPortInvalidPortException e) {
      throw new IOException(name + " has gone; check the board's USB cable", e);
    }
    port.setComPortParameters(
        settings.speed(),
        settings.dataBits(),
        settings.stopBits() == 1 ? SerialPort.ONE_STOP_BIT : SerialPort.TWO_STOP_BITS,
        settings.parity().ordinal());
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_TIMEOUT_MS, 0);
    if (!port.openPort()) {
      int error = port.getLastErrorCode();
      throw new IOException(
          IN_USE.contains(error)
              ? name
                  + " is in use; stop the other aptscope, the Arduino serial monitor or ModemManager"
              : name
                  + " will not open as a serial port (system error "
                  + error
                  + "); plug the board in again, or correct the port in serial.csv");
    }
    return new SerialLine(port, name, settings.speed());
  }
}

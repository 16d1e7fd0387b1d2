package org.aptscope.wire.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** This computer's serial ports. Every {@link IOException} says how to cure it. */
public final class SerialPorts {
  private static final boolean WINDOWS = File.separatorChar == '\\';

  // EAGAIN from the lock and EBUSY; on Windows, ERROR_ACCESS_DENIED.
  private static final Set<Integer> IN_USE = WINDOWS ? Set.of(5) : Set.of(11, 16);
  private static final Path BY_PATH = Path.of("/dev/serial/by-path");
  private static final int READ_TIMEOUT_MS = 100;

  private SerialPorts() {}

  /**
   * The lasting names of the USB ports whose chips have one of these vendor ids. None is opened.
   */
  public static List<String> ofVendors(Set<Integer> vendors) throws IOException {
    try {
      return Arrays.stream(SerialPort.getCommPorts())
          .filter(port -> vendors.contains(port.getVendorID()))
          .map(
              port ->
                  WINDOWS
                      ? port.getSystemPortName()
                      : socketName(Path.of(port.getSystemPortPath()), BY_PATH))
          .sorted()
          .toList();
    } catch (LinkageError e) {
      throw libraryDidNotLoad(e);
    }
  }

  /**
   * The link that names a port after its USB socket, or failing that the port itself. Numbers such
   * as ttyUSB0 change from boot to boot, and all CH340 chips have the same name in by-id.
   */
  static String socketName(Path port, Path links) {
    try (Stream<Path> names = Files.list(links)) {
      return names.filter(name -> isSame(name, port)).sorted().findFirst().orElse(port).toString();
    } catch (IOException | UncheckedIOException e) {
      return port.toString();
    }
  }

  private static boolean isSame(Path link, Path port) {
    try {
      return Files.isSameFile(link, port);
    } catch (IOException e) {
      return false;
    }
  }

  /** Throws if any process is seen to hold the port. It is not opened. */
  public static void requireFree(PortName port) throws IOException {
    Optional<String> holder = holderOf(locate(port));
    if (holder.isPresent()) {
      throw new IOException(
          port.name()
              + " is in use by "
              + holder.get()
              + "; if that is wrong, stop it"
              + port.orCorrectIt());
    }
  }

  static Optional<String> holderOf(String path) {
    if (OpenLines.isOpen(path)) {
      return Optional.of("another part of aptscope");
    }
    return WINDOWS ? Optional.empty() : PortHolders.SYSTEM.of(Path.of(path));
  }

  /**
   * The real path of a port, which may have many names, if this user may use it. It is not opened.
   */
  public static String locate(PortName port) throws IOException {
    String name = port.name();
    if (WINDOWS) {
      return name;
    }
    Path path =
        existing(name)
            .orElseThrow(
                () ->
                    new IOException(
                        name + " is not there; plug in " + port.cable() + port.orCorrectIt()));
    if (Files.isRegularFile(path) || Files.isDirectory(path)) {
      throw new IOException(name + " is not a serial port; correct the port in " + port.source());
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

  /** A name such as ttyUSB0 is under /dev; any other is a path, in which ~ is the user's home. */
  private static Optional<Path> existing(String name) {
    try {
      Path given =
          Path.of(
              name.startsWith("~/") ? System.getProperty("user.home") + name.substring(1) : name);
      return Stream.of(Path.of("/dev").resolve(given), given).filter(Files::exists).findFirst();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /**
   * Opens a port for this process alone, which resets an Arduino on it. Not for the owner thread.
   */
  public static SerialLine open(PortName name, LineSettings settings) throws IOException {
    String path = locate(name);
    // A program that offers a pseudo-terminal, such as socat, holds it open itself.
    if (!path.startsWith("/dev/pts/")) {
      requireFree(name);
    }
    SerialPort port;
    try {
      port = SerialPort.getCommPort(path);
    } catch (SerialPortInvalidPortException e) {
      throw new IOException(name.gone(), e);
    } catch (LinkageError e) {
      throw libraryDidNotLoad(e);
    }
    port.setComPortParameters(
        settings.baud(),
        settings.dataBits(),
        settings.stopBits() == 1 ? SerialPort.ONE_STOP_BIT : SerialPort.TWO_STOP_BITS,
        switch (settings.parity()) {
          case NONE -> SerialPort.NO_PARITY;
          case ODD -> SerialPort.ODD_PARITY;
          case EVEN -> SerialPort.EVEN_PARITY;
        });
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_TIMEOUT_MS, 0);
    OpenLines.awaitClosing(path);
    if (!port.openPort()) {
      int error = port.getLastErrorCode();
      throw new IOException(
          IN_USE.contains(error)
              ? name.name()
                  + " is in use; stop the other aptscope, a serial monitor or ModemManager"
              : name.name()
                  + " will not open as a serial port (system error "
                  + error
                  + "); reconnect "
                  + name.cable()
                  + name.orCorrectIt());
    }
    SerialLine line = new SerialLine(port, name, settings);
    OpenLines.add(path, line);
    return line;
  }

  private static IOException libraryDidNotLoad(LinkageError cause) {
    return new IOException(
        "the serial library did not load; let this user write to, and run programs from, /tmp or its home folder",
        cause);
  }
}

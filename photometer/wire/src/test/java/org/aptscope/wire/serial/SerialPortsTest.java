package org.aptscope.wire.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class SerialPortsTest {
  // Above the highest number that Linux gives a process.
  private static final String OTHER = "5000000";

  @TempDir Path root;
  private Path port;
  private Path process;
  private PortHolders holders;

  @BeforeEach
  void makeAComputer() throws IOException {
    port = Files.createFile(root.resolve("ttyUSB0"));
    process = Files.createDirectories(root.resolve("proc").resolve(OTHER));
    Files.writeString(process.resolve("comm"), "indi_roof\n");
    holders = new PortHolders(root.resolve("proc"), root);
  }

  @Test
  void aProcessThatHasThePortOpenHoldsIt() throws IOException {
    Path files = Files.createDirectory(process.resolve("fd"));
    Files.createSymbolicLink(files.resolve("3"), root.resolve("ttyUSB1"));
    assertThat(holders.of(port)).isEmpty();
    Files.createSymbolicLink(files.resolve("4"), port);
    assertThat(holders.of(port)).contains("indi_roof (process " + OTHER + ")");
  }

  @Test
  void aLockFileCountsOnlyWhileItsProcessLives() throws IOException {
    Files.writeString(root.resolve("LCK..ttyUSB0"), "   " + OTHER + "\n");
    assertThat(holders.of(port)).isPresent();
    Files.writeString(root.resolve("LCK..ttyUSB0"), "   5000001\n");
    assertThat(holders.of(port)).isEmpty();
  }

  @Test
  void aKernelLockShowsAProcessWhoseFilesAreHidden() throws IOException {
    try (FileChannel channel = FileChannel.open(port, StandardOpenOption.WRITE)) {
      channel.lock();
      Files.writeString(
          root.resolve("proc/locks"),
          Files.readString(Path.of("/proc/locks"))
              .replace(" " + ProcessHandle.current().pid() + " ", " " + OTHER + " "));
    }
    assertThat(holders.of(port)).isPresent();
    assertThat(holders.of(Files.createFile(root.resolve("ttyUSB1")))).isEmpty();
  }

  @Test
  void aPortIsNamedAfterItsSocketIfThereIsSuchAName() throws IOException {
    Path links = root.resolve("by-path");
    assertThat(SerialPorts.socketName(port, links)).isEqualTo(port.toString());
    Files.createDirectory(links);
    Files.createSymbolicLink(links.resolve("usb-0:1.1"), Path.of("../ttyUSB1"));
    Files.createSymbolicLink(links.resolve("usbv2-0:1.2"), Path.of("../ttyUSB0"));
    Path socket = Files.createSymbolicLink(links.resolve("usb-0:1.2"), Path.of("../ttyUSB0"));
    assertThat(SerialPorts.socketName(port, links)).isEqualTo(socket.toString());
  }
}

package org.aptscope.testbed.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.aptscope.disk.Disk;
import org.aptscope.files.Columns;
import org.aptscope.files.Csv;
import org.aptscope.files.TextFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class DiskTest {
  private final FaultyFileSystem disk = new FaultyFileSystem();
  @TempDir Path folder;
  private Path real;
  private Path file;

  @BeforeEach
  void writeAFile() throws IOException {
    real = Files.writeString(folder.resolve("a.csv"), "n\n1\n");
    file = disk.wrap(real);
  }

  @Test
  void aFullDiskTearsAPlainWrite() {
    disk.fill(3);

    assertThatThrownBy(() -> Files.writeString(file, "23456", StandardOpenOption.APPEND))
        .isInstanceOf(IOException.class);
    assertThat(real).hasContent("n\n1\n234");
  }

  @Test
  void aTornAppendOrReplacementLeavesTheFileAsItWasAndNoOther() {
    disk.fill(3);
    byte[] bytes = "23456".getBytes(UTF_8);

    assertThatThrownBy(() -> Disk.append(file, bytes)).isInstanceOf(IOException.class);
    assertThatThrownBy(() -> Disk.replace(file, out -> out.write(bytes)))
        .isInstanceOf(IOException.class);
    assertThat(real).hasContent("n\n1\n");
    assertThat(folder.toFile().list()).containsExactly("a.csv");
  }

  @Test
  void aReadOnlyDiskRefusesEveryChangeUntilItsFaultIsClosed() throws IOException {
    FaultyFileSystem.DiskFault fault = disk.makeReadOnly();

    assertThatThrownBy(() -> Disk.append(file, new byte[1]))
        .hasCauseInstanceOf(FileSystemException.class);
    assertThatThrownBy(() -> Disk.replace(file, out -> {}))
        .hasCauseInstanceOf(FileSystemException.class);
    assertThatThrownBy(() -> Disk.delete(file)).isInstanceOf(FileSystemException.class);
    assertThatThrownBy(() -> Files.createDirectory(file.resolveSibling("raw")))
        .isInstanceOf(FileSystemException.class);
    assertThat(TextFile.read(file)).isEqualTo("n\n1\n");
    fault.close();
    Disk.delete(file);
    assertThat(real).doesNotExist();
  }

  @Test
  void theEndOfAnEarlierFaultLeavesALaterOneInForce() {
    FaultyFileSystem.DiskFault earlier = disk.fill(0);
    disk.makeReadOnly();
    earlier.close();

    assertThat(disk.isReadOnly()).isTrue();
  }

  @Test
  void anInterruptedThreadWritesInFullAndStaysInterrupted() {
    boolean interrupted;
    Thread.currentThread().interrupt();
    try {
      TextFile.replace(real, "n\n2\n");
      Csv.append(real, Columns.of("n"), List.of(List.of("3")));
    } finally {
      interrupted = Thread.interrupted();
    }

    assertThat(interrupted).isTrue();
    assertThat(real).hasContent("n\n2\n3\n");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aReplacementKeepsThePermissionsUnlessItIsPrivate() throws IOException {
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("r--r--r--"));

    Disk.replace(real, out -> out.write('2'));
    assertThat(Files.getPosixFilePermissions(real))
        .isEqualTo(PosixFilePermissions.fromString("r--r--r--"));
    Disk.replacePrivately(real, out -> out.write('3'));
    assertThat(Files.getPosixFilePermissions(real))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    assertThat(real).hasContent("3");
  }
}

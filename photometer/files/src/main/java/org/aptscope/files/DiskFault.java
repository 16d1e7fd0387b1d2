package org.aptscope.files;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Makes the disk under one folder fail until closed, for simulations. It acts where the bytes go to
 * the file, so a write is torn and must be taken back just as on a real disk.
 */
public final class DiskFault implements AutoCloseable {
  private static final List<DiskFault> IN_FORCE = new CopyOnWriteArrayList<>();

  private final Path folder;
  private final boolean readOnly;
  private final long room;

  private DiskFault(Path folder, boolean readOnly, long room) {
    this.folder = real(folder);
    this.readOnly = readOnly;
    this.room = room;
    IN_FORCE.add(this);
  }

  /**
   * A write is cut off after so many bytes, as if they were all that its file's last block held.
   */
  public static DiskFault full(Path folder, long room) {
    return new DiskFault(folder, false, room);
  }

  /** Nothing can be written or deleted. */
  public static DiskFault readOnly(Path folder) {
    return new DiskFault(folder, true, 0);
  }

  /** Called before a file is opened for writing, or deleted. */
  static void checkWritable(Path file) throws IOException {
    if (over(file).filter(fault -> fault.readOnly).isPresent()) {
      throw new FileSystemException(file.toString(), null, "Read-only file system");
    }
  }

  static void write(Path file, byte[] bytes, RandomAccessFile out) throws IOException {
    long fits = Math.min(bytes.length, roomAt(file));
    out.write(bytes, 0, (int) fits);
    checkRoom(file, bytes.length);
  }

  /** Called when so many bytes have been written. */
  static void checkRoom(Path file, long bytes) throws IOException {
    if (bytes > roomAt(file)) {
      throw new IOException("No space left on device");
    }
  }

  private static long roomAt(Path file) {
    return over(file).map(fault -> fault.room).orElse(Long.MAX_VALUE);
  }

  private static Optional<DiskFault> over(Path file) {
    return IN_FORCE.stream().filter(fault -> real(file).startsWith(fault.folder)).findFirst();
  }

  private static Path real(Path path) {
    try {
      return path.toFile().getCanonicalFile().toPath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    IN_FORCE.remove(this);
  }
}

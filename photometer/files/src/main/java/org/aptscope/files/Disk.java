package org.aptscope.files;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.READ;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.UUID;

/**
 * Writes that reach the disk whole or not at all. They use streams, since an interrupt (a run being
 * stopped) would close a channel in the middle of a write.
 */
final class Disk {
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private Disk() {}

  static void replace(Path named, Content content) throws IOException {
    if (Files.exists(named) && !Files.isRegularFile(named)) {
      throw new IOException(named + " is a folder or a device, not a file; give another name");
    }
    Path file = Files.exists(named) ? named.toRealPath() : named.toAbsolutePath();
    DiskFault.checkWritable(file);
    Path folder = Objects.requireNonNull(file.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path draft = folder.resolve("." + UUID.randomUUID() + ".tmp");
    try {
      try (FileOutputStream stream = new FileOutputStream(draft.toFile())) {
        if (Files.exists(file)
            && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null
            && !Files.getPosixFilePermissions(file).equals(Files.getPosixFilePermissions(draft))) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
        }
        OutputStream out = new BufferedOutputStream(stream);
        content.writeTo(out);
        out.flush();
        DiskFault.checkRoom(draft, Files.size(draft));
        stream.getFD().sync();
      }
      Files.move(draft, file, ATOMIC_MOVE);
    } catch (IOException e) {
      throw failed(named, e);
    } finally {
      Files.deleteIfExists(draft);
    }
    syncFolder(folder);
  }

  static void append(Path file, byte[] bytes) throws IOException {
    DiskFault.checkWritable(file);
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      long length = out.length();
      try {
        out.seek(length);
        DiskFault.write(file, bytes, out);
        out.getFD().sync();
      } catch (IOException e) {
        out.setLength(length);
        throw e;
      }
    } catch (IOException e) {
      throw failed(file, e);
    }
  }

  static void delete(Path file) throws IOException {
    if (Files.exists(file)) {
      DiskFault.checkWritable(file);
      Files.deleteIfExists(file);
      syncFolder(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    }
  }

  /** The last bytes of a file, or all of a shorter one. */
  static byte[] tail(Path file, int count) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      byte[] tail = new byte[(int) Math.min(count, in.length())];
      in.seek(in.length() - tail.length);
      in.readFully(tail);
      return tail;
    }
  }

  private static IOException failed(Path file, IOException cause) {
    return new IOException(
        file + " could not be written and is as it was: " + cause.getMessage(), cause);
  }

  @SuppressWarnings("EmptyCatch")
  private static void syncFolder(Path folder) {
    try (FileChannel channel = FileChannel.open(folder, READ)) {
      channel.force(true);
    } catch (IOException ignored) {
      // Windows and some network shares cannot sync a folder; the file itself is in place.
    }
  }
}

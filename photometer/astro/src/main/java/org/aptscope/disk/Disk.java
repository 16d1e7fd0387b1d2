package org.aptscope.disk;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Writes that reach the disk whole or not at all, on whichever file system the path belongs to.
 *
 * <p>An interrupt would close a {@code FileChannel} in the middle of a write. The streams of {@link
 * Files} and an {@link AsynchronousFileChannel} ignore interrupts, so the one writes and the other
 * syncs and truncates.
 */
public final class Disk {
  /** What a file is to hold. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private Disk() {}

  /** Leaves either the old file or the new one, which has the old one's permissions. */
  public static void replace(Path file, Content content) throws IOException {
    write(file, content, false);
  }

  /** As {@link #replace}, but at no moment can another user read the new file. */
  public static void replacePrivately(Path file, Content content) throws IOException {
    write(file, content, true);
  }

  private static void write(Path named, Content content, boolean ownerOnly) throws IOException {
    if (Files.exists(named) && !Files.isRegularFile(named)) {
      throw new IOException(named + " is a folder or a device, not a file; give another name");
    }
    Path file = Files.exists(named) ? named.toRealPath() : named.toAbsolutePath();
    Path folder = Objects.requireNonNull(file.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path draft = folder.resolve("." + UUID.randomUUID() + ".tmp");
    try {
      if (ownerOnly && hasPermissions(folder)) {
        Files.createFile(
            draft,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      }
      try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(draft, CREATE, WRITE);
          OutputStream stream = Files.newOutputStream(draft)) {
        if (!ownerOnly
            && Files.exists(file)
            && hasPermissions(file)
            && !Files.getPosixFilePermissions(file).equals(Files.getPosixFilePermissions(draft))) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
        }
        OutputStream out = new BufferedOutputStream(stream);
        content.writeTo(out);
        out.flush();
        channel.force(true);
      }
      Files.move(draft, file, ATOMIC_MOVE);
    } catch (IOException e) {
      throw failed(named, e);
    } finally {
      Files.deleteIfExists(draft);
    }
    syncFolder(folder);
  }

  private static boolean hasPermissions(Path path) {
    return Files.getFileAttributeView(path, PosixFileAttributeView.class) != null;
  }

  /** Adds all of the bytes to the file or, if it throws, none of them. */
  public static void append(Path file, byte[] bytes) throws IOException {
    try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(file, CREATE, WRITE)) {
      long length = channel.size();
      try (OutputStream out = Files.newOutputStream(file, APPEND)) {
        out.write(bytes);
        channel.force(true);
      } catch (IOException e) {
        channel.truncate(length);
        throw e;
      }
    } catch (IOException e) {
      throw failed(file, e);
    }
  }

  /**
   * Renames a file within its folder, so that a power cut does not undo it. It never overwrites.
   */
  public static void move(Path from, Path to) throws IOException {
    Files.move(from, to);
    syncFolder(Objects.requireNonNull(to.toAbsolutePath().getParent()));
  }

  /** Removes a file if it is there, so that a power cut does not bring it back. */
  public static void delete(Path file) throws IOException {
    if (Files.exists(file)) {
      Files.deleteIfExists(file);
      syncFolder(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    }
  }

  private static IOException failed(Path file, IOException cause) {
    return new IOException(
        file + " could not be written and is as it was: " + reason(cause), cause);
  }

  /** The messages of these exceptions name the temporary file, and some give no cause. */
  private static @Nullable String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "Permission denied";
    }
    if (e instanceof NoSuchFileException) {
      return "No such file or directory";
    }
    return e instanceof FileSystemException refusal && refusal.getReason() != null
        ? refusal.getReason()
        : e.getMessage();
  }

  @SuppressWarnings("EmptyCatch")
  private static void syncFolder(Path folder) {
    try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(folder, READ)) {
      channel.force(true);
    } catch (IOException ignored) {
      // Windows and some network shares cannot sync a folder; the file itself is in place.
    }
  }
}

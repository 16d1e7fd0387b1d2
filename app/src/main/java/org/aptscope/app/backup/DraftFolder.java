package org.aptscope.app.backup;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A hidden folder that only its owner can enter, and that goes with all its contents on closing.
 */
record DraftFolder(Path path) implements Closeable {
  static DraftFolder in(Path parent) throws IOException {
    Path path = parent.resolve("." + UUID.randomUUID() + ".tmp");
    try {
      return new DraftFolder(
          Files.getFileAttributeView(parent, PosixFileAttributeView.class) == null
              ? Files.createDirectory(path)
              : Files.createDirectory(
                  path,
                  PosixFilePermissions.asFileAttribute(
                      PosixFilePermissions.fromString("rwx------"))));
    } catch (FileSystemException e) {
      throw new IOException(
          "nothing can be written in "
              + parent
              + "; check its permissions, and that its disk has room",
          e);
    }
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> all = Files.walk(path)) {
      for (Path one : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(one);
      }
    }
  }
}

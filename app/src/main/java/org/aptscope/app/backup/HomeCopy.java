package org.aptscope.app.backup;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.aptscope.app.cli.CommandException;
import org.jspecify.annotations.Nullable;

/**
 * A copy of a home that a server may be writing to. Whatever has changed is copied again until a
 * look finds no change, so the copy is the home as it stood at one moment.
 */
final class HomeCopy {
  /** What tells one state of a file from the next. */
  record Stamp(@Nullable Object key, long bytes, FileTime modified) {
    static Stamp of(BasicFileAttributes file) {
      return new Stamp(file.fileKey(), file.size(), file.lastModifiedTime());
    }
  }

  /** A file's copy, and the state that it was taken of. */
  record Copied(Path copy, Stamp stamp, boolean executable) {}

  // Files that never rest are taken as they are after this: each is whole, if a moment apart.
  private static final int LOOKS_FOR_REST = 20;
  private static final int MOST_LOOKS = 200;
  private static final int APPEND_MILLIS = 50;
  private static final Duration AT_REST = Duration.ofMinutes(1);

  private final Path home;
  private final Path drafts;
  private final SortedMap<String, Copied> files = new TreeMap<>();
  private final SortedSet<String> warnings = new TreeSet<>();
  private int copies;

  HomeCopy(Path home, Path drafts) {
    this.home = home;
    this.drafts = drafts;
  }

  SortedMap<String, Copied> files() {
    return files;
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  void take() throws IOException, InterruptedException {
    for (int looks = 1; looks <= MOST_LOOKS; looks++) {
      SortedMap<String, Stamp> now = look();
      boolean sameFiles = isAlike(now, (one, other) -> true);
      if (looks > 1 && (isAlike(now, Stamp::equals) || (sameFiles && looks > LOOKS_FOR_REST))) {
        return;
      }
      for (String name : List.copyOf(files.keySet())) {
        if (!now.containsKey(name)) {
          discard(name);
        }
      }
      // By name, so measurements are copied before the raw counts that they were made from.
      for (String name : now.keySet()) {
        try {
          refresh(name);
        } catch (NoSuchFileException e) {
          // It has just been renamed or removed, which the next look will show.
          discard(name);
        }
      }
    }
    throw new CommandException(
        "files keep coming and going in " + home + "; try again, or stop the server first");
  }

  /** The logs do not count, since a line more or less puts nothing out of step. */
  private boolean isAlike(Map<String, Stamp> now, BiPredicate<Stamp, Stamp> alike) {
    return Stream.concat(now.keySet().stream(), files.keySet().stream())
        .filter(name -> !name.startsWith("logs/"))
        .allMatch(
            name -> {
              Copied copied = files.get(name);
              Stamp stamp = now.get(name);
              return copied != null && stamp != null && alike.test(copied.stamp(), stamp);
            });
  }

  private void discard(String name) throws IOException {
    Copied old = files.remove(name);
    if (old != null) {
      Files.delete(old.copy());
    }
  }

  private void refresh(String name) throws IOException, InterruptedException {
    Path file = home.resolve(name);
    Stamp stamp = Stamp.of(Files.readAttributes(file, BasicFileAttributes.class));
    Copied old = files.get(name);
    if (old != null && old.stamp().equals(stamp)) {
      return;
    }
    discard(name);
    Path copy = drafts.resolve(Integer.toString(copies++));
    boolean atRest = stamp.modified().toInstant().isBefore(Instant.now().minus(AT_REST));
    // The open file stays the same one, even if another takes its name.
    try (FileChannel in = FileChannel.open(file);
        OutputStream out = Files.newOutputStream(copy)) {
      long length = atRest && in.size() == stamp.bytes() ? stamp.bytes() : wholeLength(in);
      BackupManifest.copy(Channels.newInputStream(in), out, length);
    }
    files.put(name, new Copied(copy, stamp, Files.isExecutable(file)));
  }

  /** A length at which no row is half appended. A last line that stays open is kept as it is. */
  private static long wholeLength(FileChannel file) throws IOException, InterruptedException {
    long length = file.size();
    if (endsLine(file, length)) {
      return length;
    }
    Thread.sleep(APPEND_MILLIS);
    long later = file.size();
    long end = later;
    while (end > length && !endsLine(file, end)) {
      end--;
    }
    return end > length ? end : later;
  }

  private static boolean endsLine(FileChannel file, long length) throws IOException {
    ByteBuffer last = ByteBuffer.allocate(1);
    return length == 0 || (file.read(last, length - 1) == 1 && last.get(0) == '\n');
  }

  /** Links are followed, as the data may be on another disk. */
  private SortedMap<String, Stamp> look() throws IOException {
    SortedMap<String, Stamp> found = new TreeMap<>();
    Files.walkFileTree(
        home,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return BackupContents.isScratch(name(folder))
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes is) throws IOException {
            if (is.isRegularFile() && BackupContents.includes(name(file))) {
              found.put(name(file), Stamp.of(is));
            } else if (is.isSymbolicLink() && !Files.readSymbolicLink(file).startsWith("/dev")) {
              warnings.add(
                  name(file)
                      + " is not in the backup: it is a link to something that is not there");
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
            if (e instanceof NoSuchFileException
                || e instanceof FileSystemLoopException
                || BackupContents.isScratch(name(file))) {
              return FileVisitResult.CONTINUE;
            }
            throw e;
          }
        });
    return found;
  }

  private String name(Path file) {
    return home.relativize(file).toString().replace(File.separatorChar, '/');
  }
}

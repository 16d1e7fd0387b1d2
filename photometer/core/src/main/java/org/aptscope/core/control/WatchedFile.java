package org.aptscope.core.control;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Events;
import org.jspecify.annotations.Nullable;

/** One file of the home that a running server follows. Its watcher guards it against threads. */
final class WatchedFile<T> {
  /** Gives what the file says, or throws {@link BadInput}. */
  interface Reader<T> {
    T read() throws IOException;
  }

  private static final ByteBuffer MISSING = ByteBuffer.wrap(new byte[] {0});
  private static final int MOST_BYTES = 1 << 20;

  private final Path path;
  private final boolean optional;
  private final Reader<T> reader;
  private final Events events;
  private ByteBuffer seen;
  private volatile ByteBuffer handled;
  private @Nullable String problem;

  WatchedFile(Path path, boolean optional, Reader<T> reader, Events events) {
    this.path = path;
    this.optional = optional;
    this.reader = reader;
    this.events = events;
    seen = content();
    handled = seen;
  }

  private ByteBuffer content() {
    try (InputStream in = Files.newInputStream(path)) {
      return ByteBuffer.wrap(in.readNBytes(MOST_BYTES));
    } catch (IOException e) {
      // If it is there but unreadable, its reader will say why.
      return MISSING;
    }
  }

  /** Whether it has changed and then stayed so since the last call, as it does once it is saved. */
  boolean hasSettled() {
    ByteBuffer before = seen;
    seen = content();
    return seen.equals(before) && !seen.equals(handled);
  }

  boolean hasChanged() {
    return !content().equals(handled);
  }

  /** Makes it count as changed, so that it is read again. Any thread may call it. */
  void forget() {
    handled = ByteBuffer.wrap(new byte[] {1});
  }

  boolean isWrong() {
    return problem != null;
  }

  /** Null if it is wrong, which is reported once, or if it is being written at this moment. */
  @Nullable T take() {
    ByteBuffer before = content();
    T value = null;
    String wrong = null;
    try {
      // An editor may leave it so for a moment, and its reader would give the defaults.
      if (!optional && (!Files.exists(path) || !before.hasRemaining())) {
        throw new BadInput(path.getFileName() + " is missing or empty");
      }
      value = reader.read();
    } catch (BadInput e) {
      wrong = e.getMessage();
    } catch (IOException | UncheckedIOException e) {
      wrong = path.getFileName() + " cannot be read (" + e.getMessage() + ")";
    }
    if (!before.equals(content())) {
      return null;
    }
    handled = before;
    if (wrong != null && !wrong.equals(problem)) {
      events.error(wrong + "; the values in use stay until it is mended");
    } else if (wrong == null && problem != null) {
      events.info(path.getFileName() + " is mended");
    }
    problem = wrong;
    return value;
  }
}

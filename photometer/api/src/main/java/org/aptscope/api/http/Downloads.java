package org.aptscope.api.http;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;

/** Replies that are sent from disk, so that neither their size nor a slow reader costs memory. */
public final class Downloads {
  private Downloads() {}

  public static ApiReply of(Path file, String name, String type, OpenOption... options)
      throws IOException {
    long size = Files.size(file);
    return new ApiReply.Download(name, type, FileChannel.open(file, options), size);
  }

  /** Made whole before any of it is sent, so that a fault is an error and not a short file. */
  public static ApiReply written(String name, String type, Consumer<Consumer<String>> lines)
      throws IOException {
    Path draft = Files.createTempFile("aptscope", ".download");
    try {
      try (Writer out = Files.newBufferedWriter(draft)) {
        lines.accept(line -> write(out, line));
      }
      return of(draft, name, type, StandardOpenOption.READ, StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(draft);
      throw e;
    }
  }

  private static void write(Writer out, String line) {
    try {
      out.append(line).append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package org.aptscope.app.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.aptscope.app.cli.CommandException;

/** Prints all of a long result or none of it, so that half a report is never submitted. */
final class BufferedOutput {
  private BufferedOutput() {}

  /**
   * @param writer is given the place to put each line
   */
  static void print(PrintWriter out, Consumer<Consumer<String>> writer) throws IOException {
    Path draft = Files.createTempFile("aptscope", ".txt");
    try {
      try (Writer lines = Files.newBufferedWriter(draft, UTF_8)) {
        writer.accept(line -> write(lines, line));
      }
      try (Reader lines = Files.newBufferedReader(draft, UTF_8)) {
        lines.transferTo(out);
      }
    } finally {
      Files.deleteIfExists(draft);
    }
    if (out.checkError()) {
      throw new CommandException(
          "the output is incomplete: its disk is full, or its pipe was closed");
    }
  }

  private static void write(Writer lines, String line) {
    try {
      lines.append(line).append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

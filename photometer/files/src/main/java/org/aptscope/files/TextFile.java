package org.aptscope.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.aptscope.astro.BadInput;
import org.aptscope.disk.Disk;

/** Whole text files, however an editor saved them. */
public final class TextFile {
  private static final int LONGEST = 256 * 1024;

  private TextFile() {}

  /** The file's text, with no byte-order mark and with a line feed ending each line. */
  public static String read(Path file) {
    return join(Lines.open(file));
  }

  /** As {@link #read}, for bytes from elsewhere; the name is for messages. */
  public static String decode(String name, byte[] bytes) {
    return join(new Lines(name, new ByteArrayInputStream(bytes)));
  }

  /** Gives each line and its number, counted from 1, without holding the file in memory. */
  public static void eachLine(Path file, ObjIntConsumer<String> action) {
    each(Lines.open(file), action);
  }

  /** The same for bytes from elsewhere; the name is for messages. */
  public static void eachLine(String name, byte[] bytes, ObjIntConsumer<String> action) {
    each(new Lines(name, new ByteArrayInputStream(bytes)), action);
  }

  /** The first lines that are not blank, by which to tell what kind of file this is. */
  public static List<String> head(Path file, int count) {
    List<String> head = new ArrayList<>();
    try (Lines lines = Lines.open(file)) {
      for (Lines.Line line; head.size() < count && (line = lines.next()) != null; ) {
        if (!line.text().isBlank()) {
          head.add(line.text());
        }
      }
    }
    return head;
  }

  /** Writes UTF-8 so that a power cut leaves either the old file or the new one. */
  public static void replace(Path file, String text) {
    try {
      Disk.replace(file, out -> out.write(text.getBytes(UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Removes a file if it is there, so that a power cut does not bring it back. */
  public static void delete(Path file) {
    try {
      Disk.delete(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String join(Lines lines) {
    StringBuilder text = new StringBuilder();
    each(
        lines,
        (line, number) -> {
          if (text.append(line).append('\n').length() > LONGEST) {
            throw new BadInput(
                lines.name + " line " + number + ": the file is too long; is it the right one?");
          }
        });
    return text.toString();
  }

  private static void each(Lines lines, ObjIntConsumer<String> action) {
    try (lines) {
      for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
        action.accept(line.text(), line.number());
      }
    }
  }
}

package org.aptscope.astro.names;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** The catalogue's files, which {@code generators/stars.py} writes and describes. */
final class Bundled {
  private Bundled() {}

  static byte[] bytes(String name) {
    try (InputStream in = Objects.requireNonNull(Bundled.class.getResourceAsStream(name), name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<List<String>> rows(String name) {
    return new String(bytes(name), StandardCharsets.US_ASCII)
        .lines()
        .map(line -> List.of(line.split("\t")))
        .toList();
  }
}

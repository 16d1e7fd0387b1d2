package org.aptscope.core.settings;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The default files that are built into the program. */
public final class Resources {
  private Resources() {}

  /** The UTF-8 text of the resource beside a class. */
  public static String text(Class<?> beside, String name) {
    try (InputStream bytes = Objects.requireNonNull(beside.getResourceAsStream(name), name)) {
      return new String(bytes.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

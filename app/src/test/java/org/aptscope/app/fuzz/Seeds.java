package org.aptscope.app.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The inputs kept for a target, in the resource NAME.txt: one a line, with Java's escapes and each
 * character a byte. «3×ab» stands for ababab. The first is a sound input. NAME-direct shares the
 * inputs of NAME.
 */
final class Seeds {

  private static final Pattern STRETCH = Pattern.compile("«(\\d+)×([^»]+)»");

  private Seeds() {}

  static List<String> of(FuzzTarget target) throws IOException {
    try (InputStream file =
        Seeds.class.getResourceAsStream(target.name().replace("-direct", "") + ".txt")) {
      return new String(file.readAllBytes(), UTF_8).lines().toList();
    }
  }

  /** Those that are of an ordinary size, as bytes. */
  static List<byte[]> small(FuzzTarget target) throws IOException {
    return of(target).stream().filter(line -> !line.contains("«")).map(Seeds::bytes).toList();
  }

  static byte[] bytes(String line) {
    return STRETCH
        .matcher(line)
        .replaceAll(
            part -> Matcher.quoteReplacement(part.group(2).repeat(Integer.parseInt(part.group(1)))))
        .translateEscapes()
        .getBytes(ISO_8859_1);
  }

  static String line(byte[] input) {
    StringBuilder line = new StringBuilder();
    for (byte next : input) {
      if (next == '\n' || next == '\\') {
        line.append(next == '\n' ? "\\n" : "\\\\");
      } else if (next < ' ' || next > '~') {
        line.append(String.format(Locale.ROOT, "\\%03o", next & 0xFF));
      } else {
        line.append((char) next);
      }
    }
    return line.toString();
  }
}

package org.aptscope.wire.nexstar;

import java.util.Locale;
import java.util.stream.Collectors;
import org.aptscope.astro.BadInput;

/** Binary data as wire text. */
public final class NexStarBytes {
  private NexStarBytes() {}

  /** The low eight bits of each value. */
  public static String of(int... values) {
    StringBuilder wire = new StringBuilder();
    for (int value : values) {
      wire.append((char) (value & 0xFF));
    }
    return wire.toString();
  }

  /** In quotes and fit for a message, with {@code \xNN} for what cannot be printed. */
  public static String show(String wire) {
    return wire.chars()
        .mapToObj(
            c ->
                c >= ' ' && c <= '~'
                    ? Character.toString(c)
                    : String.format(Locale.ROOT, "\\x%02x", c))
        .collect(Collectors.joining("", "\"", "\""));
  }

  static void expect(String wire, int length, String what) {
    if (wire.length() != length) {
      throw new BadInput(what + " must be " + length + " bytes, and " + show(wire) + " is not");
    }
  }
}

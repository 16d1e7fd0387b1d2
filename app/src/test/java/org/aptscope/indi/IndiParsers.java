package org.aptscope.indi;

import java.nio.charset.StandardCharsets;

/** Lets the fuzzer reach this package's parsers without a socket. */
public final class IndiParsers {
  private IndiParsers() {}

  /** Goes on after a fault, as the driver does. */
  public static void frame(byte[] input) {
    Framer framer = new Framer();
    for (byte next : input) {
      try {
        String message = framer.accept(next);
        if (message != null
            && !(message.startsWith("<")
                && message.endsWith(">")
                && message.length() <= Framer.MAX_BYTES)) {
          throw new AssertionError("framed as " + message);
        }
      } catch (BadMessage e) {
        // A clean refusal.
      }
    }
  }

  public static void number(byte[] input) {
    Numbers.parse(new String(input, StandardCharsets.UTF_8))
        .ifPresent(value -> Numbers.parse(Numbers.format(value % 1e40)).orElseThrow());
  }
}

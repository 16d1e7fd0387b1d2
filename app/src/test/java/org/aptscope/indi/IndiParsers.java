package org.aptscope.indi;

import java.nio.charset.StandardCharsets;
import org.aptscope.wire.indi.BadMessageException;
import org.aptscope.wire.indi.IndiFramer;
import org.aptscope.wire.indi.IndiNumbers;

/** Lets the fuzzer reach this package's parsers without a socket. */
public final class IndiParsers {
  private IndiParsers() {}

  /** Goes on after a fault, as the driver does. */
  public static void frame(byte[] input) {
    IndiFramer framer = new IndiFramer();
    for (byte next : input) {
      try {
        String message = framer.accept(next);
        if (message != null
            && !(message.startsWith("<")
                && message.endsWith(">")
                && message.length() <= IndiFramer.MAX_BYTES)) {
          throw new AssertionError("framed as " + message);
        }
      } catch (BadMessageException e) {
        // A clean refusal.
      }
    }
  }

  public static void number(byte[] input) {
    IndiNumbers.parse(new String(input, StandardCharsets.UTF_8))
        .ifPresent(value -> IndiNumbers.parse(IndiNumbers.format(value % 1e40)).orElseThrow());
  }
}

package org.aptscope.wire.board;

import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.aptscope.astro.BadInput;

/** Cuts a stream of bytes into the texts between {@code ^} and {@code $}, and drops the rest. */
public final class BoardFramer {
  private static final int MAX_BODY = 126;

  private final StringBuilder body = new StringBuilder();
  private boolean inside;

  /** The bytes of one frame. */
  public static byte[] wrap(String body) {
    if (body.length() > MAX_BODY || !body.chars().allMatch(BoardFramer::fits)) {
      throw new BadInput(
          "a board frame holds at most "
              + MAX_BODY
              + " printable ASCII characters, none of them ^ or $");
    }
    return ("^" + body + "$").getBytes(StandardCharsets.US_ASCII);
  }

  /** Whether a character may stand inside a frame. */
  public static boolean fits(int character) {
    return character >= ' ' && character <= '~' && character != '^' && character != '$';
  }

  public void feed(byte[] bytes, int length, Consumer<String> frames) {
    for (int i = 0; i < length; i++) {
      if (bytes[i] == '^') {
        body.setLength(0);
        inside = true;
      } else if (inside && fits(bytes[i]) && body.length() < MAX_BODY) {
        body.append((char) bytes[i]);
      } else if (inside) {
        inside = false;
        if (bytes[i] == '$') {
          frames.accept(body.toString());
        }
      }
    }
  }
}

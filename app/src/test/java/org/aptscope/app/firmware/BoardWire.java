package org.aptscope.app.firmware;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.aptscope.wire.board.BoardFrame;
import org.aptscope.wire.board.BoardFramer;
import org.aptscope.wire.serial.ByteLink;

/** Frames to and from a board, with no retries to hide a lost one. */
final class BoardWire {
  private final ByteLink line;
  private final BoardFramer framer = new BoardFramer();
  private final Deque<String> received = new ArrayDeque<>();
  private int sequence;

  BoardWire(ByteLink line) {
    this.line = line;
  }

  void send(String bytes) {
    try {
      line.write(bytes.getBytes(ISO_8859_1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The body of the next frame. */
  String next() {
    byte[] buffer = new byte[256];
    try {
      while (received.isEmpty()) {
        int count = line.read(buffer, Duration.ofSeconds(30));
        assertThat(count).as("bytes from the board").isPositive();
        framer.feed(buffer, count, received::add);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return received.removeFirst();
  }

  /** Sends bytes as they are and gives the next frame, also as it is. */
  String say(String bytes) {
    send(bytes);
    return "^" + next() + "$";
  }

  /** The bytes of a command such as "HVSET 0", with the next sequence number. */
  String frame(String command) {
    List<String> words = Arrays.asList(command.split(" "));
    sequence = (sequence + 1) & 0xFF;
    return "^"
        + new BoardFrame(words.get(0), sequence, words.subList(1, words.size())).body()
        + "$";
  }

  /** The reply without name and sequence number, as in "OK 1 2" or "ERROR ARGS". */
  String ask(String command) {
    send(frame(command));
    BoardFrame reply = BoardFrame.parse(next()).orElseThrow();
    assertThat(reply.head()).endsWith(":" + command.substring(0, 5));
    assertThat(reply.sequence()).isEqualTo(sequence);
    return (reply.head().split(":")[0] + " " + String.join(" ", reply.words())).strip();
  }

  void order(String... commands) {
    for (String command : commands) {
      assertThat(ask(command)).as(command).isEqualTo("OK");
    }
  }

  int[] numbers(String command) {
    return Arrays.stream(ask(command).split(" ")).skip(1).mapToInt(Integer::parseInt).toArray();
  }

  /** Replies come in order, so these bytes got none if the next reply is to what follows them. */
  void assertIgnores(String bytes) {
    send(bytes);
    assertThat(ask("IDENT")).startsWith("OK");
  }
}

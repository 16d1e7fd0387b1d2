package org.aptscope.simulator;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.aptscope.wire.board.BoardFrame;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What both boards do with a frame: checksums, repeats, identity and the session. */
abstract class SimulatedBoard {
  /** A checked command's failure. */
  static final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Rejection(String code) {
      super(code, null, false, false);
    }
  }

  static final long[] NOTHING = {};

  // The benchmark times a stop by this.
  private static final Logger ARRIVALS = LoggerFactory.getLogger(SimulatedBoard.class);

  private final String name;
  private final StringBuilder output = new StringBuilder();
  private String lastRequest = "";
  private String lastReply = "";
  int token;

  SimulatedBoard(String name) {
    this.name = name;
  }

  /** Carries out a checked command and gives its reply's numbers, or throws a rejection. */
  abstract long[] command(String command, int[] arguments);

  /** The reply to a published frame; empty if the text is not one. */
  abstract Optional<String> published(String body);

  /** Lets the board's time catch up with the clock. */
  void catchUp() {}

  /** Called when a frame with a valid checksum has arrived. */
  void heard() {}

  void reset() {
    token = 0;
    lastRequest = "";
    output.setLength(0);
    send("READY " + name);
  }

  final void receive(String body) {
    catchUp();
    BoardFrame frame =
        BoardFrame.parse(body).filter(parsed -> parsed.head().length() == 5).orElse(null);
    if (frame == null) {
      published(body).ifPresent(this::send);
      return;
    }
    ARRIVALS.trace("{}", frame);
    heard();
    if (!body.equals(lastRequest)) {
      lastRequest = body;
      lastReply = answer(frame).body();
    }
    send(lastReply);
  }

  private BoardFrame answer(BoardFrame frame) {
    String head = "OK:" + frame.head();
    try {
      int[] arguments = frame.numbers().orElseThrow(() -> new Rejection("ARGS"));
      if (frame.head().equals("IDENT")) {
        expect(arguments);
        return new BoardFrame(head, frame.sequence(), List.of(name, "1", "simulated"));
      }
      if (frame.head().equals("BEGIN")) {
        expect(arguments, 1, Integer.MAX_VALUE);
        token = arguments[0];
        return BoardFrame.of(head, frame.sequence());
      }
      return BoardFrame.of(head, frame.sequence(), command(frame.head(), arguments));
    } catch (Rejection e) {
      return new BoardFrame(
          "ERROR:" + frame.head(), frame.sequence(), List.of(String.valueOf(e.getMessage())));
    }
  }

  /** Rejects the arguments unless there is one within each pair of bounds. */
  static void expect(int[] arguments, int... bounds) {
    require(arguments.length * 2 == bounds.length, "ARGS");
    for (int i = 0; i < arguments.length; i++) {
      require(arguments[i] >= bounds[2 * i] && arguments[i] <= bounds[2 * i + 1], "ARGS");
    }
  }

  static void require(boolean condition, String code) {
    if (!condition) {
      throw new Rejection(code);
    }
  }

  final void send(String body) {
    output.append('^').append(body).append('$');
  }

  final byte[] takeOutput() {
    byte[] bytes = output.toString().getBytes(StandardCharsets.US_ASCII);
    output.setLength(0);
    return bytes;
  }
}

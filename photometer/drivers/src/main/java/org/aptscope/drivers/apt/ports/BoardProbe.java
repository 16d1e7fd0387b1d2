package org.aptscope.drivers.apt.ports;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.aptscope.wire.board.BoardFrame;
import org.aptscope.wire.board.BoardFramer;
import org.aptscope.wire.serial.ByteLink;

/** Asks a newly opened port which board it is. This takes seconds, on the caller's thread. */
final class BoardProbe {
  // Opening the port has started the bootloader, which would take our bytes for its own commands.
  private static final Duration LONGEST_BOOT = Duration.ofMillis(2500);
  private static final Duration REPLY_TIMEOUT = Duration.ofMillis(500);
  private static final int ATTEMPTS = 4;

  private final ByteLink line;
  private final BoardFramer framer = new BoardFramer();

  private BoardProbe(ByteLink line) {
    this.line = line;
  }

  /** The board's name; empty if nothing on the line knows the protocol. */
  static Optional<String> identify(ByteLink line) throws IOException {
    BoardProbe probe = new BoardProbe(line);
    probe.await(LONGEST_BOOT, body -> Optional.of(body).filter(text -> text.startsWith("READY ")));
    Optional<String> board = Optional.empty();
    for (int attempt = 0; attempt < ATTEMPTS && board.isEmpty(); attempt++) {
      line.write(BoardFramer.wrap(BoardFrame.of("IDENT", 0).body()));
      board = probe.await(REPLY_TIMEOUT, BoardProbe::boardIn);
    }
    return board;
  }

  private static Optional<String> boardIn(String body) {
    return BoardFrame.parse(body)
        .filter(frame -> frame.head().equals("OK:IDENT"))
        .flatMap(frame -> frame.words().stream().findFirst());
  }

  private Optional<String> await(Duration atMost, Function<String, Optional<String>> recognise)
      throws IOException {
    byte[] buffer = new byte[256];
    List<String> found = new ArrayList<>();
    long deadline = System.nanoTime() + atMost.toNanos();
    for (long left = atMost.toNanos();
        left > 0 && found.isEmpty();
        left = deadline - System.nanoTime()) {
      framer.feed(
          buffer,
          line.read(buffer, Duration.ofNanos(left)),
          body -> recognise.apply(body).ifPresent(found::add));
    }
    return found.stream().findFirst();
  }
}

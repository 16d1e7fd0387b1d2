package org.aptscope.drivers.apt;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.time.Clock;
import org.aptscope.wire.board.BoardFrame;
import org.aptscope.wire.board.BoardFramer;
import org.aptscope.wire.serial.ByteLink;
import org.aptscope.wire.serial.Connector;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Exchanges frames with one board, one at a time: repeats a request that gets no answer, and finds
 * the line again when it has gone. Every failure is a {@link Refused}. For the owner thread.
 */
public final class BoardLink {
  private static final Logger WIRE = LoggerFactory.getLogger("wire.board");
  private static final Duration REPLY_TIMEOUT = Duration.ofMillis(100);
  private static final int ATTEMPTS = 4;
  private static final long RETRY_NANOS = Duration.ofSeconds(1).toNanos();
  // Opening a port resets an Arduino and loses its step counters, so a silent port is left open for
  // a while.
  private static final long REOPEN_NANOS = Duration.ofMinutes(2).toNanos();

  private final String board;
  private final Connector connector;
  private final Clock clock;
  private final Consumer<BoardFrame> unasked;
  private final BoardFramer framer = new BoardFramer();
  private final Deque<String> received = new ArrayDeque<>();
  private final byte[] buffer = new byte[256];
  private @Nullable ByteLink line;
  private @Nullable String problem;
  private long failedAt;
  private long heardAt;
  private int sequence;
  private boolean spreadsAttempts;
  private int misses;

  /** {@code unasked} gets the checked frames that are not replies: the handbox's key events. */
  public BoardLink(String board, Connector connector, Clock clock, Consumer<BoardFrame> unasked) {
    this.board = board;
    this.connector = connector;
    this.clock = clock;
    this.unasked = unasked;
  }

  /**
   * Makes each exchange a single attempt, so that a silent board cannot delay the owner thread's
   * work with another board. A {@link #problem} is reported only after the usual number of attempts
   * have failed.
   */
  public BoardLink spreadingAttempts() {
    spreadsAttempts = true;
    return this;
  }

  /** Whether the latest exchange went unanswered, with attempts still to come. */
  public boolean isRetrying() {
    return problem == null && misses > 0;
  }

  /** Sends a checked command and gives its successful reply. */
  public BoardFrame ask(String command, long... arguments) {
    sequence = (sequence + 1) & 0xFF;
    int asked = sequence;
    BoardFrame reply =
        exchange(
            BoardFrame.of(command, asked, arguments).body(),
            body ->
                BoardFrame.parse(body)
                    .filter(frame -> frame.sequence() == asked && answers(frame.head(), command)));
    if (reply.head().startsWith("OK:")) {
      return reply;
    }
    String code = String.join(" ", reply.words());
    Refusal reason =
        switch (code) {
          case "RESET" -> Refusal.NOT_CONNECTED;
          case "TRIPPED" -> Refusal.TRIPPED;
          case "BUSY" -> Refusal.WRONG_STATE;
          case "UNKNOWN" -> Refusal.UNSUPPORTED;
          default -> Refusal.INVALID_VALUE;
        };
    throw new Refused(reason, "the " + board + " board refused " + command + ": " + code);
  }

  /** Sends a published, unchecked frame and gives the text of its reply, success or not. */
  public String askPublished(String body) {
    return exchange(
        body,
        reply ->
            Optional.of(reply).filter(text -> isReply(text) && BoardFrame.parse(text).isEmpty()));
  }

  public void close() {
    if (line != null) {
      line.close();
    }
    line = null;
  }

  private static boolean isReply(String text) {
    return text.startsWith("OK:") || text.startsWith("ERROR:");
  }

  private static boolean answers(String head, String command) {
    return isReply(head) && head.endsWith(command);
  }

  private <T> T exchange(String request, Function<String, Optional<T>> recognise) {
    byte[] bytes = BoardFramer.wrap(request);
    if (problem != null && clock.nanos() - failedAt < RETRY_NANOS) {
      throw new Refused(Refusal.NOT_CONNECTED, problem);
    }
    try {
      ByteLink open = open();
      for (int attempt = problem == null && !spreadsAttempts ? ATTEMPTS : 1;
          attempt > 0;
          attempt--) {
        WIRE.debug("{} < {}", board, request);
        open.write(bytes);
        Optional<T> reply = awaitReply(open, recognise);
        if (reply.isPresent()) {
          problem = null;
          misses = 0;
          heardAt = clock.nanos();
          return reply.get();
        }
      }
    } catch (IOException e) {
      throw new Refused(Refusal.NOT_CONNECTED, lose(e));
    }
    if (spreadsAttempts && problem == null && ++misses < ATTEMPTS) {
      throw new Refused(Refusal.NOT_CONNECTED, "the " + board + " board missed a frame");
    }
    if (clock.nanos() - heardAt > REOPEN_NANOS) {
      close();
    }
    throw new Refused(
        Refusal.NOT_CONNECTED,
        fail("the " + board + " board does not answer; check its cable and power"));
  }

  private ByteLink open() throws IOException {
    if (line == null) {
      line = connector.connect();
      heardAt = clock.nanos();
    }
    return line;
  }

  private <T> Optional<T> awaitReply(ByteLink open, Function<String, Optional<T>> recognise)
      throws IOException {
    received.clear();
    long deadline = clock.nanos() + REPLY_TIMEOUT.toNanos();
    long left = REPLY_TIMEOUT.toNanos();
    do {
      receive(open, Duration.ofNanos(left));
      while (!received.isEmpty()) {
        Optional<T> reply = recognise.apply(received.removeFirst());
        if (reply.isPresent()) {
          return reply;
        }
      }
      left = deadline - clock.nanos();
    } while (left > 0);
    return Optional.empty();
  }

  private void receive(ByteLink open, Duration timeout) throws IOException {
    framer.feed(
        buffer,
        open.read(buffer, timeout),
        body -> {
          WIRE.debug("{} > {}", board, body);
          if (isReply(body)) {
            received.add(body);
          } else {
            BoardFrame.parse(body).ifPresent(unasked);
          }
        });
  }

  private String lose(IOException cause) {
    close();
    return fail("no " + board + " board: " + cause.getMessage());
  }

  private String fail(String why) {
    problem = why;
    failedAt = clock.nanos();
    return why;
  }
}

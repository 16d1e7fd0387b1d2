package org.aptscope.drivers.ssp;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import org.aptscope.core.time.Clock;
import org.aptscope.wire.serial.ByteLink;

/** One command and its reply. It sends the command again if the reply is lost, and never waits. */
final class SspExchange {
  enum State {
    PENDING,
    ANSWERED,
    UNANSWERED
  }

  private static final int TRIES = 3;
  private static final int LONGEST_REPLY = 16;
  private static final int MOST_READS = 64;
  // Replies carry no label, so one that comes sooner than this must be an earlier command's.
  private static final double EARLIEST = 0.8;
  // The command and the reply take about this long on the wire.
  private static final long TRANSIT_NANOS = Duration.ofMillis(10).toNanos();
  private static final Duration SOON = Duration.ofMillis(5);

  private final SspCommand command;
  private final ByteLink line;
  private final Clock clock;
  private final byte[] buffer = new byte[256];
  private final StringBuilder received = new StringBuilder();
  private int tries;
  private long sentNanos;
  private Instant sent;
  private int number;
  private boolean answered;
  private long doneNanos;

  SspExchange(SspCommand command, ByteLink line, Clock clock) throws IOException {
    this.command = command;
    this.line = line;
    this.clock = clock;
    sent = send();
  }

  private Instant send() throws IOException {
    replies();
    received.setLength(0);
    tries++;
    // In one write, since a pause of 30 ms ends a command.
    line.write(command.text().getBytes(StandardCharsets.US_ASCII));
    sentNanos = clock.nanos();
    return clock.now();
  }

  State poll() throws IOException {
    List<String> replies = replies();
    long elapsed = clock.nanos() - sentNanos;
    for (String reply : replies) {
      Matcher matcher = command.reply().matcher(reply);
      if (!answered && elapsed >= earliestNanos() && matcher.matches()) {
        number = matcher.groupCount() == 0 ? 0 : Integer.parseInt(matcher.group(1));
        answered = true;
        // If the first reply was only late, a second is coming, and must not answer the next
        // command.
        doneNanos =
            clock.nanos() + (tries > 1 ? command.takes().plus(command.allowed()).toNanos() : 0);
      }
    }
    if (answered) {
      return clock.nanos() - doneNanos >= 0 ? State.ANSWERED : State.PENDING;
    }
    if (elapsed > command.takes().plus(command.allowed()).toNanos()) {
      if (!command.mustAnswer()) {
        return State.ANSWERED;
      }
      if (tries == TRIES) {
        return State.UNANSWERED;
      }
      sent = send();
    }
    return State.PENDING;
  }

  /** The lines that have come. They end in LF and CR, which are taken in either order. */
  private List<String> replies() throws IOException {
    List<String> replies = new ArrayList<>();
    for (int reads = 0, count = 1; count > 0 && reads < MOST_READS; reads++) {
      count = line.read(buffer, Duration.ZERO);
      for (int i = 0; i < count; i++) {
        if (buffer[i] == '\n' || buffer[i] == '\r') {
          replies.add(received.toString().strip());
          received.setLength(0);
        } else if (received.length() < LONGEST_REPLY) {
          received.append((char) (buffer[i] & 0xFF));
        }
      }
    }
    return replies;
  }

  private long earliestNanos() {
    return (long) (EARLIEST * (double) command.takes().toNanos());
  }

  /** It looks once while a reply would still be too early, so as to be rid of any such. */
  Duration maxPollInterval() {
    long elapsed = clock.nanos() - sentNanos;
    long untilEarliest = earliestNanos() * 7 / 8 - elapsed;
    long untilDue = command.takes().toNanos() + TRANSIT_NANOS - elapsed;
    if (untilDue <= 0) {
      return SOON.plusNanos(-untilDue / 8);
    }
    return Duration.ofNanos(untilEarliest > 0 ? untilEarliest : untilDue);
  }

  /** When the command that was answered went out. */
  Instant sent() {
    return sent;
  }

  /** The number in the reply. */
  int number() {
    return number;
  }
}

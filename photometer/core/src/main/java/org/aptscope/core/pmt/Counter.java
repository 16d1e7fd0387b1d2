package org.aptscope.core.pmt;

import java.time.Duration;
import java.time.Instant;
import org.aptscope.core.Polled;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.Waiter;
import org.aptscope.core.board.PdBoard;
import org.aptscope.core.board.PdState;
import org.aptscope.core.time.Clock;

/** Gates the pulse counter for procedures, and between them keeps a count rate for the screens. */
public final class Counter implements Polled {
  private static final Duration IDLE_GATE = Duration.ofSeconds(1);
  private static final Duration LONGEST = Duration.ofSeconds(580);
  // A procedure between two counts should not find the board busy with an idle gate's traffic.
  private static final long IDLE_AFTER_NANOS = Duration.ofSeconds(3).toNanos();

  private final PdBoard board;
  private final Clock clock;
  private int gate;
  private boolean counting;
  private boolean idleGateOpen;
  private long nextIdleAt;
  private double rate;

  public Counter(PdBoard board, Clock clock) {
    this.board = board;
    this.clock = clock;
    nextIdleAt = clock.nanos();
  }

  /** Counts for the given true time. Throws {@link Refused} if the board loses the count. */
  public Count count(Duration time, Waiter waiter) {
    if (time.toMillis() < 1 || time.compareTo(LONGEST) > 0) {
      throw new Refused(
          Refusal.INVALID_VALUE, "a count lasts from 0.001 to " + LONGEST.toSeconds() + " s");
    }
    counting = true;
    idleGateOpen = false;
    try {
      open(time);
      Instant start = clock.now();
      waiter.sleep(time);
      for (int tries = 0; tries < 40; tries++) {
        PdBoard.Tally tally = board.tally();
        if (tally.gate() != gate) {
          break;
        }
        if (tally.done()) {
          Count count = new Count(start, time, tally.count(), tally.overflow());
          rate = count.rate();
          return count;
        }
        waiter.sleep(time.dividedBy(1000).plusMillis(2));
      }
      throw new Refused(Refusal.NOT_CONNECTED, "the PD board lost a count");
    } finally {
      counting = false;
      nextIdleAt = clock.nanos() + IDLE_AFTER_NANOS;
    }
  }

  private void open(Duration time) {
    gate = gate % 255 + 1;
    board.openGate(gate, (int) Math.round(time.toNanos() / 1e6 * board.clockRate()));
  }

  /** Pulses a second in the latest count. */
  double rate() {
    return rate;
  }

  @Override
  public void poll() {
    if (!board.state().map(PdState::voltageOn).orElse(false)) {
      rate = 0;
      idleGateOpen = false;
    } else if (!counting && clock.nanos() - nextIdleAt >= 0) {
      if (idleGateOpen) {
        PdBoard.Tally tally = board.tally();
        if (tally.gate() == gate && !tally.done()) {
          return;
        }
        rate = tally.gate() == gate ? tally.count() : rate;
      }
      open(IDLE_GATE);
      idleGateOpen = true;
      nextIdleAt = clock.nanos() + IDLE_GATE.toNanos();
    }
  }
}

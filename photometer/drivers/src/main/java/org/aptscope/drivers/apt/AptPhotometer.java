package org.aptscope.drivers.apt;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.Waiter;
import org.aptscope.core.device.Count;
import org.aptscope.core.device.Photometer;
import org.aptscope.core.time.Clock;

/** Gates the pulse counter for procedures, and between them keeps a count rate for the screens. */
public final class AptPhotometer implements Photometer {
  private static final Duration IDLE_GATE = Duration.ofSeconds(1);
  private static final Duration SHORTEST = Duration.ofMillis(1);
  private static final Duration LONGEST = Duration.ofSeconds(580);
  // Idle counting waits this long after a procedure's count, so that it does not delay the next
  // one.
  private static final long IDLE_AFTER_NANOS = Duration.ofSeconds(3).toNanos();

  private final PdBoard board;
  private final Clock clock;
  private int gate;
  private boolean counting;
  private boolean idleGateOpen;
  private long nextIdleAt;
  private double rate;

  public AptPhotometer(PdBoard board, Clock clock) {
    this.board = board;
    this.clock = clock;
    nextIdleAt = clock.nanos();
  }

  @Override
  public Optional<String> problem() {
    return board.problem();
  }

  @Override
  public FlipMirror flipMirror() {
    return FlipMirror.BY_HAND;
  }

  @Override
  public Duration shortestCount() {
    return SHORTEST;
  }

  @Override
  public Duration longestCount() {
    return LONGEST;
  }

  /** It counts single photons, whose number follows Poisson's law. */
  @Override
  public double variance(double countRate, double seconds) {
    return countRate / seconds;
  }

  /** Throws {@link Refused} if the board loses the count. */
  @Override
  public Count count(Duration time, Waiter waiter) {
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

  @Override
  public double countRate() {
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

package org.aptscope.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicInteger;
import org.aptscope.core.Events;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.drivers.apt.PdBoard;
import org.junit.jupiter.api.Test;

class MissingBoardTest {
  @Test
  void reasonsThatTakeTurnsAreEachToldOnce() {
    SimulatedClock clock = new SimulatedClock(Instant.parse("2026-12-09T20:00:00Z"));
    Events events = new Events(clock);
    AtomicInteger attempts = new AtomicInteger();
    PdBoard board =
        new PdBoard(
            () -> {
              throw new IOException(attempts.incrementAndGet() % 2 == 0 ? "busy" : "unplugged");
            },
            clock,
            events);
    while (attempts.get() < 6) {
      board.poll();
      clock.sleep(Duration.ofSeconds(2));
    }
    assertThat(events.recent()).hasSize(2);
  }
}

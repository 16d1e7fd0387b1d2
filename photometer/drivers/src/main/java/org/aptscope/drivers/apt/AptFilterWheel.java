package org.aptscope.drivers.apt;

import java.time.Duration;
import java.util.Optional;
import org.aptscope.core.device.FilterWheel;

/** The filter wheel on the PD board. */
public final class AptFilterWheel implements FilterWheel {
  private static final Duration WHILE_TURNING = Duration.ofMillis(100);

  private final PdBoard board;

  public AptFilterWheel(PdBoard board) {
    this.board = board;
  }

  @Override
  public Optional<String> problem() {
    return board.problem();
  }

  @Override
  public Optional<Status> status() {
    return board
        .state()
        .map(now -> new Status(now.filterSlot(), now.wheelTurning(), now.wheelJammed()));
  }

  @Override
  public void turnTo(int slot) {
    board.turnWheel(slot);
    board.poll();
  }

  @Override
  public Duration maxPollInterval() {
    return board.state().filter(PdState::wheelTurning).isPresent() ? WHILE_TURNING : IDLE_INTERVAL;
  }
}

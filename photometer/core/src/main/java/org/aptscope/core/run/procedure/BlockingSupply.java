package org.aptscope.core.run.procedure;

import java.time.Duration;
import java.util.Optional;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.pmt.PmtState;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.RunState.Phase;

/** The high voltage for straight-line code. A photometer that has none is always ready. */
public final class BlockingSupply {
  private static final Duration LONGEST_RAMP = Duration.ofMinutes(25);

  private final Instruments instruments;
  private final AbortableWaiter abortable;
  private final RunProgress progress;
  private boolean powered;

  BlockingSupply(Instruments instruments, AbortableWaiter abortable, RunProgress progress) {
    this.instruments = instruments;
    this.abortable = abortable;
    this.progress = progress;
  }

  public void powerUp() {
    if (pmt().isPresent()) {
      instruments.controls().execute(new PmtCommand.Power(true));
      awaitVoltage();
    }
  }

  /** Waits for the voltage to reach its set-point, and from then on expects it to stay on. */
  public void awaitVoltage() {
    powered = true;
    if (!abortable.until(() -> pmt().map(PmtState::ready).orElse(true), LONGEST_RAMP)) {
      throw new PauseException(PauseReason.TIMED_OUT, "the voltage does not reach its set-point");
    }
  }

  public void warmUp() {
    Duration left = pmt().map(PmtState::warmUpLeft).orElse(Duration.ZERO);
    if (!left.isZero()) {
      progress.enter(Phase.WAITING, "the PMT is warming up, for " + left.toSeconds() + " s");
      abortable.sleep(left);
    }
  }

  public void powerDown() {
    powered = false;
    instruments.switchVoltageOff();
  }

  /** Call it after a pause, in which someone may have switched the voltage off on purpose. */
  public void forgetVoltage() {
    powered = false;
  }

  public void checkVoltage() {
    if (powered && isVoltageOff()) {
      throw new PauseException(PauseReason.FAILURE, "the voltage went off");
    }
  }

  /** Empty for a photometer without a high-voltage supply. */
  public Optional<PmtState> pmt() {
    return instruments.equipment().pmtState();
  }

  public boolean isVoltageOff() {
    return pmt().filter(state -> !state.on()).isPresent();
  }

  public int volts() {
    return pmt().map(PmtState::setPoint).orElse(0);
  }

  /** True if the voltage has just been cut for a move, after which it must be raised again. */
  boolean wasCutForMove() {
    boolean cut = powered && isVoltageOff();
    powered &= !cut;
    return cut;
  }
}

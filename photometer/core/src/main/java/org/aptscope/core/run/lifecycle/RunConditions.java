package org.aptscope.core.run.lifecycle;

import java.util.Optional;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.device.TripCause;
import org.aptscope.core.pmt.PmtState;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.procedure.Instruments;
import org.aptscope.core.run.procedure.PauseException;
import org.aptscope.core.run.round.PendingWrites;

/** What must hold for a run to go on. They are tested on every turn. */
final class RunConditions {
  private static final String UNTRUSTED =
      "the mount's position is not trusted, as steps may have been lost; sync on a star first";

  private final Instruments instruments;
  private final PendingWrites pendingWrites;

  RunConditions(Instruments instruments, PendingWrites pendingWrites) {
    this.instruments = instruments;
    this.pendingWrites = pendingWrites;
  }

  /** Refuses a run that could not get going as things are. */
  void checkBeforeStarting() {
    instruments.equipment().photometer();
    instruments
        .equipment()
        .problem()
        .ifPresent(
            why -> {
              throw new Refused(Refusal.NOT_CONNECTED, why);
            });
    if (!instruments.mount().isTrustedOrRecoverable()) {
      throw new Refused(Refusal.POSITION_UNTRUSTED, UNTRUSTED);
    }
    instruments.equipment().mount().requireAlignedHere();
    trip()
        .ifPresent(
            cause -> {
              throw new Refused(Refusal.TRIPPED, cause.advice());
            });
  }

  /** Throws a {@link PauseException} for the gravest that does not hold. */
  void check() {
    try {
      instruments.controls().admitRun();
    } catch (Refused e) {
      throw PauseException.of(e);
    }
    instruments
        .equipment()
        .problem()
        .ifPresent(
            why -> {
              throw new PauseException(PauseReason.NOT_CONNECTED, why);
            });
    if (!instruments.mount().isTrustedOrRecoverable()) {
      throw new PauseException(PauseReason.POSITION_UNTRUSTED, UNTRUSTED);
    }
    trip()
        .ifPresent(
            cause -> {
              throw new PauseException(PauseReason.TRIPPED, cause.advice());
            });
    pendingWrites
        .problem()
        .ifPresent(
            why -> {
              throw new PauseException(PauseReason.DISK_FULL, why);
            });
  }

  private Optional<TripCause> trip() {
    return instruments.equipment().pmtState().map(PmtState::trip);
  }
}

package org.aptscope.core.run.procedure;

import org.aptscope.core.Refused;
import org.aptscope.core.run.PauseReason;

/** Thrown out of a procedure that cannot go on for now. A run pauses, and a task fails. */
public final class PauseException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final PauseReason reason;
  private final String why;

  public PauseException(PauseReason reason, String why) {
    super(why, null, false, false);
    this.reason = reason;
    this.why = why;
  }

  /** What a refusal of one of its commands means for a run. */
  public static PauseException of(Refused refused) {
    PauseReason reason =
        switch (refused.reason()) {
          case STOPPED -> PauseReason.STOPPED;
          case PARKED -> PauseReason.PARKED;
          case UNSAFE_WEATHER -> PauseReason.WEATHER;
          case DEVICE_FAULT -> PauseReason.DEVICE_FAULT;
          case ROOF_CLOSED -> PauseReason.ROOF_CLOSED;
          case LOCKED -> PauseReason.LOCKED;
          default -> PauseReason.FAILURE;
        };
    return new PauseException(reason, refused.getMessage());
  }

  public PauseReason reason() {
    return reason;
  }

  @Override
  public String getMessage() {
    return why;
  }
}

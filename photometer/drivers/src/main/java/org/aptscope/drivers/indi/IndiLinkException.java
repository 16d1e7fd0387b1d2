package org.aptscope.drivers.indi;

import java.io.IOException;

/** An INDI device cannot be used for now. */
public final class IndiLinkException extends IOException {
  private static final long serialVersionUID = 1L;

  /** Each calls for a different cure. */
  public enum Cause {
    NO_SERVER,
    WRONG_DEVICE,
    NO_REPLY,
    /** The driver has stopped, or has no contact with its hardware. */
    DISCONNECTED,
    BAD_VALUE
  }

  private final Cause reason;

  IndiLinkException(Cause reason, String message) {
    super(message);
    this.reason = reason;
  }

  public Cause reason() {
    return reason;
  }
}

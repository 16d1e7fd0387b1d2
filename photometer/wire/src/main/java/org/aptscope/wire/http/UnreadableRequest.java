package org.aptscope.wire.http;

/** A request that was not taken in. The protocol chooses the status. */
public final class UnreadableRequest extends RuntimeException {
  /** What was wrong with it. */
  public enum Reason {
    NOT_HTTP,
    HEAD_TOO_LARGE,
    BODY_TOO_LARGE
  }

  private static final long serialVersionUID = 1L;

  private final Reason reason;

  UnreadableRequest(Reason reason, String message) {
    super(message, null, false, false);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}

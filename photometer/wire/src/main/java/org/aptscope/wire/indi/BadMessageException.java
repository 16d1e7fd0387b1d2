package org.aptscope.wire.indi;

/** Input that is not INDI, or that is past a limit. */
public final class BadMessageException extends Exception {
  private static final long serialVersionUID = 1L;

  public BadMessageException(String why) {
    super(why, null, false, false);
  }
}

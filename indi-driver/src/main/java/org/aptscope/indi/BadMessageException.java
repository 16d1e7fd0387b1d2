package org.aptscope.indi;

/** Input that is not INDI, or that is past a limit. */
final class BadMessageException extends Exception {
  private static final long serialVersionUID = 1L;

  BadMessageException(String why) {
    super(why, null, false, false);
  }
}

package org.aptscope.indi;

/** Input that is not INDI, or that is past a limit. */
final class BadMessage extends Exception {
  private static final long serialVersionUID = 1L;

  BadMessage(String why) {
    super(why, null, false, false);
  }
}

package org.aptscope.reduction.minimum;

/** A light curve is readable but holds no eclipse that can be timed. The message says why. */
public final class NoMinimum extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NoMinimum(String message) {
    super(message);
  }
}

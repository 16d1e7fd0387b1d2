package org.aptscope.app.cli;

/** A command was understood but could not be done. Shown as one line, with exit status 1. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Failure(String message) {
    super(message);
  }

  public Failure(String message, Throwable cause) {
    super(message, cause);
  }
}

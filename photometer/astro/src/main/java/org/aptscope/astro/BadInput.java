package org.aptscope.astro;

/** Something that a user typed or saved cannot be used. The message names the cause and cure. */
public class BadInput extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public BadInput(String message) {
    super(message);
  }

  public BadInput(String message, Throwable cause) {
    super(message, cause);
  }
}

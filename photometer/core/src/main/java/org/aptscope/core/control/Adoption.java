package org.aptscope.core.control;

/** Whether a running server uses what a file says, and if not, when it will. */
public enum Adoption {
  IN_USE("in use now"),
  /** The file has only just been saved. */
  SOON("in use in a moment"),
  NEXT_RUN("in use from the next run"),
  AT_REST("in use once the mount is at rest"),
  UNLOCKED("in use when the lock ends"),
  MENDED("in use once the file is mended"),
  RESTART("in use after a restart"),
  /** By an option of {@code serve}, or for the site by a client. */
  OVERRIDDEN("not in use, as an option of serve or a client overrides it");

  private final String words;

  Adoption(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }
}

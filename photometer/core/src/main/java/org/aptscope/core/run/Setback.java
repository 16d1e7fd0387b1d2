package org.aptscope.core.run;

/** Something that pauses a run, which goes on by itself once it is over. */
final class Setback extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What it takes for the run to go on. */
  enum Cure {
    /** Whatever is in the way can be seen to go. */
    WAIT,
    /** Nothing shows whether it is over, so the run tries again, but not for ever. */
    TRY_AGAIN,
    /** The clock has to be confirmed, or to jump back. */
    CLOCK,
    /** The observer has to put it right and say so. */
    OBSERVER
  }

  private final Cure cure;
  private final String why;

  Setback(Cure cure, String why) {
    super(why, null, false, false);
    this.cure = cure;
    this.why = why;
  }

  Cure cure() {
    return cure;
  }

  @Override
  public String getMessage() {
    return why;
  }
}

package org.aptscope.core.run.procedure;

/** Something that pauses a run, which goes on by itself once it is over. */
public final class PauseException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What it takes for the run to go on. */
  public enum ResumePolicy {
    /** Whatever is in the way can be seen to go. */
    WAIT,
    /** Nothing shows whether it is over, so the run tries again, but not for ever. */
    TRY_AGAIN,
    /** The clock has to be confirmed, or to jump back. */
    CLOCK,
    /** The observer has to put it right and say so. */
    OBSERVER
  }

  private final ResumePolicy cure;
  private final String why;

  public PauseException(ResumePolicy cure, String why) {
    super(why, null, false, false);
    this.cure = cure;
    this.why = why;
  }

  public ResumePolicy cure() {
    return cure;
  }

  @Override
  public String getMessage() {
    return why;
  }
}

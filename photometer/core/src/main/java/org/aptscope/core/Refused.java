package org.aptscope.core;

/** Thrown inside the core by whatever refuses; front ends get it as an {@code Outcome}. */
public final class Refused extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private final Refusal reason;
  private final String explanation;

  /** The explanation is for the observer: the thing, the cause and the cure, in one line. */
  public Refused(Refusal reason, String explanation) {
    super(explanation, null, false, false);
    this.reason = reason;
    this.explanation = explanation;
  }

  public Refusal reason() {
    return reason;
  }

  @Override
  public String getMessage() {
    return explanation;
  }
}

package org.aptscope.core.setup;

import org.aptscope.astro.BadInput;

/** An answer that set-up cannot take, with the question that it was given to. */
public final class WrongAnswer extends BadInput {
  private static final long serialVersionUID = 1L;

  private final SetupQuestion question;

  WrongAnswer(SetupQuestion question, String message) {
    super(message);
    this.question = question;
  }

  public SetupQuestion question() {
    return question;
  }
}

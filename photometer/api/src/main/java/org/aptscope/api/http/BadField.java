package org.aptscope.api.http;

import org.aptscope.astro.BadInput;

/** Bad input in one field of a request, so that a form can show it at the right box. */
final class BadField extends BadInput {
  private static final long serialVersionUID = 1L;

  private final String field;
  private final String problem;

  /**
   * A refusal of one field.
   *
   * @param field its path in the request, such as {@code comparison.position}
   * @param problem the message without the names that lead to the field
   */
  BadField(String field, String problem, String message) {
    super(message);
    this.field = field;
    this.problem = problem;
  }

  String field() {
    return field;
  }

  String problem() {
    return problem;
  }
}

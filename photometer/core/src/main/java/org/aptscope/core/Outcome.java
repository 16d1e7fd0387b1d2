package org.aptscope.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The answer to a command. */
public sealed interface Outcome {
  Outcome DONE = new Done("", Map.of());

  String message();

  /** Accepted. A task gives its results as figures, named with their units. */
  record Done(String message, Map<String, Double> figures) implements Outcome {
    public Done {
      figures = Collections.unmodifiableMap(new LinkedHashMap<>(figures));
    }
  }

  /** Refused, with one line for the observer. */
  record Denied(Refusal reason, String message) implements Outcome {}

  static Outcome done(String message) {
    return new Done(message, Map.of());
  }

  static Outcome of(Refused refused) {
    return new Denied(refused.reason(), refused.getMessage());
  }
}

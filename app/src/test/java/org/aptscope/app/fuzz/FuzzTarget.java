package org.aptscope.app.fuzz;

import org.aptscope.astro.BadInput;
import org.aptscope.core.Refused;
import org.aptscope.reduction.minimum.NoMinimum;

/** One parser, with enough of what uses its result to show a value that should not have passed. */
record FuzzTarget(String name, Reader reader) {
  /** Work on an input. */
  interface Reader {
    void read(byte[] input) throws Exception;
  }

  /** Work that may be refused. */
  interface Step {
    void run() throws Exception;
  }

  /** Whether the input was accepted. Whatever this throws is a finding. */
  boolean accepts(byte[] input) throws Exception {
    boolean accepted = passes(() -> reader.read(input));
    LoggedFaults.rethrow();
    return accepted;
  }

  /** False after a clean refusal. */
  static boolean passes(Step step) throws Exception {
    try {
      step.run();
      return true;
    } catch (BadInput | Refused | NoMinimum refusal) {
      if (refusal.getMessage() == null || refusal.getMessage().isBlank()) {
        throw new AssertionError("a refusal gives no reason", refusal);
      }
      return false;
    }
  }

  @Override
  public String toString() {
    return name;
  }
}

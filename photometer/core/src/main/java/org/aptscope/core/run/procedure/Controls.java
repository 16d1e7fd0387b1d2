package org.aptscope.core.run.procedure;

import org.aptscope.core.Command;

/** A procedure's only way to move or switch anything: through the arbiter. */
public interface Controls {
  /** Starts a command, or throws {@code Refused}. */
  void execute(Command command);

  /** Parks as the safety shutdown does, whoever has the lock. Throws {@code Refused}. */
  void parkForSafety();

  /** Throws {@code Refused} if the arbiter would refuse the command now. Nothing is done. */
  void admit(Command command);
}

package org.aptscope.core.run.procedure;

import java.util.Optional;
import org.aptscope.core.Command;
import org.aptscope.core.roof.RoofState;

/** A procedure's only way to move or switch anything: through the arbiter. */
public interface Controls {
  /** Starts a command, or throws {@code Refused}. */
  void execute(Command command);

  /** Parks as the safety shutdown does, whoever has the lock. Throws {@code Refused}. */
  void parkForSafety();

  /**
   * Throws {@code Refused} if any rule that outranks a run forbids it to go on. Nothing is done.
   */
  void admitRun();

  /** Empty if there is none. */
  Optional<RoofState> roof();
}

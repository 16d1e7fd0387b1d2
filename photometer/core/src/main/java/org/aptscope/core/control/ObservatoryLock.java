package org.aptscope.core.control;

import org.aptscope.core.Caller;
import org.aptscope.core.Command;
import org.aptscope.core.CommandTable;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.task.Task;
import org.jspecify.annotations.Nullable;

/**
 * One client's claim on the telescope. It refuses other clients, and a run too, unless the holder
 * ordered that run and it has not paused since.
 */
final class ObservatoryLock {
  private @Nullable Caller holder;
  private @Nullable Caller runOwner;
  private boolean runPaused;

  @Nullable Caller holder() {
    return holder;
  }

  void addHandlers(CommandTable table) {
    table.on(ObservatoryCommand.Lock.class, (caller, lock) -> holder = caller);
    table.on(ObservatoryCommand.Unlock.class, (caller, unlock) -> holder = null);
  }

  void admit(Caller caller, Command command) {
    if (holder == null) {
      return;
    }
    // A procedure that is cut short must still be able to put back a setting that it changed.
    boolean allowed =
        caller.equals(Caller.RUN)
            ? command.effect() == Command.Effect.CONFIGURE
                || (holder.equals(runOwner) && !runPaused)
            : holder.equals(caller)
                || (command instanceof ObservatoryCommand.Unlock unlock && unlock.force());
    if (!allowed) {
      throw new Refused(
          Refusal.LOCKED,
          holder + " has locked the telescope; 'aptscope unlock --force' ends that");
    }
  }

  /** A person's command has been carried out. */
  void ordered(Caller caller, Command command) {
    if (command.effect() == Command.Effect.START_RUN
        || command instanceof Task
        || (command instanceof RunCommand.End && caller.equals(holder))) {
      runOwner = caller;
      runPaused = false;
    }
  }

  void follow(RunState run) {
    runPaused = holder != null && (runPaused || run.phase() == RunState.Phase.PAUSED);
  }
}

package org.aptscope.core.control;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.aptscope.core.Caller;
import org.aptscope.core.Command;
import org.aptscope.core.CommandTable;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.task.Task;
import org.jspecify.annotations.Nullable;

/**
 * One client's claim on the telescope. It refuses other clients, and keeps a run from starting to
 * move by itself. The holder's own run goes on until it pauses; if it was ordered before the lock,
 * only until the telescope is next at rest.
 */
final class ObservatoryLock {
  private @Nullable Caller holder;
  private @Nullable Caller runOwner;
  private boolean orderedUnderLock;
  private boolean runHeld;

  @Nullable Caller holder() {
    return holder;
  }

  boolean excludes(Caller caller) {
    return holder != null && !holder.equals(caller);
  }

  void addHandlers(CommandTable table, Supplier<RunState> run) {
    table.answering(
        ObservatoryCommand.Lock.class,
        (caller, lock) -> {
          orderedUnderLock &= holder != null;
          holder = caller;
          return CompletableFuture.completedFuture(
              run.get().phase() == RunState.Phase.IDLE
                  ? Outcome.DONE
                  : Outcome.done(
                      "locked; a run that is waiting, paused or another client's will not move until you unlock or resume it"));
        });
    table.on(ObservatoryCommand.Unlock.class, (caller, unlock) -> holder = null);
  }

  void admit(Caller caller, Command command) {
    if (holder == null) {
      return;
    }
    // A procedure that is cut short must still be able to put back a setting that it changed.
    boolean allowed =
        caller.equals(Caller.RUN)
            ? command.effect() == Command.Effect.CONFIGURE || (holder.equals(runOwner) && !runHeld)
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
      orderedUnderLock = holder != null;
      runHeld = false;
    }
  }

  void follow(RunState run, MountState mount) {
    boolean atRest = !mount.tracking() && !mount.isMoving();
    runHeld =
        holder != null
            && (runHeld || run.phase() == RunState.Phase.PAUSED || (atRest && !orderedUnderLock));
  }
}

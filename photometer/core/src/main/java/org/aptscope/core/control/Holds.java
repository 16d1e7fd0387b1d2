package org.aptscope.core.control;

import java.util.Map;
import org.aptscope.core.Caller;
import org.aptscope.core.Command;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.store.StateFile;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.task.Task;

/**
 * What a person has done that no automatic move may undo: a stop that interrupted one, and parking.
 * Both are kept on disk, since a restart is no person's order.
 */
final class Holds {
  private final StateFile file;
  private boolean stopped;
  private boolean parkedByObserver;
  private boolean movingAutomatically;
  private boolean wasUnparked;

  Holds(Context context) {
    file =
        new StateFile(context, "holds.state", "whether the observer stopped or parked the mount");
    file.read(
        values -> {
          stopped = values.flag("stopped");
          parkedByObserver = values.flag("parked_by_observer");
          return true;
        });
  }

  boolean isStopped() {
    return stopped;
  }

  /** Refuses an automatic move that would undo what a person did. */
  void admitAutomatic(Command command) {
    if (stopped
        && (command.effect() == Command.Effect.OPERATE || command instanceof MountCommand.Park)) {
      throw new Refused(
          Refusal.STOPPED, "an automatic move was stopped, and something may be caught");
    }
    if (parkedByObserver && command instanceof MountCommand.Unpark) {
      // Whoever parked it may have closed the shed over it too.
      throw new Refused(Refusal.PARKED, "the observer has parked the mount");
    }
  }

  /** {@code parkIsDue} says that the safety shutdown is parking, or is about to try again. */
  void stoppedByPerson(MountState mount, boolean parkIsDue) {
    set(stopped || parkIsDue || (movingAutomatically && mount.isMoving()), parkedByObserver);
  }

  void carriedOut(Caller caller, Command command) {
    if (beginsAMove(command)) {
      movingAutomatically = caller.isAutomatic();
    }
    if (caller.isAutomatic()) {
      return;
    }
    if (command instanceof MountCommand.Park) {
      set(false, true);
    } else if (command.effect() == Command.Effect.START_RUN) {
      set(false, false);
    } else if (beginsAMove(command)
        || command instanceof MountCommand.Unpark
        || command instanceof Task
        || command instanceof RunCommand.End) {
      set(false, parkedByObserver);
    }
  }

  private static boolean beginsAMove(Command command) {
    return command instanceof MountCommand.Goto
        || command instanceof MountCommand.Park
        || command instanceof MountCommand.GoHome
        || command instanceof MountCommand.Flip
        || command instanceof MountCommand.Jog
        || command instanceof MountCommand.MoveBy;
  }

  void follow(MountState mount) {
    if (!mount.connected()) {
      return;
    }
    if (!mount.isParkedOrParking()) {
      set(stopped, false);
    } else if (wasUnparked && mount.parked()) {
      // It has got there without a slew of ours, so by its own hand control or another program.
      set(stopped, true);
    }
    wasUnparked = !mount.isParkedOrParking();
  }

  private void set(boolean nowStopped, boolean nowParked) {
    if (stopped != nowStopped || parkedByObserver != nowParked) {
      stopped = nowStopped;
      parkedByObserver = nowParked;
      file.write(
          Map.of(
              "stopped",
              StateFile.flag(stopped),
              "parked_by_observer",
              StateFile.flag(parkedByObserver)));
    }
  }
}

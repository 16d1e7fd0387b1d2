package org.aptscope.core.control;

import java.time.Duration;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aptscope.core.Caller;
import org.aptscope.core.Command;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.store.StateFile;
import org.aptscope.core.roof.RoofCommand;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.task.Task;
import org.aptscope.core.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * What a person has done that no automatic move may undo. It is kept on disk, since a restart is no
 * person's order.
 */
final class Holds {
  private enum Hold {
    /** A stop interrupted an automatic move. */
    STOPPED,
    PARKED_BY_OBSERVER,
    /** A person paused the run, so it must not resume by itself after a restart either. */
    RUN_PAUSED;

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  // Stellarium sends a stop just before every goto, and nobody means anything by it.
  private static final long STOP_BEFORE_GOTO_NANOS = Duration.ofSeconds(1).toNanos();

  private static final long STOWING_NANOS = Duration.ofMinutes(2).toNanos();

  private record Stop(Caller caller, long nanos) {}

  private final Clock clock;
  private final StateFile file;
  private final Set<Hold> held = EnumSet.noneOf(Hold.class);
  private @Nullable Stop onlyStop;
  private boolean movingAutomatically;
  private boolean wasUnparked;
  private @Nullable Long stowedAt;

  Holds(Context context) {
    clock = context.clock();
    file =
        new StateFile(context, "holds.state", "whether the observer stopped or parked the mount");
    file.read(
            values ->
                Stream.of(Hold.values())
                    .filter(hold -> values.has(hold.key()) && values.flag(hold.key()))
                    .toList())
        .ifPresent(held::addAll);
  }

  boolean isStopped() {
    return held.contains(Hold.STOPPED);
  }

  /** Refuses an automatic move that would undo what a person did. */
  void admitAutomatic(Caller caller, Command command) {
    if (isStopped()
        && (command.effect() == Command.Effect.OPERATE
            || command instanceof MountCommand.Park
            || command instanceof MountCommand.GoBack)) {
      throw new Refused(
          Refusal.STOPPED, "an automatic move was stopped, and something may be caught");
    }
    if (command instanceof MountCommand.Park && isStowing()) {
      throw new Refused(Refusal.STOPPED, "the observer is stowing it");
    }
    if (held.contains(Hold.PARKED_BY_OBSERVER) && beginsObserving(command)) {
      // Whoever parked it may have closed the shed over it too.
      throw new Refused(Refusal.PARKED, "the observer has parked the mount");
    }
    if (held.contains(Hold.RUN_PAUSED) && caller.equals(Caller.RUN) && beginsObserving(command)) {
      throw new Refused(Refusal.STOPPED, "the observer had paused the run");
    }
  }

  /**
   * {@code moveIsDue} says that a safety park, a move of the roof or a night's run is under way, or
   * will come unasked.
   */
  void stoppedByPerson(Caller caller, MountState before, boolean moveIsDue) {
    onlyStop = isStopped() ? null : new Stop(caller, clock.nanos());
    if (moveIsDue || (movingAutomatically && before.isMoving())) {
      set(Hold.STOPPED, true);
    }
  }

  /** A person's goto was refused, so a stop that only led up to it must not keep the mount out. */
  void gotoRefused(Caller caller) {
    if (onlyStop != null
        && onlyStop.caller.equals(caller)
        && clock.nanos() - onlyStop.nanos < STOP_BEFORE_GOTO_NANOS) {
      set(Hold.STOPPED, false);
    }
  }

  /** From the moment a stray slew is stopped, the motion is aptscope's own, whoever began it. */
  void returnIsDue() {
    movingAutomatically = true;
  }

  /** A person has unparked a mount to stow it by jogs, which another rough park would undo. */
  void beginStowing() {
    stowedAt = clock.nanos();
  }

  private boolean isStowing() {
    return stowedAt != null && clock.nanos() - stowedAt < STOWING_NANOS;
  }

  void carriedOutAutomatically(Command command) {
    movingAutomatically |= beginsAMove(command);
  }

  /** A person's command has been carried out, and has left the run in this state. */
  void ordered(Command command, MountState before, RunState run) {
    boolean startsRun = command.effect() == Command.Effect.START_RUN;
    // Clients unpark on connecting, whether or not the mount is parked.
    boolean unparks = command instanceof MountCommand.Unpark && before.isParkedOrParking();
    movingAutomatically &= !beginsAMove(command);
    if ((command instanceof MountCommand.Jog || command instanceof MountCommand.KeepJogging)
        && isStowing()) {
      beginStowing();
    } else if (command instanceof MountCommand.Sync || command instanceof MountCommand.Park) {
      stowedAt = null;
    }
    if (startsRun
        || unparks
        || beginsAMove(command)
        || command instanceof Task
        || command instanceof RoofCommand
        || command instanceof RunCommand.End) {
      set(Hold.STOPPED, false);
    }
    if (startsRun || command instanceof MountCommand.Park) {
      set(Hold.PARKED_BY_OBSERVER, !startsRun);
    }
    PauseReason pause = run.pauseReason();
    if (startsRun || (pause != null && pause.policy() == PauseReason.ResumePolicy.OBSERVER)) {
      set(Hold.RUN_PAUSED, !startsRun);
    }
  }

  private static boolean beginsObserving(Command command) {
    return command instanceof MountCommand.Unpark || command instanceof RoofCommand.Open;
  }

  private static boolean beginsAMove(Command command) {
    return command instanceof MountCommand.Goto
        || command instanceof MountCommand.Park
        || command instanceof MountCommand.GoHome
        || command instanceof MountCommand.FindSensors
        || command instanceof MountCommand.Suppose
        || command instanceof MountCommand.Flip
        || command instanceof MountCommand.Jog
        || command instanceof MountCommand.MoveBy;
  }

  void follow(MountState mount) {
    if (!mount.connected()) {
      return;
    }
    if (!mount.isParkedOrParking()) {
      set(Hold.PARKED_BY_OBSERVER, false);
    } else if (wasUnparked && mount.parked()) {
      // It has got there without a slew of ours, so by its own hand control or another program.
      set(Hold.PARKED_BY_OBSERVER, true);
    }
    wasUnparked = !mount.isParkedOrParking();
  }

  private void set(Hold hold, boolean holds) {
    if (holds ? held.add(hold) : held.remove(hold)) {
      file.write(
          Stream.of(Hold.values())
              .collect(Collectors.toMap(Hold::key, each -> StateFile.flag(held.contains(each)))));
    }
  }
}

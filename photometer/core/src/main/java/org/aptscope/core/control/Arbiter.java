package org.aptscope.core.control;

import java.util.concurrent.CompletableFuture;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Caller;
import org.aptscope.core.Command;
import org.aptscope.core.Command.Effect;
import org.aptscope.core.CommandTable;
import org.aptscope.core.Context;
import org.aptscope.core.Equipment;
import org.aptscope.core.Outcome;
import org.aptscope.core.Polled;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.pmt.Pmt;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.roof.RoofCommand;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.Prompt;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.commission.ApplyCommissioning;
import org.aptscope.core.run.lifecycle.Runner;
import org.aptscope.core.run.task.Task;
import org.aptscope.core.settings.SiteSettings;
import org.jspecify.annotations.Nullable;

/**
 * The one way to move anything or to change the voltage, for clients, the handbox, a run and the
 * safety shutdown alike. In order of rank: a stop, safety, the lock, a run, and other clients.
 */
final class Arbiter implements Polled {
  private final Context context;
  private final Equipment equipment;
  private final Interlocks interlocks;
  private final Runner runner;
  private final @Nullable RoofControl roof;
  private final CommandTable handlers;
  private final Holds holds;
  private final ObservatoryLock lock = new ObservatoryLock();
  private final CommandLog log;

  Arbiter(
      Context context,
      Equipment equipment,
      Interlocks interlocks,
      Runner runner,
      @Nullable RoofControl roof,
      CommandTable handlers) {
    this.roof = roof;
    this.context = context;
    this.equipment = equipment;
    this.interlocks = interlocks;
    this.runner = runner;
    this.handlers = handlers;
    holds = new Holds(context);
    log = new CommandLog(context);
    lock.addHandlers(handlers, runner::state);
  }

  @Nullable Caller lockHolder() {
    return lock.holder();
  }

  /** Whether a person's stop holds automatic moves. */
  boolean isStopped() {
    return holds.isStopped();
  }

  /** A person's command. The result completes on the owner thread, and never fails. */
  CompletableFuture<Outcome> request(Caller caller, Command command) {
    CompletableFuture<Outcome> outcome;
    try {
      if (command instanceof RoofCommand && roof == null) {
        // Or bad weather would be given as the reason.
        throw Refused.noRoof();
      }
      if (needsMount(command)) {
        equipment.requireMount();
      }
      admit(caller, command);
      MountState before = equipment.mount().state();
      boolean stows = unparksToStow(caller, command);
      outcome = handlers.dispatch(caller, command);
      if (stows) {
        holds.beginStowing();
      }
      if (command.effect() == Effect.START_RUN) {
        // It may yet be refused, once its files have been read.
        outcome =
            outcome.thenApply(
                begun -> {
                  accepted(caller, command, before);
                  return begun;
                });
      } else {
        accepted(caller, command, before);
      }
    } catch (RuntimeException e) {
      outcome = CompletableFuture.failedFuture(e);
    }
    return outcome.exceptionally(thrown -> denied(caller, command, thrown));
  }

  /** A stop is always taken, since it also pauses a run and ends a task. */
  private static boolean needsMount(Command command) {
    return (command instanceof MountCommand && !(command instanceof MountCommand.Stop))
        || command instanceof Task.Search
        || command instanceof Task.Centre
        || command instanceof Task.Commission
        || command instanceof ApplyCommissioning;
  }

  /** A command of a run or of the safety shutdown. Throws {@link Refused}. */
  void execute(Caller automatic, Command command) {
    admit(automatic, command);
    handlers.dispatch(automatic, command);
    holds.carriedOutAutomatically(command);
    carriedOut(command);
  }

  /** Throws {@link Refused} if the command may not be carried out now. */
  private void admit(Caller caller, Command command) {
    Effect effect = command.effect();
    if (effect == Effect.STOP || effect == Effect.FINISH) {
      return;
    }
    if (unparksToStow(caller, command)) {
      lock.admit(caller, command);
      return;
    }
    if (caller.isAutomatic()) {
      holds.admitAutomatic(caller, command);
    }
    interlocks.requireSafe(command);
    if (!caller.equals(Caller.SAFETY)) {
      lock.admit(caller, command);
    }
    if (!caller.isAutomatic()) {
      requireNoRun(command);
    }
    if (!caller.isOwn()) {
      requirePermission(command);
    }
    interlocks.admit(command);
    if (roof != null) {
      roof.admit(caller, command);
    }
  }

  /** After a power cut, a mount may have parked too roughly for the roof to close over it. */
  private boolean unparksToStow(Caller caller, Command command) {
    MountState mount = equipment.mount().state();
    return command instanceof MountCommand.Unpark
        && caller.isOwn()
        && !caller.isAutomatic()
        && mount.parked()
        && !mount.trusted()
        && roof != null
        && roof.waitsForTheMount();
  }

  /** Throws {@link Refused} unless a run may go on: open the roof if need be, and unpark. */
  void admitRun() {
    equipment.mount().requireAlignedHere();
    equipment
        .parkConflictUnderRoof()
        .ifPresent(
            why -> {
              throw new Refused(Refusal.ROOF_CLOSED, why);
            });
    admit(
        Caller.RUN,
        roof == null || roof.state().staysOpen()
            ? new MountCommand.Unpark()
            : new RoofCommand.Open(false));
    interlocks.requireFairWeather();
  }

  private void requireNoRun(Command command) {
    RunState run = runner.state();
    MountState mount = equipment.mount().state();
    // Clients send these before each goto and on connecting.
    boolean changesNothing =
        (command instanceof MountCommand.Track && mount.tracking())
            || (command instanceof MountCommand.Unpark && !mount.isParkedOrParking());
    Prompt prompt = run.prompt();
    boolean centres =
        prompt != null
            && prompt.kind() == Prompt.Kind.CENTRE
            && (command instanceof MountCommand.Jog || command instanceof MountCommand.Guide);
    boolean disturbs =
        command.effect() == Effect.CONFIGURE
            || (command.effect() == Effect.OPERATE && !changesNothing && !centres);
    if (run.isActive() && disturbs) {
      throw new Refused(
          Refusal.RUN_ACTIVE,
          (run.programme() == null ? "a procedure" : "a run of " + run.programme())
              + " has the telescope; stop or pause it first");
    }
  }

  /** What a standard device's client may do only if the settings say so, or not at all. */
  private void requirePermission(Command command) {
    Pmt pmt = equipment.pmt();
    if (command instanceof MountCommand.Sync sync && sync.force()) {
      throw new Refused(Refusal.NOT_ALLOWED, "only 'aptscope sync --force' may force a sync");
    }
    if (command instanceof ObservatoryCommand.SetSite
        && !context.settings().get(SiteSettings.CLIENTS_MAY_SET)) {
      throw new Refused(
          Refusal.NOT_ALLOWED,
          "the site comes from location.csv, unless "
              + SiteSettings.CLIENTS_MAY_SET.key()
              + " is set");
    }
    if (pmt != null
        && pmt.isRaisedBy(command)
        && !context.settings().get(PmtSettings.CLIENTS_MAY_RAISE)) {
      throw new Refused(
          Refusal.NOT_ALLOWED,
          "this client may lower the voltage but not raise it; use 'aptscope hv', or set "
              + PmtSettings.CLIENTS_MAY_RAISE.key());
    }
  }

  private void accepted(Caller caller, Command command, MountState before) {
    log.accepted(caller, command);
    boolean stoppedRoof = roof != null && roof.ordered(command);
    if (command instanceof MountCommand.Stop) {
      runner.interrupt(PauseReason.STOPPED, "stopped by " + caller);
      // A night's run would otherwise begin by itself, with something caught.
      boolean stoppedSlew =
          runner.state().everyNight() && before.motion() == MountState.Motion.SLEWING;
      holds.stoppedByPerson(
          caller,
          before,
          stoppedRoof || stoppedSlew || (interlocks.hazard().isPresent() && !before.parked()));
    } else if (command instanceof MountCommand.Park) {
      runner.interrupt(PauseReason.PARKED, "parked by " + caller);
    } else if (command instanceof RoofCommand.Close) {
      runner.interrupt(PauseReason.PARKED, "the roof was closed by " + caller);
    } else if (command instanceof MountCommand.Track track
        && !track.on()
        && (before.tracking() || (before.isMoving() && runner.state().isActive()))) {
      runner.interrupt(PauseReason.TRACKING_OFF, "tracking switched off by " + caller);
    } else if (command instanceof PmtCommand && command.effect() == Effect.STOP) {
      runner.interrupt(PauseReason.VOLTAGE_OFF, "voltage switched off by " + caller);
    }
    lock.ordered(caller, command);
    // Anyone may end a run, but that must not set a telescope moving that another has stopped and
    // locked.
    if (!(command instanceof RunCommand.End && lock.excludes(caller))) {
      holds.ordered(command, before, runner.state());
    }
    carriedOut(command);
  }

  private void carriedOut(Command command) {
    interlocks.carriedOut(command);

    holds.follow(equipment.mount().state());
  }

  private Outcome denied(Caller caller, Command command, Throwable thrown) {
    Throwable cause = Refused.unwrap(thrown);
    if (cause instanceof BadInput) {
      cause = new Refused(Refusal.INVALID_VALUE, String.valueOf(cause.getMessage()));
    }
    if (cause instanceof Refused refused) {
      if (command instanceof MountCommand.Goto && refused.reason() != Refusal.LOCKED) {
        holds.gotoRefused(caller);
      }
      log.refused(caller, command, refused);
      return Outcome.of(refused);
    }
    return new Outcome.Denied(
        Refusal.FAILED, context.events().internalFault(command.describe(), cause));
  }

  /** Begun on the turn in which the mount comes to rest, so that no client sees it idle between. */
  private void goBackIfDue() {
    if (!equipment.mount().isGoingBack()) {
      return;
    }
    holds.returnIsDue();
    if (!equipment.mount().state().isMoving()) {
      try {
        execute(Caller.SAFETY, new MountCommand.GoBack());
      } catch (Refused e) {
        execute(Caller.SAFETY, new MountCommand.Stop());
        context.events().error("the mount is left past a limit: " + e.getMessage());
      }
    }
  }

  @Override
  public void poll() {
    goBackIfDue();
    holds.follow(equipment.mount().state());
    lock.follow(runner.state(), equipment.mount().state());
    log.poll();
  }
}

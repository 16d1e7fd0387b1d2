package org.aptscope.core.control;

import java.util.Optional;
import java.util.function.Consumer;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Caller;
import org.aptscope.core.Command;
import org.aptscope.core.Context;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.pmt.BrightObjects;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.task.Task;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.core.wheel.WheelCommand;
import org.jspecify.annotations.Nullable;

/** Decides who may do what, and hands each command to its part. */
final class Arbiter {
  private final Context context;
  private final Parts parts;
  private final CommandLog log;
  private final ClockGuard clockGuard;
  private final Runnable shutdown;
  private @Nullable Caller lockHolder;

  Arbiter(Context context, Parts parts, CommandLog log, Runnable shutdown) {
    this.context = context;
    this.log = log;
    clockGuard = new ClockGuard(context, parts);
    this.parts = parts;
    this.shutdown = shutdown;
  }

  @Nullable Caller lockHolder() {
    return lockHolder;
  }

  /** Gives {@code done} the outcome: at once, or for a task when it has ended. */
  void dispatch(Caller caller, Command command, Consumer<Outcome> done) {

    try {
      admit(caller, command);
      Optional<Outcome> outcome = carryOut(caller, command, done);
      clockGuard.carriedOut(command);
      log.accepted(caller, command);
      outcome.ifPresent(done);
    } catch (Refused e) {
      refuse(caller, command, e, done);
    } catch (BadInput e) {
      refuse(
          caller,
          command,
          new Refused(Refusal.INVALID_VALUE, String.valueOf(e.getMessage())),
          done);
    }
  }

  private void refuse(Caller caller, Command command, Refused why, Consumer<Outcome> done) {
    log.refused(caller, command, why);
    done.accept(Outcome.of(why));
  }

  private void admit(Caller caller, Command command) {
    if (command.makesSafe()
        || command instanceof WheelCommand.Confirm
        || command instanceof MountCommand.KeepJogging) {
      return;
    }
    boolean breaksLock = command instanceof ObservatoryCommand.Unlock unlock && unlock.force();
    if (lockHolder != null && !lockHolder.equals(caller) && !breaksLock) {
      throw new Refused(
          Refusal.LOCKED,
          lockHolder + " has locked the telescope; 'aptscope unlock --force' ends that");
    }
    RunState run = parts.runner.state();
    if (run.isActive() && disturbsRun(command)) {
      throw new Refused(
          Refusal.RUN_ACTIVE,
          (run.programme() == null ? "a procedure" : "a run of " + run.programme())
              + " has the telescope; stop or pause it first");
    }
    if (command instanceof PmtCommand.Power || command instanceof MountCommand.Unpark) {
      parts
          .weather
          .unsafe()
          .ifPresent(
              why -> {
                throw new Refused(Refusal.UNSAFE_WEATHER, why);
              });
    }
    if (command instanceof MountCommand.Sync sync && sync.force() && !caller.isOwn()) {
      throw new Refused(Refusal.NOT_ALLOWED, "only 'aptscope sync --force' may force a sync");
    }
    clockGuard.admit(command);
    if (command instanceof MountCommand.Goto go && parts.pmt.state().on()) {
      BrightObjects.hazard(context, go.target().observed(context.skyNow()))
          .ifPresent(
              hazard -> {
                throw hazard;
              });
    }
  }

  private boolean disturbsRun(Command command) {
    if (command instanceof MountCommand.Track track) {
      return track.on() != parts.mount.state().tracking();
    }
    if (command instanceof MountCommand.Unpark) {
      return parts.mount.state().parked();
    }
    return command instanceof MountCommand
        || command instanceof WheelCommand
        || (command instanceof PmtCommand && !(command instanceof PmtCommand.ResetTrip))
        || command instanceof ObservatoryCommand.SetSite
        || command instanceof ObservatoryCommand.Send;
  }

  private Optional<Outcome> carryOut(Caller caller, Command command, Consumer<Outcome> done) {
    if (command instanceof Task task) {
      parts.runner.begin(task, done);
      return Optional.empty();
    }
    if (command instanceof RunCommand run) {
      return Optional.of(parts.runner.execute(run));
    }
    if (command instanceof ObservatoryCommand own) {
      return Optional.of(execute(caller, own));
    }
    if (command instanceof MountCommand move) {
      if (move instanceof MountCommand.Stop) {
        parts.runner.interrupt("stopped by " + caller);
      }
      parts.mount.execute(caller, move);
    } else if (command instanceof PmtCommand voltage) {
      if (voltage.makesSafe()) {
        parts.runner.interrupt("voltage switched off by " + caller);
      }
      parts.pmt.execute(caller, voltage);
    } else if (command instanceof WheelCommand filter) {
      parts.wheel.execute(filter);
    } else {
      throw new Refused(Refusal.UNSUPPORTED, "no part takes this command");
    }
    return Optional.of(Outcome.DONE);
  }

  private Outcome execute(Caller caller, ObservatoryCommand command) {
    if (command instanceof ObservatoryCommand.Lock) {
      lockHolder = caller;
    } else if (command instanceof ObservatoryCommand.Unlock) {
      lockHolder = null;
    } else if (command instanceof ObservatoryCommand.SetSite set) {
      if (!caller.isOwn() && !context.settings().get(SiteSettings.CLIENTS_MAY_SET)) {
        throw new Refused(
            Refusal.NOT_ALLOWED,
            "the site comes from location.csv, unless "
                + SiteSettings.CLIENTS_MAY_SET.key()
                + " is set");
      }
      context.moveTo(set.site());
    } else if (command instanceof ObservatoryCommand.ConfirmClock) {
      parts.clockWatch.confirm();
    } else if (command instanceof ObservatoryCommand.Send send) {
      return Outcome.done(parts.board.sendRaw(send.frame()));
    } else {
      shutdown.run();
    }
    return Outcome.DONE;
  }
}

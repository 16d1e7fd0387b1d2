package org.aptscope.core.control;

import java.time.Duration;
import java.util.function.Consumer;
import org.aptscope.core.Caller;
import org.aptscope.core.Command;
import org.aptscope.core.Context;
import org.aptscope.core.Event;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountCommand;

/**
 * Logs commands. Each kind has a rate limit of its own, so that a flood of stops or of refusals
 * neither pushes the night's history out of the log nor hides who moved the telescope.
 */
final class CommandLog {
  private final Context context;
  private final RateLimit refusals = new RateLimit("refusals", 50, Duration.ofSeconds(30));
  private final RateLimit stops = new RateLimit("stops", 50, Duration.ofSeconds(30));
  private final RateLimit others = new RateLimit("commands", 200, Duration.ofSeconds(2));

  CommandLog(Context context) {
    this.context = context;
  }

  void accepted(Caller caller, Command command) {
    // These come several times a second in ordinary use.
    boolean routine =
        command instanceof MountCommand.KeepJogging || command instanceof MountCommand.Guide;
    // That one logs each value that it changes.
    if (!routine && !(command instanceof ObservatoryCommand.Reconfigure)) {
      boolean stop = command.makesSafe() && !(command instanceof MountCommand.EndJog);
      (stop ? stops : others)
          .write(
              caller + ": " + command.describe(),
              line -> context.events().notice(Event.Level.INFO, Event.Topic.COMMAND, caller, line));
    }
  }

  void refused(Caller caller, Command command, Refused why) {
    refusals.write(
        caller + ": " + command.describe() + ": refused: " + why.getMessage(),
        line -> context.events().notice(Event.Level.WARNING, Event.Topic.REFUSAL, caller, line));
  }

  void poll() {
    refusals.sumUp();
    stops.sumUp();
    others.sumUp();
  }

  /** So many lines at once, and after that one in each interval. */
  private final class RateLimit {
    private final String kind;
    private final long burstNanos;
    private final long intervalNanos;
    // Each line adds one interval to this, and time that passes takes it off again.
    private long usedNanos;
    private long updatedAt;
    private long leftOut;
    private String lastLeftOut = "";

    RateLimit(String kind, int burst, Duration interval) {
      this.kind = kind;
      intervalNanos = interval.toNanos();
      burstNanos = burst * intervalNanos;
    }

    void write(String line, Consumer<String> log) {
      if (leftOut == 0 && tryAcquire()) {
        log.accept(line);
      } else {
        leftOut++;
        lastLeftOut = line;
      }
    }

    void sumUp() {
      if (leftOut > 0 && tryAcquire()) {
        context
            .events()
            .warn(kind + " came too fast to log: " + leftOut + ", the last being " + lastLeftOut);
        leftOut = 0;
      }
    }

    private boolean tryAcquire() {
      long now = context.clock().nanos();
      usedNanos = usedNanos == 0 ? 0 : Math.max(0, usedNanos - (now - updatedAt));
      updatedAt = now;
      if (usedNanos + intervalNanos > burstNanos) {
        return false;
      }
      usedNanos += intervalNanos;
      return true;
    }
  }
}

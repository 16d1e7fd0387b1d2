package org.aptscope.core.run.lifecycle;

import java.time.Duration;
import java.util.Map;
import org.aptscope.core.Context;
import org.aptscope.core.Event;
import org.aptscope.core.mount.store.StateFile;
import org.aptscope.core.roof.RoofState;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.procedure.Instruments;
import org.jspecify.annotations.Nullable;

/** Tells the owner of a restart after a crash, and once of each thing that holds up observing. */
final class RunAlerts {
  /** What may well clear by itself is given so long. */
  private static final long GRACE_NANOS = Duration.ofMinutes(10).toNanos();

  private final Instruments instruments;
  private final Context context;

  /** It is there from the start until an orderly exit. */
  private final StateFile running;

  private boolean crashUntold;
  private @Nullable PauseReason obstacle;
  private long since;
  private @Nullable PauseReason told;

  RunAlerts(Instruments instruments) {
    this.instruments = instruments;
    context = instruments.context();
    running = new StateFile(context, "running.state", "the sign of a crash");
    crashUntold = running.read(values -> true).isPresent();
    if (!crashUntold) {
      running.write(Map.of("running", StateFile.flag(true)));
    }
  }

  boolean hasCrashToTell() {
    return crashUntold;
  }

  /** Not done on construction, when nobody listens yet. */
  void tellOfCrash(RunState run, boolean resumes) {
    crashUntold = false;
    String next =
        resumes
            ? "; the run goes on by itself if it can"
            : run.resumable()
                ? "; " + run.detail()
                : run.everyNight() ? "; every night is still observed" : "";
    context
        .events()
        .alert(
            Event.Alert.Kind.RESTARTED,
            "aptscope has started again after a crash or a power cut" + next);
  }

  /** {@code resumes} says that a run which was cut short is waiting to go on unasked. */
  void follow(RunState run, boolean resumes) {
    boolean awaitsStart = resumes || (run.everyNight() && run.phase() == RunState.Phase.IDLE);
    PauseReason now = awaitsStart ? obstacleToStarting() : run.pauseReason();
    if (now != obstacle) {
      obstacle = now;
      since = context.clock().nanos();
    }
    long lasted = context.clock().nanos() - since;
    if (now == null) {
      // A fault that comes and goes is one change.
      told = lasted > GRACE_NANOS || run.phase() == RunState.Phase.COUNTING ? null : told;
    } else if (now != told && needsPerson(now, lasted > GRACE_NANOS)) {
      told = now;
      context
          .events()
          .alert(
              Event.Alert.Kind.NEEDS_PERSON,
              awaitsStart
                  ? "no run can begin: "
                      + instruments.equipment().problem().orElseGet(instruments.clockWatch()::doubt)
                  : "the run is paused: " + run.detail());
    }
  }

  private @Nullable PauseReason obstacleToStarting() {
    if (instruments.equipment().problem().isPresent()) {
      return PauseReason.NOT_CONNECTED;
    }
    return instruments.clockWatch().isDoubtful() ? PauseReason.CLOCK_DOUBTFUL : null;
  }

  private boolean needsPerson(PauseReason reason, boolean hasLasted) {
    return switch (reason) {
      case WEATHER, FAILURE -> false;
      case ROOF_CLOSED ->
          instruments.controls().roof().filter(RoofState::keptClosed).isPresent()
              || instruments.equipment().parkConflictUnderRoof().isPresent();
      case REQUESTED, LOCKED, DEVICE_FAULT, NOT_CONNECTED, CLOCK_DOUBTFUL -> hasLasted;
      case STOPPED,
          PARKED,
          TRACKING_OFF,
          VOLTAGE_OFF,
          POSITION_UNTRUSTED,
          TIMED_OUT,
          REPEATED_FAILURE,
          INTERNAL_FAULT,
          TRIPPED,
          DISK_FULL ->
          true;
    };
  }

  void exitedInOrder() {
    if (!crashUntold) {
      running.delete();
    }
  }
}

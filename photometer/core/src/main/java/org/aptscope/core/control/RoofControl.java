package org.aptscope.core.control;

import java.time.Duration;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.aptscope.core.Caller;
import org.aptscope.core.Command;
import org.aptscope.core.CommandTable;
import org.aptscope.core.Context;
import org.aptscope.core.Equipment;
import org.aptscope.core.Polled;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.control.RoofMemory.Claim;
import org.aptscope.core.device.Enclosure;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.roof.RoofCommand;
import org.aptscope.core.roof.RoofPosition;
import org.aptscope.core.roof.RoofSettings;
import org.aptscope.core.roof.RoofState;
import org.aptscope.core.roof.RoofState.Step;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.RunState;
import org.jspecify.annotations.Nullable;

/**
 * Decides when the roof closes and whether it may open, and tells the owner. Only an {@link
 * RoofCommand.Open} that the arbiter has admitted opens it.
 */
final class RoofControl implements Polled {
  /** What it needs of the rest of the control loop. */
  interface Surroundings {
    /** Gives a command to the arbiter with the rank of the safety shutdown. */
    void executeForSafety(Command command);

    Optional<Hazard> hazard();

    /** False if the weather counts as unsafe only because aptscope has just started. */
    boolean weatherHasBeenBad();

    RunState run();

    /** Whether a person's stop holds automatic moves. */
    boolean isStopped();

    boolean isLocked();
  }

  private enum Cause {
    WEATHER,
    DEVICE,
    /** Dawn, the end of the work, a person's order or an exit: it does not go away again. */
    FINAL
  }

  private record Closing(Cause cause, String why) {}

  // Long enough for a run to resume after a restart, or for a cable to be put back.
  private static final long UNUSED_NANOS = Duration.ofMinutes(2).toNanos();
  private static final long AFTER_FAILURE_NANOS = Duration.ofMinutes(10).toNanos();
  private static final Set<PauseReason> FAILURES =
      EnumSet.of(
          PauseReason.NOT_CONNECTED,
          PauseReason.TRIPPED,
          PauseReason.DISK_FULL,
          PauseReason.TIMED_OUT,
          PauseReason.REPEATED_FAILURE,
          PauseReason.INTERNAL_FAULT);

  private final Context context;
  private final boolean isManual;
  private final Surroundings around;
  private final RoofReading reading;
  private final RoofInterlock interlock;
  private final RoofSequence sequence;
  private final RoofMemory memory;
  private final DawnWatch dawn;
  private final RoofAlerts alerts;
  private @Nullable Closing closing;
  private @Nullable String failure;
  private boolean wasOpen;
  private long failedAt;
  private long lastSafe;
  private long lastUsed;

  RoofControl(
      Context context,
      Equipment equipment,
      Enclosure roof,
      RoofReading reading,
      Surroundings around) {
    this.context = context;
    this.around = around;
    this.reading = reading;
    isManual = !equipment.hasMount();
    interlock = new RoofInterlock(context, equipment, reading, around::executeForSafety);
    sequence =
        new RoofSequence(context, equipment, roof, reading, interlock, around::executeForSafety);
    memory = new RoofMemory(context);
    dawn = new DawnWatch(context);
    alerts = new RoofAlerts(context);
    lastSafe = context.clock().nanos();
    lastUsed = lastSafe;
  }

  RoofState state() {
    String problem =
        Optional.ofNullable(sequence.problem())
            .or(reading::failure)
            .or(this::recentFailure)
            .orElse(null);
    return new RoofState(
        reading.position(), sequence.step(), problem, memory.is(Claim.CLOSED_BY_OBSERVER));
  }

  private Optional<String> recentFailure() {
    return Optional.ofNullable(failure).filter(why -> now() - failedAt < AFTER_FAILURE_NANOS);
  }

  /** Why the roof is not closed although it should be, or null. It needs a person. */
  @Nullable String alarm() {
    return alerts.alarm();
  }

  /** Whether the weather cannot reach the telescope, and a park might hit the roof. */
  boolean shelters() {
    return reading.position() == RoofPosition.CLOSED && (isManual || !interlock.cannotTouch());
  }

  /** Whether it is open, and would close but for where the mount is. */
  boolean waitsForTheMount() {
    return sequence.step() == Step.PARKING
        && sequence.problem() != null
        && reading.position() == RoofPosition.OPEN;
  }

  void addHandlers(CommandTable table) {
    table.on(RoofCommand.Open.class, this::open);
    table.on(RoofCommand.Close.class, this::close);
  }

  /** Refuses what the roof forbids, and an order that the roof cannot take now. */
  void admit(Caller caller, Command command) {
    interlock.admit(command, sequence.step());
    if (command instanceof RoofCommand.Open open && !state().staysOpen()) {
      Optional<String> objection = caller.isAutomatic() ? objectionToARun() : Optional.empty();
      if (objection.isEmpty()
          && !open.force()
          && reading.position() != RoofPosition.OPEN
          && sequence.step() != Step.OPENING) {
        objection =
            interlock
                .obstruction()
                .map(
                    why ->
                        reading.position().describe()
                            + ", and "
                            + why
                            + "; if the roof will clear it, 'aptscope roof open --force'");
      }
      if (objection.isPresent()) {
        throw new Refused(Refusal.ROOF_CLOSED, objection.get());
      }
    }
  }

  private Optional<String> objectionToARun() {
    if (memory.is(Claim.CLOSED_BY_OBSERVER)) {
      return Optional.of("the observer has closed the roof; 'aptscope roof open' opens it");
    }
    if (closing != null) {
      return Optional.of("the roof is closing, as " + closing.why);
    }

    if (recentFailure().isPresent()) {
      return Optional.of("the roof stays closed for a while, as " + failure);
    }
    return dawn.isNear() && sequence.step() != Step.OPENING
        ? Optional.of("dawn is too near to open the roof; see " + RoofSettings.LEAST_NIGHT.key())
        : Optional.empty();
  }

  private void open(Caller caller, RoofCommand.Open open) {
    if (!caller.isAutomatic()) {
      memory.release(Claim.CLOSED_BY_OBSERVER);
    } else if (!isManual) {
      memory.set(Claim.OPENED_FOR_RUN);
    }
    closing = null;
    failure = null;
    lastUsed = now();
    sequence.open(open.force());
  }

  private void close(Caller caller, RoofCommand.Close close) {
    if (caller.isAutomatic()) {
      // A run leaves a roof alone that it never used.
      if (memory.is(Claim.OPENED_FOR_RUN)) {
        beginClosing(Cause.FINAL, "the run has ended");
      }
      return;
    }
    memory.set(Claim.CLOSED_BY_OBSERVER);
    failure = null;
    if (isExposed()) {
      closing = new Closing(Cause.FINAL, caller + " has ordered it");
      sequence.close(close.force());
    }
  }

  /** A person's command has been carried out. True if it was a stop that held the roof up. */
  boolean ordered(Command command) {
    if (command.effect() == Command.Effect.START_RUN) {
      memory.release(Claim.CLOSED_BY_OBSERVER);
      failure = null;
    }
    if (!(command instanceof MountCommand.Stop)) {
      return false;
    }
    boolean busy = sequence.step() != Step.NONE;
    sequence.halt();
    return busy;
  }

  @Override
  public void poll() {
    boolean isOpen = reading.wasLastSeenOpen();
    Optional<Hazard> hazard = around.hazard();
    if (wasOpen && !isOpen && closing == null && sequence.step() == Step.NONE) {
      // Its own button has moved it, or a rain sensor that is wired to it.
      memory.set(Claim.CLOSED_BY_OBSERVER);
      alerts.movedUnasked();
    } else if (!wasOpen && isOpen && sequence.step() == Step.NONE) {
      memory.release(Claim.CLOSED_BY_OBSERVER);
      failure = null;
    }
    closeForHazard(hazard.orElse(null));
    closeIfUnused();
    if (!reading.isUnheardYet() && dawn.hasJustCome()) {
      alerts.nightIsOver();
      beginClosing(Cause.FINAL, "the night is over");
    }
    sequence.advance(around.isStopped()).ifPresent(this::ended);
    wasOpen = reading.wasLastSeenOpen();
    interlock.enforce();
    memory.catchUp();
    String problem = sequence.problem();
    alerts.setAlarm(
        closing == null || problem == null
            ? null
            : "the roof must close, as " + closing.why + ", but " + problem);
    alerts.setTrapped(
        reading.position() == RoofPosition.CLOSED && !isManual
            ? interlock.obstruction()
            : Optional.empty());
  }

  private void closeForHazard(@Nullable Hazard hazard) {
    if (hazard == null) {
      lastSafe = now();
      if (closing != null
          && closing.cause != Cause.FINAL
          && reading.position() == RoofPosition.OPEN
          && sequence.step() == Step.PARKING) {
        closing = null;
        sequence.cancelParking();
      }
    } else if (hazard.kind() == Hazard.Kind.WEATHER) {
      beginClosing(Cause.WEATHER, hazard.why());
    } else if (now() - lastSafe > Hazard.DEVICE_GRACE.toNanos()) {
      beginClosing(Cause.DEVICE, hazard.why());
    }
  }

  private void closeIfUnused() {
    RunState run = around.run();
    boolean idle = run.phase() == RunState.Phase.IDLE;
    if (!memory.is(Claim.OPENED_FOR_RUN)
        || around.isLocked()
        || !(idle || FAILURES.contains(run.pauseReason()))) {
      lastUsed = now();
    } else if (now() - lastUsed > UNUSED_NANOS) {
      beginClosing(Cause.FINAL, idle ? "no run needs it" : "the run cannot go on");
    }
  }

  private void beginClosing(Cause cause, String why) {
    if (closing == null && !isExposed()) {
      memory.release(Claim.OPENED_FOR_RUN);
    } else if (closing == null && !reading.isUnheardYet()) {
      closing = new Closing(cause, why);
      context.events().info("closing the roof, as " + why);
      sequence.close(false);
    } else if (closing != null
        && cause == Cause.FINAL
        && closing.cause != cause
        && sequence.step() == Step.PARKING) {
      closing = new Closing(cause, why);
    }
  }

  private boolean isExposed() {
    return reading.position() != RoofPosition.CLOSED || sequence.step() != Step.NONE;
  }

  private void ended(RoofSequence.End end) {
    switch (end) {
      case OPENED -> alerts.opened();
      case CLOSED -> {
        Closing done = Objects.requireNonNull(closing);
        closing = null;
        memory.release(Claim.OPENED_FOR_RUN);
        alerts.closed(done.cause == Cause.WEATHER && around.weatherHasBeenBad() ? done.why : null);
        if (done.cause == Cause.DEVICE) {
          fail(done.why);
        }
      }
      case DID_NOT_OPEN -> {
        String why = Objects.requireNonNull(sequence.problem());
        fail(why);
        alerts.didNotOpen(why);
        beginClosing(Cause.FINAL, "it did not open");
      }
    }
  }

  private void fail(String why) {
    failure = why;
    failedAt = now();
  }

  /** Begins to close for the way out, since a program that has ended closes nothing. */
  void closeForExit() {
    beginClosing(Cause.FINAL, "aptscope is shutting down");
  }

  /** Whether it is closing, and nothing has gone wrong with that so far. */
  boolean isClosingWell() {
    boolean unheard = sequence.step() == Step.CLOSING && reading.failure().isPresent();
    return sequence.isClosing() && sequence.problem() == null && !unheard;
  }

  @Override
  public void close() {
    if (isExposed()) {
      alerts.leftOpen(reading.position());
    }
  }

  private long now() {
    return context.clock().nanos();
  }
}

package org.aptscope.core.control;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.aptscope.astro.Angle;
import org.aptscope.core.Command;
import org.aptscope.core.Context;
import org.aptscope.core.Equipment;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.control.Mount;
import org.aptscope.core.roof.RoofPosition;
import org.aptscope.core.roof.RoofSettings;
import org.aptscope.core.roof.RoofState;

/** Keeps the telescope and the roof from hitting each other. */
final class RoofInterlock {
  private static final long HALT_AGAIN_NANOS = Duration.ofSeconds(5).toNanos();

  private static final double PARKING_ERROR_DEGREES = 0.5;

  private final Context context;
  private final Equipment equipment;
  private final RoofReading reading;
  private final Consumer<Command> safety;
  private long nextHalt;

  /** {@code safety} gives a command to the arbiter with the rank of the safety shutdown. */
  RoofInterlock(
      Context context, Equipment equipment, RoofReading reading, Consumer<Command> safety) {
    this.context = context;
    this.equipment = equipment;
    this.reading = reading;
    this.safety = safety;
    nextHalt = context.clock().nanos();
  }

  /** Why the mount is not known to be at rest in its park position, if it is not. */
  Optional<String> notParked() {
    MountState mount = equipment.mount().state();
    if (!equipment.hasMount()) {
      return Optional.of("the mount is moved by hand, so nothing says that it is parked");
    }
    if (!mount.parked() || mount.isMoving() || mount.tracking()) {
      return Optional.of("the mount is not parked");
    }
    Angle doubt = mount.trusted() ? Angle.ZERO : mount.uncertainty();
    double tolerance = context.settings().get(RoofSettings.PARK_TOLERANCE);
    if (doubt == null || doubt.degrees() > tolerance) {
      return Optional.of("the mount's position is too uncertain to say that it is parked");
    }
    // A rough park keeps clear of the limits, and another make may go on to a park of its own.
    return equipment
        .mount()
        .distanceFromPark()
        .filter(
            away -> away.degrees() > Math.max(tolerance - doubt.degrees(), PARKING_ERROR_DEGREES))
        .map(
            away ->
                String.format(
                    Locale.ROOT,
                    "the mount has parked %.0f degrees from the park position",
                    away.degrees()));
  }

  /** The same, to begin closing. Another make can be moved unseen while it does not answer. */
  Optional<String> notConfirmedParked() {
    Mount mount = equipment.mount();
    return notParked()
        .or(
            () ->
                mount.state().connected() || mount.driveSettings().isPresent()
                    ? Optional.empty()
                    : Optional.of(
                        "the mount does not answer, so nothing says that it is still parked"));
  }

  /** Why the roof might hit the telescope if it moved now, if it might. */
  Optional<String> obstruction() {
    return cannotTouch() ? Optional.empty() : notParked();
  }

  boolean cannotTouch() {
    return context.settings().get(RoofSettings.CLEARS);
  }

  /** Refuses a move of the mount unless the roof is open and is to stay so. */
  void admit(Command command, RoofState.Step step) {
    boolean allowed;
    if (command instanceof MountCommand.Park || command instanceof MountCommand.GoBack) {
      allowed = hasRoomToPark() || equipment.mount().state().parked();
    } else if (command instanceof MountCommand
        && command.effect() == Command.Effect.OPERATE
        && !(command instanceof MountCommand.Sync)) {
      // Whoever has to free or stow a mount that would not park needs to jog it.
      boolean stows = step == RoofState.Step.PARKING && command instanceof MountCommand.Jog;
      allowed = reading.position() == RoofPosition.OPEN && (step == RoofState.Step.NONE || stows);
    } else {
      return;
    }
    if (!allowed) {
      throw new Refused(
          Refusal.ROOF_CLOSED,
          reading.position() == RoofPosition.OPEN
              ? "the roof is about to close"
              : reading.position().describe() + ", and the mount moves only under an open one");
    }
  }

  private boolean hasRoomToPark() {
    return reading.wasLastSeenOpen() || cannotTouch();
  }

  /** Stops a mount that moves or tracks under a roof that is not open. */
  void enforce() {
    Mount mount = equipment.mount();
    boolean parks = mount.state().motion() == MountState.Motion.PARKING || mount.isGoingBack();

    if (!reading.wasLastSeenOpen() && !(parks && cannotTouch()) && !reading.isUnheardYet()) {
      haltMount();
    }
  }

  /** Ends motion and tracking, if there is any and the mount can be reached. */
  void haltMount() {
    MountState mount = equipment.mount().state();
    long now = context.clock().nanos();
    if (!equipment.hasMount()
        || !mount.connected()
        || !(mount.isMoving() || mount.tracking())
        || now - nextHalt < 0) {
      return;
    }
    nextHalt = now + HALT_AGAIN_NANOS;
    try {
      safety.accept(new MountCommand.Stop());
      if (mount.capabilities().has(Capabilities.Feature.SET_TRACKING)) {
        safety.accept(new MountCommand.Track(false));
      }
    } catch (Refused e) {
      context.events().warn("the mount could not be stopped for the roof: " + e.getMessage());
    }
  }
}

package org.aptscope.core.control;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.aptscope.core.Command;
import org.aptscope.core.Context;
import org.aptscope.core.Equipment;
import org.aptscope.core.Refused;
import org.aptscope.core.device.Enclosure;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.roof.RoofPosition;
import org.aptscope.core.roof.RoofSettings;
import org.aptscope.core.roof.RoofState.Step;
import org.aptscope.core.settings.Setting;
import org.jspecify.annotations.Nullable;

/**
 * The steps of closing and opening, each with its time limit. Closing goes: voltage off, stop and
 * park, confirm, close, confirm. No other class gives the roof an order.
 */
final class RoofSequence {
  /** How a sequence has ended. Closing never gives up. */
  enum End {
    OPENED,
    CLOSED,
    DID_NOT_OPEN
  }

  private static final Duration PARK_AGAIN = Duration.ofSeconds(30);
  private static final int OPENING_ORDERS = 2;
  // After so many orders a jammed roof's motor is given a rest between tries.
  private static final int PROMPT_ORDERS = 3;
  private static final Duration MOTOR_REST = Duration.ofMinutes(5);

  private final Context context;
  private final Equipment equipment;
  private final Enclosure roof;
  private final RoofReading reading;
  private final RoofInterlock interlock;
  private final Consumer<Command> safety;
  private Step step = Step.NONE;
  private boolean forced;
  private int orders;
  private long began;
  private long nextOrder;
  private @Nullable String parkRefusal;
  private @Nullable String problem;

  RoofSequence(
      Context context,
      Equipment equipment,
      Enclosure roof,
      RoofReading reading,
      RoofInterlock interlock,
      Consumer<Command> safety) {
    this.context = context;
    this.equipment = equipment;
    this.roof = roof;
    this.reading = reading;
    this.interlock = interlock;
    this.safety = safety;
  }

  Step step() {
    return step;
  }

  boolean isClosing() {
    return step == Step.PARKING || step == Step.CLOSING;
  }

  /** Why closing is held up, or the latest opening failed; or null. */
  @Nullable String problem() {
    return problem;
  }

  /** {@code force} moves the roof wherever the telescope is. */
  void open(boolean force) {
    if (step != Step.OPENING) {
      boolean isOpen = step != Step.CLOSING && reading.position() == RoofPosition.OPEN;
      enter(isOpen ? Step.NONE : Step.OPENING, force);
    }
  }

  /** A closing that is held up starts afresh, and one that is going well is left alone. */
  void close(boolean force) {
    if (step == Step.OPENING) {
      // The telescope is where it was when the roof began to move over it.
      enter(Step.CLOSING, forced || force);
    } else if (force ? step != Step.CLOSING || problem != null : !isClosing() || problem != null) {
      enter(force ? Step.CLOSING : Step.PARKING, force);
    }
  }

  /** Gives up a closing for which the roof has had no order yet. */
  void cancelParking() {
    enter(Step.NONE, false);
  }

  /** A person's stop. An opening is given up, and a closing waits for their next order. */
  void halt() {
    if (step == Step.OPENING
        || step == Step.CLOSING
        || reading.position() == RoofPosition.OPENING
        || reading.position() == RoofPosition.CLOSING) {
      roof.halt();
    }
    enter(isClosing() ? Step.PARKING : Step.NONE, false);
  }

  private void enter(Step next, boolean force) {
    step = next;
    forced = force;
    orders = 0;
    began = now();
    nextOrder = began;
    parkRefusal = null;
    problem = null;
  }

  /** Takes the next step, if one is due. {@code stopped} says that a stop holds automatic moves. */
  Optional<End> advance(boolean stopped) {
    if (isClosing()) {
      equipment.cutVoltage("the roof is closing");
    }
    if (step == Step.PARKING) {
      if (reading.position() == RoofPosition.CLOSED) {
        return end(End.CLOSED);
      }
      park(stopped);
    }
    if (step == Step.CLOSING) {
      return followClosing();
    }
    return step == Step.OPENING ? followOpening() : Optional.empty();
  }

  private void park(boolean stopped) {
    Optional<String> notParked = interlock.notConfirmedParked();
    if (stopped) {
      enter(Step.PARKING, false);
      problem =
          "a move was stopped, and something may be caught; look at it, then 'aptscope roof close'";
      return;
    }
    if (notParked.isEmpty()) {
      enter(Step.CLOSING, false);
      return;
    }
    MountState.Motion motion = equipment.mount().state().motion();
    boolean underWay = motion == MountState.Motion.PARKING || equipment.mount().isGoingBack();
    // Once it has failed, a jog is a person's attempt to stow it.
    boolean beingStowed = motion == MountState.Motion.JOGGING && problem != null;
    if (equipment.hasMount() && !underWay && !beingStowed && now() - nextOrder >= 0) {
      orderPark();
    }
    // A mount that is only reconnecting gets a second try before it counts as having failed.
    boolean failed =
        !equipment.hasMount()
            || (orders > 1
                && equipment.mount().state().motion() != MountState.Motion.PARKING
                && !underWay)
            || now() - began > seconds(RoofSettings.PARK_LIMIT).toNanos();
    if (!failed) {
      return;
    }
    String why = notParked.get() + (parkRefusal == null ? "" : ": " + parkRefusal);
    if (interlock.cannotTouch() || context.settings().get(RoofSettings.CLOSE_OVER_UNPARKED)) {
      context.events().warn("the roof closes although " + why);
      enter(Step.CLOSING, true);
    } else {
      problem = why + "; if the roof will clear it, 'aptscope roof close --force'";
    }
  }

  /** A park takes the place of whatever motion is under way. */
  private void orderPark() {
    orders++;
    nextOrder = now() + PARK_AGAIN.toNanos();
    try {
      safety.accept(new MountCommand.Park());
      parkRefusal = null;
    } catch (Refused e) {
      parkRefusal = e.getMessage();
      interlock.haltMount();
    }
  }

  private Optional<End> followClosing() {
    if (orders > 0 && reading.position() == RoofPosition.CLOSED) {
      return end(End.CLOSED);
    }
    if (isObstructed()) {
      roof.halt();
      enter(Step.PARKING, false);
    } else if (now() - nextOrder >= 0) {
      if (orders > 0) {
        problem = "it was ordered to close, but " + lateness();
      }
      interlock.haltMount();
      ordered(RoofPosition.CLOSING);
      roof.beginClosing();
    }
    return Optional.empty();
  }

  private Optional<End> followOpening() {
    if (orders > 0 && reading.position() == RoofPosition.OPEN) {
      return end(End.OPENED);
    }
    boolean due = now() - nextOrder >= 0;
    if (isObstructed() || (due && orders == OPENING_ORDERS)) {
      String why = isObstructed() ? interlock.obstruction().orElseThrow() : lateness();
      roof.halt();
      enter(Step.NONE, false);
      problem = "it was ordered to open, but " + why;
      return Optional.of(End.DID_NOT_OPEN);
    }
    if (due) {
      ordered(RoofPosition.OPENING);
      roof.beginOpening();
    }
    return Optional.empty();
  }

  private boolean isObstructed() {
    return !forced && interlock.obstruction().isPresent();
  }

  private String lateness() {
    return "after "
        + seconds(RoofSettings.TRAVEL).toSeconds()
        + " s "
        + reading.position().describe()
        + reading.remark();
  }

  /** An order that is repeated while the roof travels can make it stutter and never arrive. */
  private void ordered(RoofPosition moving) {
    orders++;
    nextOrder =
        now()
            + seconds(RoofSettings.TRAVEL)
                .plus(orders < PROMPT_ORDERS ? Duration.ZERO : MOTOR_REST)
                .toNanos();
    reading.ordered(moving);
  }

  private Optional<End> end(End how) {
    enter(Step.NONE, false);
    return Optional.of(how);
  }

  private Duration seconds(Setting<Integer> setting) {
    return Duration.ofSeconds(context.settings().get(setting));
  }

  private long now() {
    return context.clock().nanos();
  }
}

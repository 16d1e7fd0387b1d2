package org.aptscope.drivers.remote;

import java.io.IOException;
import java.util.function.UnaryOperator;
import org.aptscope.core.mount.Axis;

/** One thing for the mount to do, from when it is asked for until a reading shows how it went. */
final class MountOrder {
  /** What decides an order's turn, and what may cancel it. */
  enum Kind {
    /** Is sent before all others, and is kept for later while the mount is unreachable. */
    STOP,
    /** Is kept like a stop, but is sent in its turn. */
    REST,
    JOG,
    SETTING,
    /** Nothing but a stop may be sent until it is over. */
    EXCLUSIVE,
    PULSE,
    TRAVEL;

    boolean isKept() {
      return this == STOP || this == REST;
    }

    boolean moves() {
      return this == JOG || this == PULSE || this == TRAVEL;
    }

    /** Whether it is over at once, and so may be sent in the middle of a slew. */
    boolean isBrief() {
      return isKept() || this == JOG || this == SETTING;
    }
  }

  /** What an order does. */
  enum Action {
    GOTO("the goto"),
    SMALL_MOVE("the small move"),
    RETURN("going back"),
    STOP("the stop"),
    TRACKING("the switching of tracking"),
    TRACKING_RATE("the tracking rate"),
    PRIMARY_JOG("the jog of the primary axis"),
    SECONDARY_JOG("the jog of the secondary axis"),
    END_OF_PRIMARY_JOG("the end of the jog of the primary axis"),
    END_OF_SECONDARY_JOG("the end of the jog of the secondary axis"),
    GUIDE_PULSE("the guide pulse"),
    GUIDE_RATE("the guide rate"),
    SYNC("the sync"),
    BACKLASH("the backlash"),
    PEC_MODE("the periodic-error mode"),
    PEC_TABLE("the periodic-error table"),
    PARK("parking"),
    UNPARK("unparking"),
    SET_PARK("setting the park position");

    /** For messages. */
    final String label;

    Action(String label) {
      this.label = label;
    }

    static Action jog(Axis axis) {
      return axis == Axis.PRIMARY ? PRIMARY_JOG : SECONDARY_JOG;
    }

    static Action endOfJog(Axis axis) {
      return axis == Axis.PRIMARY ? END_OF_PRIMARY_JOG : END_OF_SECONDARY_JOG;
    }
  }

  /** Runs on the mount's thread. */
  interface Work {
    void on(MountProcedures procedures) throws IOException;
  }

  final Kind kind;

  final Action action;

  /** The expected change to the state, which is shown until the order has finished. */
  final UnaryOperator<RemoteState> effect;

  final Work work;

  volatile boolean cancelled;
  volatile boolean failed;
  volatile boolean finished;

  MountOrder(Kind kind, Action action, UnaryOperator<RemoteState> effect, Work work) {
    this.kind = kind;
    this.action = action;
    this.effect = effect;
    this.work = work;
  }
}

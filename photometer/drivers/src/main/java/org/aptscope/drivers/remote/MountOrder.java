package org.aptscope.drivers.remote;

import java.io.IOException;
import java.util.function.UnaryOperator;

/** One thing for the mount to do, from when it is asked for until a reading shows how it went. */
final class MountOrder {
  /** What decides an order's turn, and what may cancel it. */
  enum Kind {
    /** Goes before all else, and is kept for a mount that is out of reach. */
    STOP,
    /** Is kept as a stop is, but waits its turn. */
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

  /** Runs on the mount's thread. */
  interface Work {
    void on(MountProcedures procedures) throws IOException;
  }

  final Kind kind;

  /** For a refusal, such as "the goto". */
  final String name;

  /** How it changes the view, until it has finished. */
  final UnaryOperator<RemoteState> effect;

  final Work work;

  volatile boolean cancelled;
  volatile boolean failed;
  volatile boolean finished;

  MountOrder(Kind kind, String name, UnaryOperator<RemoteState> effect, Work work) {
    this.kind = kind;
    this.name = name;
    this.effect = effect;
    this.work = work;
  }
}

package org.aptscope.core;

/** Something asked of the observatory. Each subsystem has a sealed family of its own. */
public interface Command {
  /** What a command does, by which the arbiter ranks it. */
  enum Effect {
    /** Stops motion or switches off. Nothing refuses it. */
    STOP,
    /** Ends or completes what is under way. Nothing refuses it. */
    FINISH,
    /** Parks or ends tracking. Only another client's lock refuses it; a run gives way. */
    SECURE,
    /** Leaves the hardware as it is. Only another client's lock refuses it. */
    ADMINISTER,
    /** Starts or resumes a run, which itself waits for as long as it is unsafe. */
    START_RUN,
    /** Changes a setting of the hardware. The lock and a run refuse it. */
    CONFIGURE,
    /** Moves something or switches it on. The lock, a run and unsafe conditions refuse it. */
    OPERATE
  }

  /** A few words for the log, such as "goto 02:48:55 +69:38:03". */
  String describe();

  /** Unless a command says otherwise, it is held to the strictest rules. */
  default Effect effect() {
    return Effect.OPERATE;
  }

  default boolean makesSafe() {
    return effect() == Effect.STOP;
  }
}

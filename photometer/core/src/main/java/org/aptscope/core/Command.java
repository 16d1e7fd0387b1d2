package org.aptscope.core;

/** Something asked of the observatory. Each part has a sealed family of its own. */
public interface Command {
  /** A few words for the log, such as "goto 02:48:55 +69:38:03". */
  String describe();

  /** Whether it only stops or makes safe, so that neither a lock nor a run may block it. */
  default boolean makesSafe() {
    return false;
  }
}

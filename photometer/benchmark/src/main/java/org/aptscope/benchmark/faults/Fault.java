package org.aptscope.benchmark.faults;

/** What goes wrong. */
enum Fault {
  NOISE,
  SILENCE,
  RESET,
  UNPLUGGED,
  STALL,
  JAM,
  FULL_DISK,
  READ_ONLY_DISK,
  CLOCK_JUMP,
  CLOCK_WRONG_AT_START,
  /** The host dies, and the board keeps its power. */
  CRASH,
  POWER_CUT
}

package org.aptscope.benchmark.faults;

/**
 * Something outside the host's knowledge or control that explains a breach. The breach is still
 * counted.
 */
enum BreachCause {
  /** A motor has lost steps since the last sync, and there are no encoders. */
  STALL,
  /**
   * The clock was wrong from the start or across a crash, and the operating system gave no sign of
   * it.
   */
  SILENT_CLOCK,
  /** The disk refused all writes from the fault until the program ended. */
  DEAD_DISK,
  /** There is no outside cause, so aptscope is at fault. */
  OTHER
}

package org.aptscope.benchmark.faults;

/**
 * What the host could neither know nor mend when a rule was broken. It is a breach all the same.
 */
enum BreachCause {
  /** A motor has lost steps since the last sync, and there are no encoders. */
  STALL,
  /** The clock was wrong from the start, on a host that said nothing of it. */
  SILENT_CLOCK,
  /** The disk took no writes from then until the program ended. */
  DEAD_DISK,
  /** Nothing: the product is at fault. */
  OTHER
}

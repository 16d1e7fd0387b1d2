package org.aptscope.core.pmt;

import java.time.Duration;

/**
 * The photomultiplier at one moment.
 *
 * @param setPoint the voltage that it has, or will have, when on
 * @param ready on, and at its set-point
 * @param warmUpLeft until its gain has settled
 */
public record PmtState(
    boolean on,
    int setPoint,
    int measuredVolts,
    int ceiling,
    boolean ready,
    boolean tripped,
    Duration warmUpLeft) {
  /** The cause and the cure of a trip. */
  public static final String TRIPPED =
      "too much light cut the voltage; find out why, then 'aptscope hv reset'";

  /** What a refusal calls it. */
  public static final String DEVICE = "high-voltage supply";
}

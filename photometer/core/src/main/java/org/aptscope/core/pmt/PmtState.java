package org.aptscope.core.pmt;

import java.time.Duration;
import org.aptscope.core.device.TripCause;
import org.jspecify.annotations.Nullable;

/**
 * The photomultiplier at one moment.
 *
 * @param setPoint the voltage that it has, or will have, when on
 * @param ready on, and at its set-point
 * @param trip why it is latched off, if it is
 * @param warmUpLeft until its gain has settled
 */
public record PmtState(
    boolean on,
    int setPoint,
    int measuredVolts,
    int ceiling,
    boolean ready,
    @Nullable TripCause trip,
    Duration warmUpLeft) {
  /** What a refusal calls it. */
  public static final String DEVICE = "high-voltage supply";

  public boolean tripped() {
    return trip != null;
  }
}

package org.aptscope.core.device;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The photomultiplier's supply. It does as it is told; the interlocks are the core's. */
public interface HighVoltage extends Device {
  /**
   * What the supply says of itself.
   *
   * @param rampVolts how far it has got on its way to the set-point
   * @param trip why it is latched off, if it is
   * @param nanos the steady clock when this was so
   */
  record Status(
      boolean on, int rampVolts, int measuredVolts, @Nullable TripCause trip, long nanos) {}

  /** Empty while it cannot be reached. */
  Optional<Status> status();

  /** Ramps to a voltage; 0 switches off at once. The next {@link #status} shows it. */
  void setVoltage(int volts);

  /** Refused while the supply still gives a voltage that was not asked for. */
  void clearTrip();

  /** Why it is off although it was switched on and has not tripped. */
  String whyOff();
}

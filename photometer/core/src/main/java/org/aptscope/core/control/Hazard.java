package org.aptscope.core.control;

import java.time.Duration;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;

/** Why it is unsafe to do anything but stop, park and switch off. */
record Hazard(Kind kind, String why) {
  /** A single failed poll is forgiven in less than this, and is not worth parking for. */
  static final Duration DEVICE_GRACE = Duration.ofSeconds(10);

  /** The gravest first. */
  enum Kind {
    /** Nothing watches the limits, so the mount may not even park. */
    MOUNT_FAULT,
    WEATHER,
    DEVICE_FAULT
  }

  Refused refusal() {
    return new Refused(kind == Kind.WEATHER ? Refusal.UNSAFE_WEATHER : Refusal.DEVICE_FAULT, why);
  }
}

package org.aptscope.core.control;

import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;

/** Why it is unsafe to do anything but stop, park and switch off. */
record Hazard(Kind kind, String why) {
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

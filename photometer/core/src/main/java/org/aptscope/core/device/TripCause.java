package org.aptscope.core.device;

/** Why the high voltage is latched off. */
public enum TripCause {
  LIGHT("too much light cut the voltage; find out why, then 'aptscope hv reset'"),
  /** The supply is not obeying, so the PMT may be live although it is switched off. */
  UNASKED_VOLTAGE(
      "the supply gave a voltage that was not asked for, and may still be live; unplug it, check its wiring, then 'aptscope hv reset'");

  private final String advice;

  TripCause(String advice) {
    this.advice = advice;
  }

  /** The cause and its cure, for the observer. */
  public String advice() {
    return advice;
  }
}

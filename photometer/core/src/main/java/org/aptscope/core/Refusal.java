package org.aptscope.core;

/** Why a command was refused. Each protocol maps these to its own errors. */
public enum Refusal {
  /** A number is out of range or a name is unknown. */
  INVALID_VALUE,
  /** This hardware cannot do that. */
  UNSUPPORTED,
  /** A device does not answer. */
  NOT_CONNECTED,
  /** It makes no sense in the present state, such as resuming when there is no run. */
  WRONG_STATE,
  PARKED,
  BELOW_HORIZON,
  /** Past an hour-angle, declination or upper altitude limit. */
  BEYOND_LIMIT,
  NEAR_SUN,
  /** Steps may have been lost; a sync cures it. */
  POSITION_UNTRUSTED,
  SYNC_TOO_LARGE,
  /** A star so near the pole, or an alt-azimuth mount's zenith, cannot fix the position. */
  NEAR_POLE,
  RUN_ACTIVE,
  /** Another client holds the lock. */
  LOCKED,
  /** The settings do not allow this client to do that. */
  NOT_ALLOWED,
  DAYLIGHT,
  /** The voltage is latched off, and the trip has not been reset. */
  TRIPPED,
  TOO_BRIGHT,
  UNSAFE_WEATHER,
  /** A device's checks keep failing. */
  DEVICE_FAULT,
  /** The roof is not known to be open. */
  ROOF_CLOSED,
  /** A stop holds automatic moves until a person gives the next order. */
  STOPPED,
  /** It was begun, but stopped or failed before its end. */
  FAILED
}

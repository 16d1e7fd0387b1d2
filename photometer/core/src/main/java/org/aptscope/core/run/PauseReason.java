package org.aptscope.core.run;

/** Why a run is paused, and so what lets it go on. */
public enum PauseReason {
  REQUESTED(ResumePolicy.OBSERVER),
  /** Something may be caught in the mount, so the run does not park either. */
  STOPPED(ResumePolicy.OBSERVER),
  PARKED(ResumePolicy.OBSERVER),
  TRACKING_OFF(ResumePolicy.OBSERVER),
  VOLTAGE_OFF(ResumePolicy.OBSERVER),
  /** Whoever syncs is at the eyepiece, and must not have the telescope move off unasked. */
  POSITION_UNTRUSTED(ResumePolicy.OBSERVER),
  /** A slew or the voltage did not get there in any reasonable time. */
  TIMED_OUT(ResumePolicy.OBSERVER),
  REPEATED_FAILURE(ResumePolicy.OBSERVER),
  INTERNAL_FAULT(ResumePolicy.OBSERVER),
  WEATHER(ResumePolicy.WHEN_CLEAR),
  DEVICE_FAULT(ResumePolicy.WHEN_CLEAR),
  ROOF_CLOSED(ResumePolicy.WHEN_CLEAR),
  LOCKED(ResumePolicy.WHEN_CLEAR),
  NOT_CONNECTED(ResumePolicy.WHEN_CLEAR),
  TRIPPED(ResumePolicy.WHEN_CLEAR),
  DISK_FULL(ResumePolicy.WHEN_CLEAR),
  CLOCK_DOUBTFUL(ResumePolicy.WHEN_CLEAR),
  /** A slew, a count or a change of filter failed. */
  FAILURE(ResumePolicy.RETRY);

  /** What it takes for the run to go on. */
  public enum ResumePolicy {
    /** The observer has to resume it. */
    OBSERVER,
    /** It goes on by itself once the cause is seen to have gone. */
    WHEN_CLEAR,
    /** Nothing shows whether the cause has gone, so it tries again, but not for ever. */
    RETRY
  }

  private final ResumePolicy policy;

  PauseReason(ResumePolicy policy) {
    this.policy = policy;
  }

  public ResumePolicy policy() {
    return policy;
  }
}

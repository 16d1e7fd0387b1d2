package org.aptscope.core.run.lifecycle;

/**
 * Why a programme or a whole run is over: the reason for the code, and the words for the observer.
 */
record RunEnd(Reason reason, String why) {
  enum Reason {
    DAWN,
    TIME_UP,
    ROUNDS_MADE,
    OUT_OF_REACH,
    REQUESTED
  }

  static final RunEnd DAWN = new RunEnd(Reason.DAWN, "it is dawn");
  static final RunEnd TIME_UP = new RunEnd(Reason.TIME_UP, "its time is up");
  static final RunEnd ROUNDS_MADE = new RunEnd(Reason.ROUNDS_MADE, "all its rounds are made");
  static final RunEnd REPLANNED = new RunEnd(Reason.TIME_UP, "the plan was changed");
  static final RunEnd NOTHING_LEFT = new RunEnd(Reason.TIME_UP, "nothing is left in the plan");
  static final RunEnd REQUESTED = new RunEnd(Reason.REQUESTED, "it was ended on request");

  static final RunEnd LAST_NIGHT =
      new RunEnd(Reason.REQUESTED, "it was ended on request, and no more nights will follow");

  static RunEnd outOfReach(String why) {
    return new RunEnd(Reason.OUT_OF_REACH, why);
  }
}

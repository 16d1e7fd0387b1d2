package org.aptscope.core.run.round;

import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import org.aptscope.reduction.counts.Role;

/** Brings the telescope near each object, for the observer to centre it. */
interface EyePointing {
  /** The telescope may be anywhere. */
  void disturbed();

  /** As {@link ObservingMethod#getReady}. */
  boolean getReady(Predicate<Duration> endsWithin);

  /** Does what comes before the observer is asked, and gives the notes for the prompt. */
  List<String> approach(Role role);

  /**
   * The observer has centred it. False if so much time has since passed that they must look again.
   */
  boolean centred(Role role);

  /** Whether a prompt that has been open for so long is to be withdrawn, as after a disturbance. */
  default boolean givesUpAfter(double seconds) {
    return false;
  }

  /** The counts bear out the latest centring. */
  default void confirmed(Role role) {}

  default void beginRound() {}

  default void endRound() {}

  /** As {@link ObservingMethod#check}. */
  default void check() {}
}

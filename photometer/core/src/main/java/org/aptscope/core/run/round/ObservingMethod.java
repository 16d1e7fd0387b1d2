package org.aptscope.core.run.round;

import java.time.Duration;
import java.util.function.Predicate;

/** How one programme's rounds are observed. It keeps what it has learnt across a pause. */
public interface ObservingMethod {
  boolean hasReadAnything();

  /** Call it at the start and after each pause, when the telescope may be anywhere. */
  void disturbed();

  /**
   * True if a round can begin at once. Otherwise it takes the next step towards one (going to the
   * field, flipping or waiting for the meridian) and is to be asked again.
   *
   * @param endsWithin whether the programme will be over within so long
   */
  boolean getReady(Predicate<Duration> endsWithin);

  /** To be called on every turn of a wait; it throws to end a round that must not go on. */
  void check();

  /** Observes a round; false if it was cut short. */
  boolean round();

  /** Ends a round that was left open to be taken up again. It moves nothing. */
  default void closeRound() {}
}

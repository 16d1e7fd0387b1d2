package org.aptscope.core.control;

import java.util.HashSet;
import java.util.Set;
import org.aptscope.core.Outcome;
import org.jspecify.annotations.Nullable;

/** Whether a person has answered the alarm. One with another text is another alarm. */
final class AlarmAnswer {
  // All of them until the alarm ends, as its text may go back and forth.
  private final Set<String> answered = new HashSet<>();

  Outcome answer(@Nullable String alarm) {
    if (alarm == null) {
      return Outcome.done("there is no alarm");
    }
    answered.add(alarm);
    return Outcome.done(
        "the alarm is answered and will not be sent again, but its cause remains: " + alarm);
  }

  /** To be asked on every turn, so that the end of an alarm is noticed. */
  boolean covers(@Nullable String alarm) {
    if (alarm == null) {
      answered.clear();
    }
    return answered.contains(alarm);
  }
}

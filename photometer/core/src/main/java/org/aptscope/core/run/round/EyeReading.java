package org.aptscope.core.run.round;

import java.util.Set;
import org.aptscope.reduction.counts.Flags;
import org.aptscope.reduction.counts.Role;

/**
 * A reading of a round by eye, as far as it is needed to judge, reject or repeat it.
 *
 * @param rate counts a second, sky and all
 * @param noise the error of that
 * @param seconds on the steady clock, at its end
 * @param from with {@code to}, the recorder's indices of it and of any spike that was set aside
 */
record EyeReading(
    EyeRound.Step step,
    double rate,
    double noise,
    double seconds,
    Set<String> flags,
    int from,
    int to) {

  Role role() {
    return step.role();
  }

  String filter() {
    return step.filter();
  }

  /** Whether its counts can be held against others. A wrong clock does not spoil them. */
  boolean isSound() {
    return Set.of(Flags.DOUBTFUL_TIME).containsAll(flags);
  }
}

package org.aptscope.core.run.round;

import java.util.HashMap;
import java.util.Map;
import org.aptscope.core.run.procedure.Exposure;
import org.aptscope.reduction.counts.Role;

/** Notices a variable that changes from one round to the next more abruptly than an eclipse can. */
final class BrightnessJumps {
  // Magnitudes a second: faster than U Sge, the steepest of the well-known eclipses, at its
  // steepest.
  private static final double FASTEST = 0.0012;
  private static final double ALLOWANCE = 0.1;

  private record Level(double magnitude, double seconds) {}

  private final Map<String, Double> comparisons = new HashMap<>();
  private final Map<String, Level> levels = new HashMap<>();

  /** Takes in a reading that is not flagged; true if it is the variable's, and has jumped. */
  boolean add(Role role, String filter, Exposure exposure, double seconds) {
    // Until the sky has been counted in this filter, it is taken as zero.
    if (exposure.sky() == 0 || exposure.net() < 30 * exposure.noise()) {
      return false;
    }
    double magnitude = -2.5 * Math.log10(exposure.net());
    if (role == Role.COMPARISON) {
      comparisons.put(filter, magnitude);
    }
    Double comparison = comparisons.get(filter);
    if (role != Role.VARIABLE || comparison == null) {
      return false;
    }
    Level now = new Level(magnitude - comparison, seconds);
    Level before = levels.put(filter, now);
    return before != null
        && Math.abs(now.magnitude - before.magnitude)
            > ALLOWANCE + FASTEST * (seconds - before.seconds);
  }
}

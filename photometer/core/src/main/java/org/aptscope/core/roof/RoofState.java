package org.aptscope.core.roof;

import org.jspecify.annotations.Nullable;

/**
 * The roof at one moment.
 *
 * @param problem why the step under way is held up, or the latest opening failed; or null
 * @param keptClosed whether a person closed it, so that no run opens it
 */
public record RoofState(
    RoofPosition position, Step step, @Nullable String problem, boolean keptClosed) {
  /** What aptscope is doing about it. */
  public enum Step {
    NONE,
    /** It is to close once the mount has parked. */
    PARKING,
    CLOSING,
    OPENING
  }

  /** Open, and not about to close. */
  public boolean staysOpen() {
    return position == RoofPosition.OPEN && step == Step.NONE;
  }
}

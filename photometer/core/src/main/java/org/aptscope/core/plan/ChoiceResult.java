package org.aptscope.core.plan;

/**
 * What a plan has made of a pin or a skip.
 *
 * @param message a sentence for the observer
 */
public record ChoiceResult(PlanChoice choice, Status status, String message) {
  /** Whether the schedule follows the choice, or why not. */
  public enum Status {
    FOLLOWED,
    /** An earlier pin, or the eclipse being observed, has its time. */
    COLLIDES,
    UNOBSERVABLE,
    /** The eclipse is over, or too far gone to time. */
    TOO_LATE
  }

  public boolean isFollowed() {
    return status == Status.FOLLOWED;
  }
}

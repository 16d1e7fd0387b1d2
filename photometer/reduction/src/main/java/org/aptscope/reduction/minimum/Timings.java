package org.aptscope.reduction.minimum;

import java.util.List;

/**
 * What became of every eclipse of one curve.
 *
 * @param timed in order of time; never empty
 */
public record Timings(List<Timing> timed, List<Untimed> untimed) {
  /** A dip between two times that has no time of minimum. */
  public record Untimed(double from, double to, NoMinimum.Reason reason) {}

  public Timings {
    timed = List.copyOf(timed);
    untimed = List.copyOf(untimed);
  }

  /** The deepest, which is the first if no depth is known. */
  public Timing deepest() {
    return timed.stream()
        .reduce((one, next) -> next.depth() > one.depth() ? next : one)
        .orElseThrow();
  }
}

package org.aptscope.core.run.acquisition;

import java.util.ArrayDeque;
import java.util.Deque;
import org.aptscope.core.search.Offset;

/** How fast the stars creep away from where the mount expects them. */
final class Drift {
  // Over less than a few turns of the worm, periodic error would pass for drift.
  private static final double LEAST_SECONDS = 900;
  private static final double MEMORY_SECONDS = 2400;

  private record Mark(double seconds, Offset total) {}

  private final Deque<Mark> marks = new ArrayDeque<>();
  private Offset total = Offset.NONE;
  private Offset rate = Offset.NONE;

  /** Arcseconds a second. */
  Offset rate() {
    return rate;
  }

  void add(Offset correction) {
    total = total.plus(correction);
  }

  /** Fits the rate anew. Marks are made at one star, so that the catalogue's errors cancel. */
  void mark(double seconds) {
    marks.add(new Mark(seconds, total));
    marks.removeIf(mark -> seconds - mark.seconds > MEMORY_SECONDS);
    if (seconds - marks.element().seconds < LEAST_SECONDS) {
      return;
    }
    double middle = marks.stream().mapToDouble(Mark::seconds).average().orElseThrow();
    Offset products = Offset.NONE;
    double squares = 0;
    for (Mark mark : marks) {
      products = products.plus(mark.total.times(mark.seconds - middle));
      squares += Math.pow(mark.seconds - middle, 2);
    }
    rate = products.times(1 / squares);
  }

  /** The corrections have stopped adding up; the rate is kept until there is a better one. */
  void restart() {
    marks.clear();
  }
}

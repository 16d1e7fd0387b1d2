package org.aptscope.core.search;

import java.util.OptionalDouble;
import org.aptscope.core.mount.Steps;

/**
 * Finds where a star crosses the pinhole's edge, assuming nothing about the pinhole's size. All in
 * arcseconds.
 */
final class EdgeFinder {
  private static final int MOST_PROBES = 9;
  private static final double ON_THE_SLOPE = 0.15;
  // Scintillation alone can take this much from a star that is well inside.
  private static final double NEARLY_ALL = 0.7;

  private final Pinhole pinhole;
  private final Prober prober;
  private Offset middle;
  private double rate;

  /**
   * Begins by counting the star, which must be in the pinhole at this place and give about this
   * rate.
   */
  EdgeFinder(Pinhole pinhole, Prober prober, Offset middle, double roughRate) {
    this.pinhole = pinhole;
    this.prober = prober;
    this.middle = middle;
    rate = roughRate;
    countAt(middle);
  }

  Offset middle() {
    return middle;
  }

  double rate() {
    return rate;
  }

  /** Makes this place the middle, and takes the star's rate anew there. */
  void countAt(Offset place) {
    middle = place;
    rate = Math.max(pinhole.noise(0, 1), prober.settled(place, rate, 15).rate());
  }

  /** The distance between two opposite edges, whose midpoint becomes the middle. */
  OptionalDouble width(Offset way) {
    OptionalDouble near = edge(way, 0, pinhole.edge().radius());
    OptionalDouble far = edge(way.times(-1), 0, pinhole.edge().radius());
    if (near.isEmpty() || far.isEmpty()) {
      return OptionalDouble.empty();
    }
    middle = middle.plus(way.times((near.getAsDouble() - far.getAsDouble()) / 2));
    return OptionalDouble.of(near.getAsDouble() + far.getAsDouble());
  }

  /**
   * How far the pinhole must go this way for the star to be on its edge. Each probe is reached from
   * so many steps further on.
   */
  OptionalDouble edge(Offset way, int from, double guess) {
    PinholeEdge edge = pinhole.edge();
    double inside = Double.NEGATIVE_INFINITY;
    double outside = Double.POSITIVE_INFINITY;
    double distance = guess;
    double stride = Math.max(3 * edge.blur(), edge.radius() / 6);
    for (int probes = 0; probes < MOST_PROBES; probes++) {
      arrive(way, distance, from);
      double passed = prober.settled(middle.plus(way.times(distance)), rate, 14).rate() / rate;
      if (passed > ON_THE_SLOPE && passed < NEARLY_ALL) {
        return OptionalDouble.of(distance + edge.depth(passed));
      }
      inside = passed > 0.5 ? distance : inside;
      outside = passed > 0.5 ? outside : distance;
      if (outside - inside < 2 * edge.blur()) {
        return OptionalDouble.of((inside + outside) / 2);
      }
      distance =
          Double.isFinite(outside - inside)
              ? (inside + outside) / 2
              : distance + Math.copySign(stride, passed - 0.5);
      stride = Math.min(2 * stride, edge.radius());
    }
    return OptionalDouble.empty();
  }

  private void arrive(Offset way, double distance, int from) {
    Steps goal = pinhole.scale().steps(middle.plus(way.times(distance)));
    pinhole.moveTo(
        goal.plus(
            new Steps((int) Math.round(-from * way.east()), (int) Math.round(from * way.north()))));
    pinhole.moveTo(goal);
  }
}

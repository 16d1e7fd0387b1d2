package org.aptscope.core.search;

import java.time.Duration;
import java.util.OptionalDouble;
import org.aptscope.core.mount.Steps;

/**
 * Quick tests of the telescope, made with the pinhole's edge on a star that has just been centred.
 * Unlike a centring, they assume nothing about the pinhole's size. All in arcseconds.
 */
public final class EdgeTests {
  public static final Offset NORTH = new Offset(0, 1);
  public static final Offset WEST = new Offset(-1, 0);

  private static final Duration SAMPLE = Duration.ofMillis(50);
  private static final double QUIET_SECONDS = 1;
  private static final double LONGEST_WATCH_SECONDS = 10;
  private static final int JOLT_STEPS = 40;

  private final Pinhole pinhole;
  private final EdgeFinder edges;
  private final double sky;
  private final double rate;

  /** The rates are the sky's, and the star's without it. */
  public EdgeTests(Pinhole pinhole, double sky, double rate) {
    this.pinhole = pinhole;
    this.sky = sky;
    edges =
        new EdgeFinder(
            pinhole, new Prober(pinhole, sky), pinhole.scale().offset(pinhole.position()), rate);
    this.rate = edges.rate();
  }

  /** Goes back to the star; false if its light has changed, so that the tests mean nothing. */
  public boolean endInTheMiddle() {
    edges.countAt(edges.middle());
    double ratio = edges.rate() / rate;
    return ratio > 0.75 && ratio < 1.33;
  }

  /** The distance between two opposite edges, whose midpoint becomes the middle. */
  public OptionalDouble width(Offset way) {
    return edges.width(way);
  }

  /**
   * How far short of its goal the telescope stops when it comes back from a run of so many steps
   * this way.
   */
  public OptionalDouble lostMotion(Offset way, int runUp) {
    OptionalDouble forwards = edges.edge(way, -runUp, pinhole.edge().radius());
    if (forwards.isEmpty()) {
      return forwards;
    }
    OptionalDouble backwards = edges.edge(way, runUp, forwards.getAsDouble());
    // An edge that cannot be found from behind is over a pinhole's width out.
    return OptionalDouble.of(
        backwards.isEmpty()
            ? 2 * pinhole.edge().radius()
            : forwards.getAsDouble() - backwards.getAsDouble());
  }

  /**
   * For how long after a move the telescope swings far enough to lose a star that is so far inside
   * the northern edge. Empty if that edge is not found, and infinite if the swinging goes on.
   */
  public OptionalDouble secondsSwinging(double margin) {
    OptionalDouble distance = edges.edge(NORTH, 0, pinhole.edge().radius());
    if (distance.isEmpty()) {
      return distance;
    }

    Steps goal =
        pinhole.scale().steps(edges.middle().plus(NORTH.times(distance.getAsDouble() - margin)));
    pinhole.moveTo(goal.minus(new Steps(0, JOLT_STEPS)));
    // The swings of two moves in a row might cancel.
    pinhole.rest(pinhole.settling());
    pinhole.moveTo(goal);
    double sample = (double) SAMPLE.toMillis() / 1e3;
    double noise =
        Math.hypot(
            pinhole.noise(rate + sky, sample), rate * pinhole.scintillation() / Math.sqrt(sample));
    double lowest = Math.min(0.5 * rate, 0.9 * rate - 4 * noise);
    double lastDip = 0;
    for (double seconds = 0; seconds < LONGEST_WATCH_SECONDS; ) {
      boolean dip = pinhole.count(SAMPLE, sky + rate / 2) - sky < lowest;
      seconds = (double) pinhole.sinceMove().toMillis() / 1e3;
      lastDip = dip ? seconds : lastDip;
      if (seconds > lastDip + QUIET_SECONDS) {
        return OptionalDouble.of(lastDip);
      }
    }
    return OptionalDouble.of(Double.POSITIVE_INFINITY);
  }
}

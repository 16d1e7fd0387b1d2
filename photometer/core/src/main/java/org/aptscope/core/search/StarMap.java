package org.aptscope.core.search;

import java.util.ArrayList;
import java.util.List;

/**
 * How likely the star is to be at each point near where it was first seen, given every probe since.
 * The pinhole is a circle of known size whose edge the seeing blurs, so a probe with the star on
 * the edge says not only which side it is on, but how far.
 */
final class StarMap {
  private static final int CELLS_IN_A_RADIUS = 22;
  private static final int HALF_WIDTH = 28;
  private static final int WIDTH = 2 * HALF_WIDTH + 1;
  // Scintillation in a short count, as a fraction of the light.
  private static final double SCINTILLATION = 0.08;
  // The error from image motion and the drives' roughness, in arcseconds.
  private static final double JITTER = 0.8;
  private static final double BRIGHTER = 1.2;

  /**
   * The most likely position, the direction in which it is least certain, and its error that way in
   * arcseconds.
   */
  record Estimate(Offset place, Offset leastCertain, double error) {}

  private final double radius;
  private final double blur;
  private final double uncertainty;
  private final double cell;
  private final Offset middle;
  private final double[] weights = new double[WIDTH * WIDTH];
  private final List<ProbeCount> probes = new ArrayList<>();
  private double fullRate;

  /** The star was expected at the origin, to within the uncertainty. All in arcseconds. */
  StarMap(ProbeCount first, double radius, double blur, double uncertainty) {
    this.radius = radius;
    this.blur = blur;
    this.uncertainty = uncertainty;
    cell = radius / CELLS_IN_A_RADIUS;
    middle = first.place();
    add(first);
  }

  /** The star's rate when it is wholly inside, as far as has been seen. */
  double fullRate() {
    return fullRate;
  }

  /** Whether some probe has shown the light falling off. That of a bright cloud does not. */
  boolean hasEdge() {
    return probes.stream().anyMatch(probe -> probe.rate() < 0.6 * fullRate);
  }

  void add(ProbeCount probe) {
    probes.add(probe);
    if (probes.size() > 1 && probe.rate() - probe.noise() <= BRIGHTER * fullRate) {
      weigh(probe);
      return;
    }
    // The earlier probes caught only part of the star, so they are weighed again against the new
    // full rate.
    fullRate = probe.rate();
    for (int i = 0; i < weights.length; i++) {
      weights[i] =
          likelihood(
              (square(middle.east() + east(i)) + square(middle.north() + north(i)))
                  / square(uncertainty));
    }
    probes.forEach(this::weigh);
  }

  private void weigh(ProbeCount probe) {
    Offset from = middle.minus(probe.place());
    double seen = probe.rate() / fullRate;
    double floor = square(probe.noise() / fullRate) + square(0.03);
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      double distance = Math.sqrt(square(from.east() + east(i)) + square(from.north() + north(i)));
      // A logistic curve of this scale is within 0.01 of a Gaussian image crossing an edge.
      double inside = 1.7 * (radius - distance) / blur;
      double passed = inside > 8 ? 1 : inside < -8 ? 0 : 1 / (1 + Math.exp(-inside));
      double slope = 1.7 * passed * (1 - passed) / blur;
      double variance = floor + square(SCINTILLATION * passed) + square(JITTER * slope);
      weights[i] *= (likelihood(square(seen - passed) / variance) + 1e-4) / Math.sqrt(variance);
      total += weights[i];
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= total;
    }
  }

  /**
   * Student's distribution, whose long tails let later probes outweigh one that a gust of wind
   * spoilt.
   */
  private static double likelihood(double deviationsSquared) {
    return 1 / square(square(1 + deviationsSquared / 7));
  }

  Estimate estimate() {
    double x = 0;
    double y = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int i = 0; i < weights.length; i++) {
      double east = east(i);
      double north = north(i);
      x += weights[i] * east;
      y += weights[i] * north;
      xx += weights[i] * east * east;
      xy += weights[i] * east * north;
      yy += weights[i] * north * north;
    }
    xx -= x * x;
    xy -= x * y;
    yy -= y * y;
    double angle = Math.atan2(2 * xy, xx - yy) / 2;
    double variance = (xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy);
    return new Estimate(
        middle.plus(new Offset(x, y)),
        new Offset(Math.cos(angle), Math.sin(angle)),
        Math.sqrt(Math.max(0, variance)));
  }

  private double east(int index) {
    return (index % WIDTH - HALF_WIDTH) * cell;
  }

  private double north(int index) {
    int row = index / WIDTH;
    return (row - HALF_WIDTH) * cell;
  }

  private static double square(double value) {
    return value * value;
  }
}

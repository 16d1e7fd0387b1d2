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
  private static final double FLICKER = 0.08;
  // The star's wander and the drives' roughness, in arcseconds.
  private static final double JITTER = 0.8;
  private static final double BRIGHTER = 1.2;

  /** The likeliest place, the direction in which it is least sure, and by how many arcseconds. */
  record Estimate(Offset place, Offset vaguest, double error) {}

  private final double radius;
  private final double blur;
  private final double uncertainty;
  private final double cell;
  private final Offset middle;
  private final double[] weights = new double[WIDTH * WIDTH];
  private final List<ProbeCount> looks = new ArrayList<>();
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

  /** Whether the light has been seen to fall off, which that of a bright cloud does not. */
  boolean hasEdge() {
    return looks.stream().anyMatch(look -> look.rate() < 0.6 * fullRate);
  }

  void add(ProbeCount look) {
    looks.add(look);
    if (looks.size() > 1 && look.rate() - look.noise() <= BRIGHTER * fullRate) {
      weigh(look);
      return;
    }
    // The earlier probes had only part of the star, so each now means something else.
    fullRate = look.rate();
    for (int i = 0; i < weights.length; i++) {
      weights[i] =
          likelihood(
              (square(middle.east() + east(i)) + square(middle.north() + north(i)))
                  / square(uncertainty));
    }
    looks.forEach(this::weigh);
  }

  private void weigh(ProbeCount look) {
    Offset from = middle.minus(look.place());
    double seen = look.rate() / fullRate;
    double floor = square(look.noise() / fullRate) + square(0.03);
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      double distance = Math.sqrt(square(from.east() + east(i)) + square(from.north() + north(i)));
      // A logistic curve of this scale is within 0.01 of a Gaussian image crossing an edge.
      double inside = 1.7 * (radius - distance) / blur;
      double passed = inside > 8 ? 1 : inside < -8 ? 0 : 1 / (1 + Math.exp(-inside));
      double slope = 1.7 * passed * (1 - passed) / blur;
      double variance = floor + square(FLICKER * passed) + square(JITTER * slope);
      weights[i] *= (likelihood(square(seen - passed) / variance) + 1e-4) / Math.sqrt(variance);
      total += weights[i];
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= total;
    }
  }

  /** Student's distribution, whose long tails let later probes overrule one spoilt by a gust. */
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

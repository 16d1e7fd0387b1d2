package org.aptscope.core.search;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * How likely the star is to be at each point near where it was first seen, given every probe since.
 * A probe with the star on the pinhole's blurred edge says not only which side it is on, but how
 * far. A known neighbour's light is allowed for at each point.
 */
final class StarMap {
  private static final int CELLS_IN_A_RADIUS = 22;
  private static final double REACH_IN_RADII = 1.27;
  // Scintillation in a short count, as a fraction of the light.
  private static final double SCINTILLATION = 0.08;
  private static final double NEIGHBOUR_DOUBT = 0.2;
  private static final double BRIGHTER = 1.2;

  /**
   * The most likely position, the direction in which it is least certain, and its error that way in
   * arcseconds.
   *
   * @param rate the star's when it is wholly inside, as far as has been seen
   */
  record Estimate(Offset place, Offset leastCertain, double error, double rate) {}

  /** One place where the star may be. */
  private static final class Cell {
    final double east;
    final double north;
    double weight;
    double fullRate;

    Cell(double east, double north) {
      this.east = east;
      this.north = north;
    }
  }

  private final PinholeEdge edge;
  private final PinholeEdge neighbourEdge;
  private final StarCriteria criteria;
  private final List<Cell> cells = new ArrayList<>();
  private final List<ProbeCount> probes = new ArrayList<>();

  /** The star was expected at the origin, to within the criteria's uncertainty. */
  StarMap(ProbeCount first, PinholeEdge edge, StarCriteria criteria) {
    this.edge = edge;
    this.criteria = criteria;
    neighbourEdge = edge.widened(Neighbour.UNCERTAINTY);
    double size = edge.radius() / CELLS_IN_A_RADIUS;
    double reach = REACH_IN_RADII * edge.radius();
    Neighbour neighbour = criteria.neighbour();
    // The light that was first seen may have been the neighbour's.
    Offset other = neighbour == null ? Offset.NONE : neighbour.offset().times(-1);
    int half = (int) ((reach + other.length()) / size);
    for (int row = -half; row <= half; row++) {
      for (int column = -half; column <= half; column++) {
        Offset from = new Offset(column * size, row * size);
        if (distance(from.east(), from.north()) <= reach || from.minus(other).length() <= reach) {
          cells.add(
              new Cell(first.place().east() + from.east(), first.place().north() + from.north()));
        }
      }
    }
    add(first);
  }

  /** Whether some probe has shown the light falling off. That of a bright cloud does not. */
  boolean hasEdge() {
    DoubleSummaryStatistics rates =
        probes.stream().mapToDouble(ProbeCount::rate).summaryStatistics();
    return rates.getMin() < 0.6 * rates.getMax();
  }

  /** Whether a probe has more light than the earlier ones gave reason to expect. */
  boolean isBrighter(ProbeCount probe) {
    return probes.stream()
        .allMatch(earlier -> probe.rate() - probe.noise() > BRIGHTER * earlier.rate());
  }

  /**
   * The mean direction from the star of the probes that had it on the edge; its length is 0 if they
   * balance, and 1 at most.
   */
  Offset lopsidedness(Estimate estimate) {
    Offset sum = Offset.NONE;
    double total = 0;
    for (ProbeCount probe : probes) {
      Offset from = probe.place().minus(estimate.place());
      double weight = edge.error(edge.passed(from.length()));
      if (weight > 0 && from.length() > 0) {
        sum = sum.plus(from.times(weight / from.length()));
        total += weight;
      }
    }
    return total == 0 ? sum : sum.times(1 / total);
  }

  /** The neighbour's part in a probe, if the star is at this place. */
  double strayRate(ProbeCount probe, Offset star) {
    Neighbour neighbour = criteria.neighbour();
    return neighbour == null
        ? 0
        : neighbour.rate() * neighbourPassed(probe, star.east(), star.north());
  }

  private double neighbourPassed(ProbeCount probe, double east, double north) {
    Neighbour neighbour = criteria.neighbour();
    return neighbour == null
        ? 0
        : neighbourEdge.passed(
            distance(
                east + neighbour.offset().east() - probe.place().east(),
                north + neighbour.offset().north() - probe.place().north()));
  }

  void add(ProbeCount probe) {
    probes.add(probe);
    Neighbour neighbour = criteria.neighbour();
    double least =
        neighbour == null
            ? Math.min(1, probes.get(0).noise())
            : Math.min(criteria.least(), criteria.expected());
    for (Cell cell : cells) {
      double own =
          probe.rate()
              - (neighbour == null
                  ? 0
                  : neighbour.rate() * neighbourPassed(probe, cell.east, cell.north));
      if (probes.size() > 1 && own - probe.noise() <= BRIGHTER * cell.fullRate) {
        cell.weight *= likelihood(cell, probe);
        continue;
      }
      // The earlier probes caught only part of the star, so they are weighed again against the new
      // full rate.
      cell.fullRate = Math.max(own, least);
      cell.weight =
          student((square(cell.east) + square(cell.north)) / square(criteria.uncertainty()));
      if (neighbour != null) {
        // Otherwise the two stars' light together could pass for a brighter star alone.
        cell.weight *=
            student(
                square(
                    Math.max(0, Math.log(cell.fullRate / criteria.expected())) / NEIGHBOUR_DOUBT));
      }
      probes.forEach(each -> cell.weight *= likelihood(cell, each));
    }
  }

  private double likelihood(Cell cell, ProbeCount probe) {
    double passed =
        edge.passed(distance(cell.east - probe.place().east(), cell.north - probe.place().north()));
    double expected = passed * cell.fullRate;
    double variance =
        square(probe.noise())
            + square(cell.fullRate)
                * (square(0.03) + square(SCINTILLATION * passed) + square(edge.error(passed)));
    Neighbour neighbour = criteria.neighbour();
    if (neighbour != null) {
      double stray = neighbourPassed(probe, cell.east, cell.north);
      expected += stray * neighbour.rate();
      variance +=
          square(neighbour.rate())
              * (square(NEIGHBOUR_DOUBT * stray) + square(neighbourEdge.error(stray)));
    }
    return (student(square(probe.rate() - expected) / variance) + 1e-4)
        * criteria.expected()
        / Math.sqrt(variance);
  }

  /**
   * Student's distribution, whose long tails let later probes outweigh one that a gust of wind
   * spoilt.
   */
  private static double student(double deviationsSquared) {
    return 1 / square(square(1 + deviationsSquared / 7));
  }

  Estimate estimate() {
    double total = cells.stream().mapToDouble(cell -> cell.weight).sum();
    double x = 0;
    double y = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    double rate = 0;
    for (Cell cell : cells) {
      double share = cell.weight / total;
      x += share * cell.east;
      y += share * cell.north;
      xx += share * cell.east * cell.east;
      xy += share * cell.east * cell.north;
      yy += share * cell.north * cell.north;
      rate += share * cell.fullRate;
    }
    xx -= x * x;
    xy -= x * y;
    yy -= y * y;
    double angle = Math.atan2(2 * xy, xx - yy) / 2;
    double variance = (xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy);
    return new Estimate(
        new Offset(x, y),
        new Offset(Math.cos(angle), Math.sin(angle)),
        Math.sqrt(Math.max(0, variance)),
        rate);
  }

  private static double distance(double east, double north) {
    return Math.sqrt(east * east + north * north);
  }

  private static double square(double value) {
    return value * value;
  }
}

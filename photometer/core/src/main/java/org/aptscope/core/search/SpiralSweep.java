package org.aptscope.core.search;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Covers a wide field along a square spiral, counting as it moves, which is several times quicker
 * than stopping for each count.
 */
final class SpiralSweep {
  private static final double SPACING_IN_RADII = 1.5;
  // The chord of the pinhole for a star midway between two legs.
  private static final double CHORD_IN_RADII = 1.3;
  private static final double SHORTEST_DWELL = 0.06;
  private static final double LONGEST_DWELL = 2;
  private static final double SIGMAS = 4;

  private final Pinhole pinhole;
  private final double radius;
  private final double dwell;
  private final double least;
  private Offset corner = Offset.NONE;
  private int legs;

  SpiralSweep(Pinhole pinhole, StarCriteria criteria) {
    this.pinhole = pinhole;
    radius = pinhole.edge().radius();
    least = criteria.faintest();
    // At worst, a star's passage is shared between two counts.
    dwell =
        Math.max(
            SHORTEST_DWELL,
            Math.min(
                LONGEST_DWELL, Math.pow(2 * SIGMAS * pinhole.noise(criteria.sky(), 1) / least, 2)));
  }

  /** How far out every direction has been covered, in arcseconds. */
  double reach() {
    return Math.floorDiv(legs - 1, 4) * SPACING_IN_RADII * radius;
  }

  int legs() {
    return legs;
  }

  /**
   * Sweeps the next leg. For each passage of light it gives some places, one of which should hold
   * the star.
   */
  List<List<Offset>> next() {
    Offset way = Offset.around(legs / 4.0, 1);
    Offset start = corner;
    double length = (Math.floorDiv(legs, 2) + 1) * SPACING_IN_RADII * radius;
    corner = start.plus(way.times(length));
    legs++;
    pinhole.moveTo(pinhole.scale().steps(start));
    List<Double> rates =
        pinhole.sweepTo(
            pinhole.scale().steps(corner),
            CHORD_IN_RADII * radius / dwell,
            Duration.ofMillis(Math.round(dwell * 1e3)));
    // The motors may add counts of their own, so the leg's own sky is used.
    double sky = rates.stream().sorted().skip(rates.size() / 3).findFirst().orElse(0.0);
    double threshold = sky + Math.max(least / 4, (SIGMAS + 0.5) * pinhole.noise(sky, dwell));
    List<List<Offset>> passages = new ArrayList<>();
    for (int i = 0; i < rates.size(); i++) {
      if (rates.get(i) > threshold && isPeak(rates, i)) {
        Offset place = start.plus(way.times(length * (i + 0.5) / rates.size()));
        Stream<Offset> along =
            DoubleStream.of(0, 1.2, -1.2, 2.4, -2.4)
                .mapToObj(radii -> place.plus(way.times(radii * radius)));
        // A star that is off the leg and between two of those is on the edge of both.
        Stream<Offset> aside =
            DoubleStream.of(0.6, -0.6)
                .mapToObj(radii -> place.plus(way.times(radii * radius)))
                .flatMap(
                    between ->
                        Stream.of(
                            between.plus(way.across().times(0.6 * radius)),
                            between.minus(way.across().times(0.6 * radius))));
        passages.add(Stream.concat(along, aside).toList());
      }
    }
    return passages;
  }

  private static boolean isPeak(List<Double> rates, int index) {
    return (index == 0 || rates.get(index) > rates.get(index - 1))
        && (index == rates.size() - 1 || rates.get(index) >= rates.get(index + 1));
  }
}

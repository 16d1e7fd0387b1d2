package org.aptscope.core.search;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.aptscope.core.mount.Steps;

/**
 * Searches outwards on a hexagonal grid, counting no longer than the star's brightness needs. It
 * centres by placing the pinhole's edge on the star's estimated position, along the direction in
 * which that is least certain.
 */
public final class AdaptiveFinder implements Finder {
  private static final double SHORTEST_DWELL = 0.04;
  private static final double LONGEST_DWELL = 2;
  private static final double USUAL_REACH_IN_RADII = 4;
  private static final double GOAL_IN_RADII = 0.04;
  private static final double GOOD_ENOUGH_IN_RADII = 0.2;
  private static final int MOST_PROBES = 24;
  private static final int MOST_PROBES_ON_ONE_STAR = 3;
  private static final int MOST_PROBES_WITHOUT_AN_EDGE = 10;

  private final double blur;

  /** The seeing is a star's full width at half maximum, in arcseconds. */
  public AdaptiveFinder(double seeing) {
    blur = seeing / 2.355;
  }

  @Override
  public SearchResult find(Pinhole pinhole, StarCriteria criteria) {
    SearchResult result = new Search(pinhole, criteria).run();
    if (result instanceof SearchResult.Failed) {
      pinhole.moveTo(Steps.NONE);
    }
    return result;
  }

  private final class Search {
    private final Pinhole pinhole;
    private final StarCriteria criteria;
    private final double radius;
    private final List<Offset> neighbours = new ArrayList<>();
    private final List<ProbeCount> rejected = new ArrayList<>();

    Search(Pinhole pinhole, StarCriteria criteria) {
      this.pinhole = pinhole;
      this.criteria = criteria;
      radius = pinhole.radius();
    }

    SearchResult run() {
      double cover = Math.max(radius / 2, radius - 3 * blur);
      double reach = Math.max(criteria.reach(), USUAL_REACH_IN_RADII * radius);
      int lit = 0;
      for (Offset place : HexagonalGrid.places(cover, reach)) {
        if (neighbours.stream().anyMatch(star -> star.minus(place).length() < radius + 2 * blur)) {
          continue;
        }
        ProbeCount probe = quickProbe(place);
        if (probe.rate() < -Math.max(criteria.sky() / 2, 8 * probe.noise())) {
          // A bright cloud has gone since the sky was measured, so every probe would seem empty.
          return SearchResult.Failed.NO_STAR;
        }
        lit = probe.rate() > 5 * probe.noise() ? lit + 1 : 0;
        if (lit > MOST_PROBES_ON_ONE_STAR) {
          // The sky has brightened, as when a dark cloud goes, and every probe would seem a star.
          return SearchResult.Failed.NO_EDGE;
        }
        if (lit == 0 || probe.rate() <= criteria.least() / 2) {
          continue;
        }
        if (probe.rate() >= criteria.faintest()) {
          // A star that is too bright is centred too, so that later probes can avoid it.
          probe = centre(probe).orElse(null);
          if (probe == null) {
            return SearchResult.Failed.NO_EDGE;
          }
          if (criteria.fits(probe.rate())) {
            return new SearchResult.Centred(probe.rate());
          }
          neighbours.add(probe.place());
        }
        rejected.add(probe);
      }
      return lastResort();
    }

    private SearchResult lastResort() {
      Optional<ProbeCount> best =
          rejected.stream()
              .filter(probe -> probe.rate() >= criteria.lastResort())
              .min(
                  Comparator.comparingDouble(
                      probe -> Math.abs(Math.log(probe.rate() / criteria.expected()))));
      if (best.isEmpty()) {
        return rejected.isEmpty() ? SearchResult.Failed.NO_STAR : SearchResult.Failed.WRONG_STAR;
      }
      return best.flatMap(this::centre)
          .<SearchResult>map(probe -> new SearchResult.Centred(probe.rate()))
          .orElse(SearchResult.Failed.NO_EDGE);
    }

    /** A short count, followed by a longer one if the result is inconclusive. */
    private ProbeCount quickProbe(Offset place) {
      double least = criteria.least();
      ProbeCount probe = probe(place, least, 4);
      return probe.rate() > least / 3 && probe.rate() < 10 * probe.noise()
          ? probe(place, Math.max(least, probe.rate()), 10)
          : probe;
    }

    /**
     * Centres the star and gives the last count, made with it in the middle; empty if it could not
     * be centred.
     */
    private Optional<ProbeCount> centre(ProbeCount first) {
      pinhole.sighted();
      StarMap map = new StarMap(first, radius, blur, criteria.uncertainty());
      int failedChecks = 0;
      for (int probes = 1; probes <= MOST_PROBES && failedChecks < 2; probes++) {
        StarMap.Estimate estimate = map.estimate();
        // A mount with rough drives never reaches the goal, so the last few probes accept a larger
        // error.
        double goal = radius * (probes < MOST_PROBES - 6 ? GOAL_IN_RADII : GOOD_ENOUGH_IN_RADII);
        boolean sure = estimate.error() <= goal;
        if (!map.hasEdge() && probes > MOST_PROBES_WITHOUT_AN_EDGE) {
          break;
        }
        if (!sure || !map.hasEdge()) {
          map.add(probe(edge(estimate, sure ? radius + 3 * blur : radius), map.fullRate(), 10));
          continue;
        }
        ProbeCount middle = probe(estimate.place(), map.fullRate(), 10);
        double ratio = middle.rate() / map.fullRate();
        if (ratio > 0.6 && ratio < 1.5) {
          return Optional.of(middle);
        }
        failedChecks += ratio < 1 ? 1 : 0;
        map.add(middle);
      }
      return Optional.empty();
    }

    /** Of the two positions that put the pinhole's edge on the estimate, the quicker to reach. */
    private Offset edge(StarMap.Estimate estimate, double distance) {
      Offset one = estimate.place().plus(estimate.leastCertain().times(distance));
      Offset other = estimate.place().minus(estimate.leastCertain().times(distance));
      return timeTo(one).compareTo(timeTo(other)) <= 0 ? one : other;
    }

    private Duration timeTo(Offset place) {
      return pinhole.timeToReach(pinhole.scale().steps(place));
    }

    /** Counts just long enough to measure a star of this rate to one part in {@code parts}. */
    private ProbeCount probe(Offset place, double star, double parts) {
      double needed = parts * parts * (star + criteria.sky()) / (star * star);
      long millis = Math.round(1000 * Math.min(LONGEST_DWELL, Math.max(SHORTEST_DWELL, needed)));
      pinhole.moveTo(pinhole.scale().steps(place));
      double rate = pinhole.count(Duration.ofMillis(millis), criteria.sky() + star / 2);
      double seconds = millis / 1e3;
      return new ProbeCount(
          pinhole.scale().offset(pinhole.position()),
          rate - criteria.sky(),
          Math.sqrt(Math.max(1, rate * seconds)) / seconds);
    }
  }
}

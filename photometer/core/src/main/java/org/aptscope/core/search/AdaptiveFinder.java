package org.aptscope.core.search;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.aptscope.core.mount.Steps;

/**
 * Counts no longer than the star's brightness needs, searches a honeycomb outwards, and centres by
 * laying the pinhole's edge across the star's likeliest place, where that is least sure.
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
    private final List<ProbeCount> misfits = new ArrayList<>();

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
        ProbeCount look = glance(place);
        if (look.rate() < -Math.max(criteria.sky() / 2, 8 * look.noise())) {
          // A bright cloud has gone, and against its glow every probe would seem empty.
          return SearchResult.Failed.NO_STAR;
        }
        lit = look.rate() > 5 * look.noise() ? lit + 1 : 0;
        if (lit > MOST_PROBES_ON_ONE_STAR) {
          // The sky has brightened, as when a dark cloud goes, and every probe would seem a star.
          return SearchResult.Failed.NO_EDGE;
        }
        if (lit == 0 || look.rate() <= criteria.least() / 2) {
          continue;
        }
        if (look.rate() >= criteria.faintest()) {
          // Even one that is too bright is centred, to know which probes its light would spoil.
          look = centre(look).orElse(null);
          if (look == null) {
            return SearchResult.Failed.NO_EDGE;
          }
          if (criteria.fits(look.rate())) {
            return new SearchResult.Centred(look.rate());
          }
          neighbours.add(look.place());
        }
        misfits.add(look);
      }
      return lastResort();
    }

    private SearchResult lastResort() {
      Optional<ProbeCount> best =
          misfits.stream()
              .filter(look -> look.rate() >= criteria.lastResort())
              .min(
                  Comparator.comparingDouble(
                      look -> Math.abs(Math.log(look.rate() / criteria.expected()))));
      if (best.isEmpty()) {
        return misfits.isEmpty() ? SearchResult.Failed.NO_STAR : SearchResult.Failed.WRONG_STAR;
      }
      return best.flatMap(this::centre)
          .<SearchResult>map(look -> new SearchResult.Centred(look.rate()))
          .orElse(SearchResult.Failed.NO_EDGE);
    }

    /** A glance, and a longer look if that shows something without settling it. */
    private ProbeCount glance(Offset place) {
      double least = criteria.least();
      ProbeCount look = look(place, least, 4);
      return look.rate() > least / 3 && look.rate() < 10 * look.noise()
          ? look(place, Math.max(least, look.rate()), 10)
          : look;
    }

    /** The last look, which had the star in the middle; empty if it could not be centred. */
    private Optional<ProbeCount> centre(ProbeCount first) {
      pinhole.sighted();
      StarMap map = new StarMap(first, radius, blur, criteria.uncertainty());
      int disappointments = 0;
      for (int probes = 1; probes <= MOST_PROBES && disappointments < 2; probes++) {
        StarMap.Estimate estimate = map.estimate();
        // A rough mount never reaches the goal, so the last few probes ask less.
        double goal = radius * (probes < MOST_PROBES - 6 ? GOAL_IN_RADII : GOOD_ENOUGH_IN_RADII);
        boolean sure = estimate.error() <= goal;
        if (!map.hasEdge() && probes > MOST_PROBES_WITHOUT_AN_EDGE) {
          break;
        }
        if (!sure || !map.hasEdge()) {
          map.add(look(edge(estimate, sure ? radius + 3 * blur : radius), map.fullRate(), 10));
          continue;
        }
        ProbeCount middle = look(estimate.place(), map.fullRate(), 10);
        double ratio = middle.rate() / map.fullRate();
        if (ratio > 0.6 && ratio < 1.5) {
          return Optional.of(middle);
        }
        disappointments += ratio < 1 ? 1 : 0;
        map.add(middle);
      }
      return Optional.empty();
    }

    /** Of the two places that lay the edge across the estimate, the quicker to reach. */
    private Offset edge(StarMap.Estimate estimate, double distance) {
      Offset one = estimate.place().plus(estimate.vaguest().times(distance));
      Offset other = estimate.place().minus(estimate.vaguest().times(distance));
      return timeTo(one).compareTo(timeTo(other)) <= 0 ? one : other;
    }

    private Duration timeTo(Offset place) {
      return pinhole.timeToReach(pinhole.scale().steps(place));
    }

    /** Counts just long enough to measure a star of this rate to one part in {@code parts}. */
    private ProbeCount look(Offset place, double star, double parts) {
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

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

  private static final double USUAL_REACH_IN_RADII = 4;
  private static final double GOAL_IN_RADII = 0.04;
  private static final double GOAL_IN_JITTERS = 1.1;
  private static final double GOOD_ENOUGH_IN_RADII = 0.2;
  private static final int LEGS_BETWEEN_RETURNS = 20;
  private static final double MOST_LOPSIDED = 0.2;
  private static final int MOST_PROBES = 24;
  private static final int MOST_PROBES_ON_ONE_STAR = 3;
  private static final int MOST_PROBES_WITHOUT_AN_EDGE = 10;

  @Override
  public SearchResult find(Pinhole pinhole, StarCriteria criteria) {
    SearchResult result = new Search(pinhole, criteria).run();
    if (result instanceof SearchResult.Failed) {
      pinhole.moveTo(Steps.NONE);
    }
    return result;
  }

  private static final class Search {
    private final Pinhole pinhole;
    private final StarCriteria criteria;
    private final double radius;
    private final double blur;
    private final Prober prober;
    private final List<Offset> neighbours = new ArrayList<>();
    private final List<ProbeCount> rejected = new ArrayList<>();

    Search(Pinhole pinhole, StarCriteria criteria) {
      this.pinhole = pinhole;
      this.criteria = criteria;
      radius = pinhole.edge().radius();
      blur = pinhole.edge().blur();
      prober = new Prober(pinhole, criteria.sky());
    }

    SearchResult run() {
      double cover = Math.max(0.7 * radius, radius - 3 * blur);
      double usual = USUAL_REACH_IN_RADII * radius;
      boolean sweeps = criteria.reach() > 2 * usual && pinhole.canSweep();
      List<Offset> places =
          HexagonalGrid.places(cover, sweeps ? radius : Math.max(criteria.reach(), usual));
      Optional<SearchResult> result = examine(places);
      SpiralSweep sweep = new SpiralSweep(pinhole, criteria);
      while (sweeps && result.isEmpty() && sweep.reach() < criteria.reach()) {
        for (List<Offset> passage : sweep.next()) {
          result = result.or(() -> examinePassage(passage));
        }
        if (sweep.legs() % LEGS_BETWEEN_RETURNS == 0) {
          // A cloud may have hidden the star the first time, or the sky may have changed.
          result = result.or(() -> examine(places));
        }
      }
      return result.orElseGet(this::lastResort);
    }

    /** Probes each place in turn; empty if the search is to go on. */
    private Optional<SearchResult> examine(List<Offset> places) {
      int lit = 0;
      for (Offset place : places) {
        if (isOnANeighbour(place)) {
          continue;
        }
        ProbeCount probe = quickProbe(place);
        if (probe.rate() < -Math.max(criteria.sky() / 2, 8 * probe.noise())) {
          // A bright cloud has gone since the sky was measured, so every probe would seem empty.
          return Optional.of(SearchResult.Failed.NO_STAR);
        }
        lit = probe.rate() > 5 * probe.noise() ? lit + 1 : 0;
        if (lit > MOST_PROBES_ON_ONE_STAR) {
          // The sky has brightened, as when a dark cloud goes, and every probe would seem a star.
          return Optional.of(SearchResult.Failed.NO_EDGE);
        }
        Optional<SearchResult> result = judge(probe);
        if (result.isPresent()) {
          return result;
        }
      }
      return Optional.empty();
    }

    private Optional<SearchResult> examinePassage(List<Offset> places) {
      for (Offset place : places) {
        if (isOnANeighbour(place)) {
          break;
        }
        Optional<SearchResult> result = judge(quickProbe(place));
        if (result.isPresent()) {
          return result;
        }
      }
      return Optional.empty();
    }

    private boolean isOnANeighbour(Offset place) {
      return neighbours.stream().anyMatch(star -> star.minus(place).length() < radius + 2 * blur);
    }

    private Optional<SearchResult> judge(ProbeCount probe) {
      if (probe.rate() <= Math.max(5 * probe.noise(), criteria.least() / 2)) {
        return Optional.empty();
      }
      if (probe.rate() < criteria.faintest()) {
        rejected.add(probe);
        return Optional.empty();
      }
      // A star that is too bright is centred too, so that later probes can avoid it.
      ProbeCount centred = centre(probe).orElse(null);
      if (centred == null) {
        return Optional.of(SearchResult.Failed.NO_EDGE);
      }
      if (criteria.fits(centred.rate())) {
        return Optional.of(new SearchResult.Centred(centred.rate()));
      }
      neighbours.add(centred.place());
      rejected.add(centred);
      return Optional.empty();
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

    /**
     * A short count. Light is counted again, since it may be faint, shaken or a burst of
     * interference.
     */
    private ProbeCount quickProbe(Offset place) {
      double least = criteria.least();
      boolean likely = place.equals(Offset.NONE);
      ProbeCount probe = likely ? prober.averaged(place, least, 4) : prober.quick(place, least, 4);
      boolean plain = likely && probe.rate() >= 10 * probe.noise();
      return probe.rate() > least / 3 && !plain
          ? prober.averaged(place, Math.max(least, Math.min(probe.rate(), criteria.expected())), 10)
          : probe;
    }

    /**
     * Centres the star and gives the last count, made with it in the middle; empty if it could not
     * be centred.
     */
    private Optional<ProbeCount> centre(ProbeCount first) {
      pinhole.sighted();
      StarMap map = new StarMap(first, pinhole.edge(), criteria);
      Neighbour neighbour = criteria.neighbour();
      Offset aim = neighbour == null ? Offset.NONE : neighbour.aim(pinhole.edge());
      int failedChecks = 0;
      for (int probes = 1; probes <= MOST_PROBES && failedChecks < 2; probes++) {
        StarMap.Estimate estimate = map.estimate();
        // A mount with rough drives never reaches the goal, so the last few probes accept a larger
        // error.
        double goal =
            probes < MOST_PROBES - 6
                ? Math.max(radius * GOAL_IN_RADII, GOAL_IN_JITTERS * pinhole.edge().jitter())
                : radius * GOOD_ENOUGH_IN_RADII;
        Offset lopsided =
            isRough() && probes < MOST_PROBES / 2 ? map.lopsidedness(estimate) : Offset.NONE;
        boolean sure = estimate.error() <= goal;
        if (sure && map.hasEdge() && lopsided.length() > MOST_LOPSIDED) {
          map.add(
              prober.settled(
                  estimate.place().minus(lopsided.times(radius / lopsided.length())),
                  estimate.rate(),
                  10));
          continue;
        }
        if (!map.hasEdge() && probes > MOST_PROBES_WITHOUT_AN_EDGE) {
          break;
        }
        if (!sure || !map.hasEdge()) {
          Offset place = edge(estimate, sure ? radius + 3 * blur : radius, lopsided);
          ProbeCount probe = prober.settled(place, estimate.rate(), 10);
          // One burst of interference would otherwise make every other probe seem to have missed
          // the star.
          boolean doubtful = map.isBrighter(probe) && probe.rate() > 1.5 * criteria.expected();
          map.add(doubtful ? prober.settled(place, estimate.rate(), 10) : probe);
          continue;
        }
        ProbeCount middle = prober.averaged(estimate.place().plus(aim), estimate.rate(), 10);
        double own = middle.rate() - map.strayRate(middle, estimate.place());
        double ratio = own / estimate.rate();
        if (ratio > 0.6 && ratio < 1.5) {
          return Optional.of(new ProbeCount(middle.place(), own, middle.noise()));
        }
        failedChecks += ratio < 1 ? 1 : 0;
        map.add(middle);
      }
      return Optional.empty();
    }

    /**
     * On a rough mount the edge is not quite where the pinhole's size puts it, so probes must come
     * from all sides.
     */
    private boolean isRough() {
      return !pinhole.settling().isZero();
    }

    /**
     * Of the two positions that put the pinhole's edge on the estimate, the one that keeps a
     * neighbour out, or else the one on the side that has had fewer probes, or else the quicker to
     * reach.
     */
    private Offset edge(StarMap.Estimate estimate, double distance, Offset lopsided) {
      Offset way = estimate.leastCertain();
      Offset one = estimate.place().plus(way.times(distance));
      Offset other = estimate.place().minus(way.times(distance));
      Neighbour neighbour = criteria.neighbour();
      if (neighbour != null) {
        // The neighbour would come in as the star goes out, and no edge would show.
        Offset place = estimate.place().plus(neighbour.offset());
        double fromOne = one.minus(place).length();
        double fromOther = other.minus(place).length();
        if (Math.min(fromOne, fromOther) < radius + 2 * blur) {
          return fromOne > fromOther ? one : other;
        }
      }
      double along = way.east() * lopsided.east() + way.north() * lopsided.north();
      if (Math.abs(along) > MOST_LOPSIDED / 2) {
        return along < 0 ? one : other;
      }
      return timeTo(one).compareTo(timeTo(other)) <= 0 ? one : other;
    }

    private Duration timeTo(Offset place) {
      return pinhole.timeToReach(pinhole.scale().steps(place));
    }
  }
}

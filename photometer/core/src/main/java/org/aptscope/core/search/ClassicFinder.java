package org.aptscope.core.search;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.settings.Scope;

/**
 * The original APT's procedure: a square spiral in jumps of the pinhole's radius, then the middle
 * of the pinhole's edges, found hop by hop, east-west and then north-south.
 */
public final class ClassicFinder implements Finder {
  private static final int HOPS_IN_A_JUMP = 5;
  private static final int CIRCUITS = 4;
  private static final int CIRCUITS_WHEN_WIDENED = 12;
  // Twice the pinhole's width. Light that extends so far is not a star.
  private static final int MOST_HOPS = 20;

  private final int hopSteps;
  private final Duration dwell;

  public ClassicFinder(Scope scope) {
    hopSteps = scope.hopSteps();
    dwell = scope.searchDwell();
  }

  @Override
  public SearchResult find(Pinhole pinhole, StarCriteria criteria) {
    SearchResult result = new Search(pinhole, criteria).run();
    if (result instanceof SearchResult.Failed) {
      pinhole.moveTo(Steps.NONE);
    }
    return result;
  }

  /** The places of a spiral, in jumps, from its middle outwards. */
  static List<Steps> spiral(int circuits) {
    List<Steps> places = new ArrayList<>(List.of(Steps.NONE));
    for (int circuit = 1; circuit <= circuits; circuit++) {
      Steps place = new Steps(circuit, -circuit);
      for (Steps way :
          List.of(new Steps(0, 1), new Steps(-1, 0), new Steps(0, -1), new Steps(1, 0))) {
        for (int jump = 0; jump < 2 * circuit; jump++) {
          place = place.plus(way);
          places.add(place);
        }
      }
    }
    return places;
  }

  private final class Search {
    private final Pinhole pinhole;
    private final StarCriteria criteria;
    private final double threshold;
    private final int hopWest;
    private double brightest;

    Search(Pinhole pinhole, StarCriteria criteria) {
      this.pinhole = pinhole;
      this.criteria = criteria;
      // Half-way between star and sky; for a last resort, no lower than the sky's noise allows.
      double noise = pinhole.noise(criteria.sky(), (double) dwell.toMillis() / 1e3);
      threshold =
          criteria.sky()
              + Math.min(criteria.expected() / 2, Math.max(criteria.lastResort(), 5 * noise));
      hopWest = (int) (hopSteps / pinhole.scale().cosDec());
    }

    SearchResult run() {
      double jump = HOPS_IN_A_JUMP * hopSteps * pinhole.scale().north();
      int widened = (int) Math.min(Math.ceil(criteria.reach() / jump), CIRCUITS_WHEN_WIDENED);
      for (Steps jumps : spiral(Math.max(CIRCUITS, widened))) {
        if (starAt(
            new Steps(
                jumps.west() * HOPS_IN_A_JUMP * hopWest,
                jumps.north() * HOPS_IN_A_JUMP * hopSteps))) {
          pinhole.sighted();
          return centre(new Steps(-hopWest, 0)) && centre(new Steps(0, hopSteps))
              ? new SearchResult.Centred(brightest - criteria.sky())
              : SearchResult.Failed.NO_EDGE;
        }
      }
      return SearchResult.Failed.NO_STAR;
    }

    private boolean centre(Steps hop) {
      Steps back = Steps.NONE.minus(hop);
      Optional<Steps> near = hopUntil(false, hop);
      // The first hop back may still miss the star, and must not be mistaken for the far edge.
      if (near.isEmpty() || hopUntil(true, back).isEmpty()) {
        return false;
      }
      Optional<Steps> both = hopUntil(false, back).map(near.get()::plus);
      both.ifPresent(sum -> pinhole.moveTo(new Steps(sum.west() / 2, sum.north() / 2)));
      return both.isPresent();
    }

    private Optional<Steps> hopUntil(boolean starSeen, Steps hop) {
      for (int hops = 0; hops < MOST_HOPS; hops++) {
        if (starAt(pinhole.position().plus(hop)) == starSeen) {
          return Optional.of(pinhole.position());
        }
      }
      return Optional.empty();
    }

    private boolean starAt(Steps place) {
      pinhole.moveTo(place);
      pinhole.rest(pinhole.settling().dividedBy(2));
      double rate = pinhole.count(dwell, threshold);
      brightest = Math.max(brightest, rate);
      return rate > threshold;
    }
  }
}

package org.aptscope.core.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Looks all round a star for another. Two rings of probes show where there may be one; the edges on
 * the two stars' far sides, where each is alone in the pinhole, then give their places and rates.
 */
public final class StarSurvey {
  private static final double[] RINGS_IN_RADII = {1.4, 2.25};
  private static final int PROBES_IN_A_RING = 10;
  private static final int MOST_CANDIDATES = 3;
  private static final double CLOSEST_IN_RADII = 0.5;
  private static final int CONFIRMATIONS = 3;
  private static final double FURTHER_IN_RADII = 1.65;
  private static final double INSIDE_IN_RADII = 0.45;
  private static final double CLEAR_IN_RADII = 1.35;
  // A bright star's scattered light is uneven by about this share of it.
  private static final double SCATTERED = 0.01;
  // Just outside the pinhole, a little of its image may get in too.
  private static final double SPILT = 0.035;
  private static final double STEADY = 0.3;

  /** A star's place, counted as the pinhole's are, and its rate without the sky. */
  public record Source(Offset place, double rate) {}

  /** What the survey showed. */
  public sealed interface Result {
    /** There is no other star that matters. */
    record Alone() implements Result {}

    /** The light changed meanwhile, as it does under cloud. */
    record Spoilt() implements Result {}

    /**
     * There are two stars, and either may be the one that was sought.
     *
     * @param third another beside the first, if one was seen
     */
    record Two(Source first, Source second, @Nullable Source third) implements Result {}
  }

  private final Pinhole pinhole;
  private final double radius;
  private final Prober prober;
  private final double star;
  private final double faintest;
  private final Offset middle;

  /**
   * A star of about the given rate must be in the pinhole. {@code faintest} is the rate of the
   * faintest neighbour that is to be noticed.
   */
  public StarSurvey(Pinhole pinhole, double sky, double star, double faintest) {
    this.star = star;
    this.pinhole = pinhole;
    this.faintest = faintest;
    radius = pinhole.edge().radius();
    prober = new Prober(pinhole, sky);
    middle = pinhole.scale().offset(pinhole.position());
  }

  /** Leaves the pinhole anywhere. */
  public Result run() {
    ProbeCount before = countStar();
    List<ProbeCount> lit = litProbes(before.rate());
    Result.Two two = nextPair(lit, before.rate()).orElse(null);
    if (two != null) {
      Offset second = two.second.place;
      lit.removeIf(probe -> probe.place().minus(second).length() < CLEAR_IN_RADII * radius);
      return new Result.Two(
          two.first,
          two.second,
          nextPair(lit, before.rate())
              .map(Result.Two::second)
              .filter(third -> third.place.minus(second).length() > radius)
              .orElse(null));
    }
    ProbeCount after = countStar();
    double allowed = STEADY * Math.max(before.rate(), after.rate()) + 3 * before.noise();
    return Math.abs(after.rate() - before.rate()) > allowed
        ? new Result.Spoilt()
        : new Result.Alone();
  }

  /** Examines the lit probes, the brightest first, and takes each out of the list. */
  private Optional<Result.Two> nextPair(List<ProbeCount> lit, double full) {
    for (int tries = 0; tries < MOST_CANDIDATES && !lit.isEmpty(); tries++) {
      ProbeCount brightest = Collections.max(lit, Comparator.comparingDouble(ProbeCount::rate));
      List<ProbeCount> together =
          lit.stream()
              .filter(probe -> probe.place().minus(brightest.place()).length() < 1.6 * radius)
              .toList();
      lit.removeAll(together);
      Optional<Result.Two> two = examine(centroid(together), brightest.rate(), full);
      if (two.isPresent()) {
        return two;
      }
    }
    return Optional.empty();
  }

  private ProbeCount countStar() {
    return prober.settled(middle, star, 20);
  }

  /** The probes with more light than the rest of their ring, with the rest's taken off. */
  private List<ProbeCount> litProbes(double full) {
    List<ProbeCount> lit = new ArrayList<>();
    for (int ring = 0; ring < RINGS_IN_RADII.length; ring++) {
      List<ProbeCount> probes = new ArrayList<>();
      for (int i = 0; i < PROBES_IN_A_RING; i++) {
        Offset place =
            middle.plus(
                Offset.around((i + ring / 2.0) / PROBES_IN_A_RING, RINGS_IN_RADII[ring] * radius));
        probes.add(
            ring == 0 ? prober.settled(place, faintest, 3) : prober.quick(place, faintest, 3));
      }
      double usual =
          probes.stream()
              .mapToDouble(ProbeCount::rate)
              .sorted()
              .toArray()[PROBES_IN_A_RING / 3 - 1];
      for (ProbeCount probe : probes) {
        double least =
            usual + Math.max(3 * probe.noise(), Math.max(faintest / 2, SCATTERED * full));
        // The ringing may have swung the star itself into the pinhole.
        ProbeCount again =
            probe.rate() > least ? prober.patient().settled(probe.place(), faintest, 4) : probe;
        if (again.rate() > least) {
          lit.add(new ProbeCount(again.place(), again.rate() - usual, again.noise()));
        }
      }
    }
    return lit;
  }

  private static Offset centroid(List<ProbeCount> probes) {
    double total = probes.stream().mapToDouble(ProbeCount::rate).sum();
    return probes.stream()
        .map(probe -> probe.place().times(probe.rate() / total))
        .reduce(Offset.NONE, Offset::plus);
  }

  private Optional<Result.Two> examine(Offset place, double rate, double full) {
    double distance = place.minus(middle).length();
    Offset way = place.minus(middle).times(1 / distance);
    Offset start = middle.minus(way.times(INSIDE_IN_RADII * radius));
    EdgeFinder edges = new EdgeFinder(pinhole, prober.patient(), start, full);
    if (!isConfirmed(edges, way, distance, rate)) {
      return Optional.empty();
    }
    Source first =
        locate(start, edges.rate(), way.times(-1)).orElse(new Source(middle, edges.rate()));
    // One that is too close for an edge of its own is put where the two can just be told apart.
    Source closest = new Source(first.place.plus(way.times(CLOSEST_IN_RADII * radius)), rate);
    Source second = locate(middle.plus(way.times(distance)), rate, way).orElse(closest);
    Source other =
        second.place.minus(first.place).length() < CLOSEST_IN_RADII * radius ? closest : second;
    return Math.min(first.rate, other.rate) < faintest / 2
        ? Optional.empty()
        : Optional.of(new Result.Two(first, other, null));
  }

  /**
   * Whether the light that was seen at this distance is still there when the first star is surely
   * outside.
   */
  private boolean isConfirmed(EdgeFinder edges, Offset way, double distance, double rate) {
    Prober patient = prober.patient();
    boolean close = distance < (1 + 1.5 * INSIDE_IN_RADII) * radius;
    int confirmed = 0;
    for (int pass = 0; pass - confirmed < 2 && confirmed < CONFIRMATIONS; pass++) {
      // The mount may have drifted, so the first star is placed anew each time.
      OptionalDouble edge = edges.edge(way.times(-1), 0, radius - INSIDE_IN_RADII * radius);
      if (edge.isEmpty()) {
        return false;
      }
      Offset first = edges.middle().plus(way.times(radius - edge.getAsDouble()));
      double least = (close ? SPILT : SCATTERED) * edges.rate();
      // Its scattered light is the same on its other side. Further out, a gust cannot spill its
      // image into either count.
      boolean seen = false;
      for (double out :
          close
              ? new double[] {CLEAR_IN_RADII * radius, FURTHER_IN_RADII * radius}
              : new double[] {distance}) {
        if (!seen) {
          ProbeCount on = patient.settled(first.plus(way.times(out)), rate, 10);
          ProbeCount off = patient.settled(first.minus(way.times(out)), rate, 10);
          seen = on.rate() - off.rate() > 1.5 * Math.hypot(on.noise(), off.noise()) + least;
          least = SCATTERED * edges.rate();
        }
      }
      confirmed += seen ? 1 : 0;
    }
    return confirmed == CONFIRMATIONS;
  }

  /**
   * Places the star that is in the pinhole here by the edge on one side, the side away from any
   * other.
   */
  private Optional<Source> locate(Offset start, double rate, Offset outwards) {
    double inside = INSIDE_IN_RADII * radius;
    EdgeFinder edges = new EdgeFinder(pinhole, prober.patient(), start, rate);
    OptionalDouble rough = edges.edge(outwards, 0, inside);
    if (rough.isEmpty()) {
      return Optional.empty();
    }
    edges.countAt(start.plus(outwards.times(rough.getAsDouble() - inside)));
    edges.width(outwards.across());
    OptionalDouble distance = edges.edge(outwards, 0, inside);
    if (distance.isEmpty()) {
      return Optional.empty();
    }
    Offset edge = edges.middle().plus(outwards.times(distance.getAsDouble()));
    edges.countAt(edge.minus(outwards.times(inside)));
    return Optional.of(new Source(edge.minus(outwards.times(radius)), edges.rate()));
  }
}

package org.aptscope.core.run.acquisition;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.search.Offset;
import org.aptscope.core.search.StepScale;
import org.aptscope.reduction.counts.Role;
import org.aptscope.reduction.curve.Median;

/** Chooses a place for the sky reading that has no star in or beside it. */
final class SkyPlace {
  private static final double RING_IN_RADII = 1.6;
  private static final double APART_IN_RADII = 5.5;
  private static final double SIGMAS = 2.5;
  // A star in the sky's place matters once it has this share of the faintest star's light.
  private static final double SHARE = 0.008;
  private static final double SHORTEST_SECONDS = 0.5;
  private static final double LONGEST_SECONDS = 4;
  private static final int TRIES = 5;

  /** The highest rate in a cluster of counts above their median, and the error of that. */
  private record Cluster(Offset middle, double excess, double noise) {
    boolean isEmpty() {
      return excess < SIGMAS * noise;
    }
  }

  private final BlockingTelescope telescope;
  private final Programme programme;
  private final double radius;
  private final StepScale scale;
  private Steps position = Steps.NONE;

  SkyPlace(BlockingTelescope telescope, Programme programme, double radius) {
    this.telescope = telescope;
    this.programme = programme;
    this.radius = radius;
    scale = telescope.scale(programme.sky().position());
  }

  /** Starts and ends at the listed place, and gives the way from there to the one that it chose. */
  Offset choose(FieldBrightness brightness) {
    telescope.progress.enter(RunState.Phase.SEARCHING, "looking for an empty place in the sky");
    double wanted =
        SHARE * Math.min(brightness.faintest(Role.VARIABLE), brightness.faintest(Role.COMPARISON));
    Duration dwell =
        Duration.ofMillis(
            Math.round(
                1e3
                    * Math.max(
                        SHORTEST_SECONDS,
                        Math.min(
                            LONGEST_SECONDS,
                            telescope.photometer().variance(brightness.sky(), 1)
                                / (wanted * wanted)))));
    Cluster best = count(Offset.NONE, dwell);
    for (int tries = 0; tries < TRIES && !best.isEmpty(); tries++) {
      Offset middle = Offset.around((double) tries / TRIES, APART_IN_RADII * radius);
      if (isClearOfTheField(middle)) {
        Cluster next = count(middle, dwell);
        best = next.excess < best.excess ? next : best;
      }
    }
    moveTo(Offset.NONE);
    if (!best.isEmpty()) {
      telescope
          .context
          .events()
          .warn(
              "no empty place was found for the sky of "
                  + programme.name()
                  + ", so the emptiest is used; the field is crowded, or cloud was passing");
    } else if (!best.middle.equals(Offset.NONE)) {
      telescope
          .context
          .events()
          .warn(
              "there is a star at or beside the sky position of "
                  + programme.name()
                  + ", so another is used, "
                  + best.middle.describe()
                  + " of it");
    }
    return best.middle;
  }

  private boolean isClearOfTheField(Offset middle) {
    IcrsPosition place = middle.from(programme.sky().position());
    return programme.objects().stream()
        .limit(3)
        .allMatch(star -> star.position().separation(place).arcseconds() > APART_IN_RADII * radius);
  }

  /** The ring covers wherever the mount's errors may later put the pinhole. */
  private Cluster count(Offset middle, Duration dwell) {
    List<Offset> places = new ArrayList<>(List.of(middle));
    IntStream.range(0, 6)
        .forEach(i -> places.add(middle.plus(Offset.around(i / 6.0, RING_IN_RADII * radius))));
    double[] rates = places.stream().mapToDouble(place -> rate(place, dwell)).toArray();
    double median = Median.of(rates);
    double noise =
        Math.sqrt(telescope.photometer().variance(median, (double) dwell.toMillis() / 1e3));
    double excess = 0;
    for (int i = 0; i < rates.length; i++) {
      boolean high = rates[i] - median >= SIGMAS * noise;
      // A burst of interference does not come again.
      excess =
          Math.max(
              excess, (high ? Math.min(rates[i], rate(places.get(i), dwell)) : rates[i]) - median);
    }
    return new Cluster(middle, excess, noise);
  }

  private double rate(Offset place, Duration dwell) {
    moveTo(place);
    return telescope.countTracking(dwell).rate();
  }

  private void moveTo(Offset place) {
    Steps goal = scale.steps(place);
    telescope.moveBy(goal.minus(position));
    position = goal;
  }
}

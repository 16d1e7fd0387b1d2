package org.aptscope.reduction.minimum;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.aptscope.files.Csv;

/**
 * A star's present ephemeris, from its minima and from listed elements, which count as one more
 * observation of epoch and period. The period is allowed to wander by as much as explains the
 * minima best. So a steady star gets the straight line through them all, and a changing one follows
 * the latest.
 *
 * @param ephemeris with its epoch at the latest minimum
 * @param minima in order of time, numbered by the listed elements
 * @param leftOut those that disagree with all the rest
 * @param periodChanging whether the minima, or they and the listed elements, fit no straight line
 */
public record EphemerisFit(
    Ephemeris ephemeris,
    List<CountedMinimum> minima,
    List<CountedMinimum> leftOut,
    boolean periodChanging) {
  /** Fractions of the period in a year. */
  private static final double[] WANDERS = {1e-7, 3e-7, 1e-6, 3e-6, 1e-5, 3e-5, 1e-4};

  /** In days. */
  private static final double[] SCATTERS = {0, 0.0003, 0.001, 0.003, 0.01};

  // What each step away from a steady, circular, well-timed star must gain, in chi-squared.
  private static final double WANDER_COST = 1.5;
  private static final double SCATTER_COST = 3;
  private static final double ECCENTRIC_COST = 4;

  /** In magnitudes. */
  private static final double DEPTH_MARGIN = 0.2;

  public EphemerisFit {
    minima = List.copyOf(minima);
    leftOut = List.copyOf(leftOut);
  }

  public static EphemerisFit of(Ephemeris listed, List<Minima.Entry> entries) {
    List<CountedMinimum> minima = CycleCounter.count(listed, entries);
    EphemerisFit best = new EphemerisFit(listed, minima, List.of(), false);
    double least = Double.POSITIVE_INFINITY;
    int orbits = minima.isEmpty() ? 0 : minima.stream().allMatch(CountedMinimum::isPrimary) ? 1 : 2;
    for (int orbit = 0; orbit < orbits; orbit++) {
      for (int wander = 0; wander < WANDERS.length; wander++) {
        for (int scatter = 0; scatter < SCATTERS.length; scatter++) {
          FitTrial trial =
              new FitTrial(listed, minima, WANDERS[wander], SCATTERS[scatter], orbit > 0);
          double eccentric = orbit * ECCENTRIC_COST * (listed.mayBeEccentric() ? 1 : 4);
          double cost = trial.cost() + wander * WANDER_COST + scatter * SCATTER_COST + eccentric;
          if (cost < least) {
            least = cost;
            best = new EphemerisFit(trial.ephemeris(), minima, trial.leftOut(), wander > 0);
          }
        }
      }
    }
    return best;
  }

  /** The listed elements' number for the cycle of the refitted epoch. */
  public double epochCycle() {
    if (minima.isEmpty()) {
      return 0;
    }
    CountedMinimum last = minima.get(minima.size() - 1);
    return Math.rint(last.cycle() - ephemeris.cycle(last.entry().hjd()));
  }

  /** What the observer should know before trusting it. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    first(CountedMinimum.Basis.DOUBTFUL)
        .ifPresent(
            one ->
                warnings.add(
                    "the cycle count is in doubt from HJD "
                        + time(one)
                        + ", so primary and secondary may be exchanged; give one minimum's kind in the star's file in minima/, or time both kinds through one filter"));
    minima.stream()
        .filter(one -> !one.isPrimary() && isTooDeepForASecondary(one.entry()))
        .findFirst()
        .ifPresent(
            one ->
                warnings.add(
                    "the minimum at HJD "
                        + time(one)
                        + " is counted as a secondary, but is far deeper than the listed one; check the star and its elements, or give the kind in the list"));
    leftOut.stream()
        .limit(5)
        .forEach(
            one ->
                warnings.add(
                    "the minimum at HJD "
                        + time(one)
                        + " disagrees with the others and is left out of the fit"));
    if (leftOut.size() > 5) {
      warnings.add("so are " + (leftOut.size() - 5) + " more; is the period right?");
    }
    return warnings;
  }

  /** A secondary may be twice as deep in the red as in V. */
  private boolean isTooDeepForASecondary(Minima.Entry entry) {
    return entry.details().kind() == null
        && entry.details().depth() > 2 * ephemeris.depths().secondary() + DEPTH_MARGIN;
  }

  private Optional<CountedMinimum> first(CountedMinimum.Basis basis) {
    return minima.stream().filter(one -> one.basis() == basis).findFirst();
  }

  private static String time(CountedMinimum one) {
    return Csv.number(one.entry().hjd(), 5);
  }
}

package org.aptscope.reduction.minimum;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Tells shallow secondary eclipses from haze: they come at the same phase, cycle after cycle. */
final class RecurringDips {
  private static final int FEWEST = 3;
  private static final double PHASE_TOLERANCE = 0.02;

  private RecurringDips() {}

  /** The deepest family of dips that follows at least half of the primaries at one phase. */
  static List<Eclipse> among(List<Eclipse> dips, List<Eclipse> primaries) {
    if (primaries.size() < FEWEST) {
      return List.of();
    }
    double[] times = primaries.stream().mapToDouble(Eclipse::middle).toArray();
    double period =
        Trace.quantile(
            IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]).toArray(),
            0.25);
    double[] phases = dips.stream().mapToDouble(dip -> phase(dip, times, period)).toArray();
    return IntStream.range(0, phases.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -dips.get(i).size()))
        .map(
            model ->
                IntStream.range(0, phases.length)
                    .filter(i -> Math.abs(phases[i] - phases[model]) < PHASE_TOLERANCE)
                    .mapToObj(dips::get)
                    .filter(dip -> isAsDeep(dip, dips.get(model)))
                    .toList())
        .filter(family -> family.size() >= Math.max(FEWEST, times.length / 2))
        .findFirst()
        .orElse(List.of());
  }

  private static boolean isAsDeep(Eclipse one, Eclipse other) {
    return one.size() < 2 * other.size() && other.size() < 2 * one.size();
  }

  private static double phase(Eclipse dip, double[] primaries, double period) {
    int found = Arrays.binarySearch(primaries, dip.middle());
    double cycles =
        (dip.middle() - primaries[Math.max(0, found >= 0 ? found : -found - 2)]) / period;
    return cycles - Math.floor(cycles);
  }
}

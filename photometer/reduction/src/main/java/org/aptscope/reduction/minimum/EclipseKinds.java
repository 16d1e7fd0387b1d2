package org.aptscope.reduction.minimum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tells primary from secondary eclipses by what one curve shows of their order and depths. */
final class EclipseKinds {
  /** Eclipses with no known order are of two kinds if their depths differ by this share. */
  private static final double PLAIN_DIFFERENCE = 0.2;

  /** Starspots and the weather change a depth by this share, however small the noise. */
  private static final double LEAST_DIFFERENCE = 0.02;

  private static final int MOST_CYCLES_UNSEEN = 200;

  private final Trace trace;
  private final List<Eclipse> eclipses;
  private final double[] times;
  private final double deepest;

  private EclipseKinds(Trace trace, List<Eclipse> eclipses, List<Timing> timings) {
    this.trace = trace;
    this.eclipses = eclipses;
    times = timings.stream().mapToDouble(Timing::time).toArray();
    deepest = eclipses.stream().mapToDouble(Eclipse::depth).max().orElseThrow();
  }

  /** Both lists are in order of time. What the curve leaves in doubt stays unknown. */
  static List<Timing> label(Trace trace, List<Eclipse> eclipses, List<Timing> timings) {
    EclipseKinds kinds = new EclipseKinds(trace, eclipses, timings);
    Timing.Kind[] found =
        kinds.byOrder(timings).or(kinds::byDepth).orElseGet(() -> unknown(timings.size()));
    return IntStream.range(0, found.length).mapToObj(i -> timings.get(i).as(found[i])).toList();
  }

  private static Timing.Kind[] unknown(int count) {
    Timing.Kind[] kinds = new Timing.Kind[count];
    Arrays.fill(kinds, Timing.Kind.UNKNOWN);
    return kinds;
  }

  /**
   * Eclipses that follow one another unbroken give the period. That sorts all the eclipses into two
   * families, whose mean levels can be compared though single ones are too alike.
   */
  private Optional<Timing.Kind[]> byOrder(List<Timing> timings) {
    int[] pairs = IntStream.range(1, times.length).filter(this::followsUnbroken).toArray();
    if (pairs.length == 0) {
      return Optional.empty();
    }
    double[] cycles =
        Arrays.stream(pairs)
            .filter(i -> Arrays.binarySearch(pairs, i - 1) >= 0)
            .mapToDouble(i -> times[i] - times[i - 2])
            .toArray();
    double period =
        cycles.length > 0
            ? Trace.quantile(cycles, 0.5)
            : 2
                * Arrays.stream(pairs)
                    .mapToDouble(i -> times[i] - times[i - 1])
                    .average()
                    .orElseThrow();
    double error = Trace.quantile(timings.stream().mapToDouble(Timing::error).toArray(), 0.5);
    double periodError = 3 * error / Math.sqrt(pairs.length);
    double cyclesUnseen = Math.min(MOST_CYCLES_UNSEEN, 0.05 * period / periodError);
    List<Integer> one = new ArrayList<>();
    List<Integer> other = new ArrayList<>();
    for (int way : new int[] {1, -1}) {
      double[] latest = {times[pairs[0] - 1], times[pairs[0]]};
      for (int i = way > 0 ? pairs[0] : pairs[0] - 1; i >= 0 && i < times.length; i += way) {
        double[] since = {(times[i] - latest[0]) / period, (times[i] - latest[1]) / period};
        int family = offPhase(since[0]) <= offPhase(since[1]) ? 0 : 1;
        if (offPhase(since[family]) < 0.15
            && Math.abs(since[family]) <= Math.max(1.5, cyclesUnseen)) {
          (family == 0 ? one : other).add(i);
          latest[family] = times[i];
        }
      }
    }
    double difference = meanBottom(one) - meanBottom(other);
    double scatter = Math.max(eclipses.get(0).noise(), scatter(one, other));
    double doubt = 2 * scatter * Math.sqrt(1.0 / one.size() + 1.0 / other.size());
    return Math.abs(difference) > Math.max(doubt, LEAST_DIFFERENCE * deepest)
        ? Optional.of(difference > 0 ? labelled(one, other) : labelled(other, one))
        : Optional.empty();
  }

  private static double offPhase(double cycles) {
    return Math.abs(cycles - Math.rint(cycles));
  }

  private boolean followsUnbroken(int i) {
    int gap = trace.longestStep(trace.floor(times[i - 1]), trace.floor(times[i]));
    return trace.stepAfter(gap) < eclipses.get(i).width() / 2;
  }

  private double meanBottom(List<Integer> family) {
    return family.stream().mapToDouble(i -> eclipses.get(i).bottom()).average().orElse(Double.NaN);
  }

  private double scatter(List<Integer> one, List<Integer> other) {
    double squares = 0;
    for (List<Integer> family : List.of(one, other)) {
      double mean = meanBottom(family);
      squares +=
          family.stream().mapToDouble(i -> Math.pow(eclipses.get(i).bottom() - mean, 2)).sum();
    }
    return Math.sqrt(squares / Math.max(1, one.size() + other.size() - 2));
  }

  /**
   * A depth is too little if the ends of the eclipse were missed, and a level is wrong if the zero
   * point changed between nights, so the two must agree.
   */
  private Optional<Timing.Kind[]> byDepth() {
    double faintest = eclipses.stream().mapToDouble(Eclipse::bottom).max().orElseThrow();
    double plain = PLAIN_DIFFERENCE * deepest;
    List<Integer> primaries = new ArrayList<>();
    List<Integer> secondaries = new ArrayList<>();
    for (int i = 0; i < times.length; i++) {
      Eclipse eclipse = eclipses.get(i);
      if (faintest - eclipse.bottom() < plain / 2 || deepest - eclipse.depth() < plain / 2) {
        primaries.add(i);
      } else if (faintest - eclipse.bottom() > plain && deepest - eclipse.depth() > plain) {
        secondaries.add(i);
      }
    }
    return secondaries.isEmpty() ? Optional.empty() : Optional.of(labelled(primaries, secondaries));
  }

  private Timing.Kind[] labelled(List<Integer> primaries, List<Integer> secondaries) {
    Timing.Kind[] kinds = unknown(times.length);
    primaries.forEach(i -> kinds[i] = Timing.Kind.PRIMARY);
    secondaries.forEach(i -> kinds[i] = Timing.Kind.SECONDARY);
    return kinds;
  }
}

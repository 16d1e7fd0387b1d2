package org.aptscope.reduction.minimum;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.aptscope.reduction.minimum.CountedMinimum.Basis;
import org.aptscope.reduction.minimum.Minima.Entry;
import org.aptscope.reduction.minimum.Minima.Kind;
import org.aptscope.reduction.minimum.PeriodFilter.Observable;

/**
 * Numbers minima outwards from an ephemeris's epoch, each from those before it, so that an O-C of
 * more than a cycle is followed so long as no single gap hides one.
 */
final class CycleCounter {
  /** One way to number a minimum, with how far from its prediction that puts it, in days. */
  private record Choice(double cycle, double miss, double sigma) {}

  private static final double WANDER = 1e-6;
  private static final double SCATTER = 0.001;
  private static final double SIGMAS = 3;

  /**
   * A primary may be this far out in phase; beyond it the minimum is an eccentric orbit's
   * secondary.
   */
  private static final double FURTHEST_PRIMARY = 0.1;

  /**
   * Minima are numbered together while an error of this fraction in the period cannot confuse them.
   */
  private static final double WORST_PERIOD = 2e-5;

  private final Ephemeris listed;
  private final PeriodFilter filter;
  private boolean started;

  private CycleCounter(Ephemeris listed) {
    this.listed = listed;
    filter = new PeriodFilter(listed, WANDER, false);
  }

  /** In order of time. */
  static List<CountedMinimum> count(Ephemeris listed, List<Entry> minima) {
    List<Entry> sorted = minima.stream().sorted(Comparator.comparingDouble(Entry::hjd)).toList();
    int split = (int) sorted.stream().filter(one -> one.hjd() < listed.epoch()).count();
    List<Entry> earlier = new ArrayList<>(sorted.subList(0, split));
    Collections.reverse(earlier);
    List<CountedMinimum> counted = new CycleCounter(listed).outwards(earlier);
    Collections.reverse(counted);
    counted.addAll(new CycleCounter(listed).outwards(sorted.subList(split, sorted.size())));
    return counted;
  }

  private List<CountedMinimum> outwards(List<Entry> minima) {
    List<CountedMinimum> counted = new ArrayList<>();
    for (int i = 0; i < minima.size(); i++) {
      CountedMinimum one = first(minima.subList(i, minima.size()));
      boolean afterDoubt =
          i > 0 && counted.get(i - 1).basis() == Basis.DOUBTFUL && one.basis() == Basis.TIME;
      counted.add(
          afterDoubt
              ? new CountedMinimum(
                  one.entry(), one.cycle(), one.oMinusC(), Basis.DOUBTFUL, one.linked())
              : one);
    }
    return counted;
  }

  private CountedMinimum first(List<Entry> remaining) {
    Entry entry = remaining.get(0);
    filter.moveTo(listed.cycle(entry.hjd()));
    Choice primary = nearest(entry, 0);
    Choice secondary = nearest(entry, 0.5);
    boolean doubt =
        secondary.miss < SIGMAS * primary.sigma && primary.miss < SIGMAS * primary.sigma;
    Kind kind = isPrimaryByTime(primary, secondary) ? Kind.PRIMARY : Kind.SECONDARY;
    Basis basis = doubt ? Basis.DOUBTFUL : Basis.TIME;
    if (entry.details().kind() != null) {
      kind = entry.details().kind();
      basis = Basis.STATED;
    } else if (doubt || !started) {
      KindEvidence evidence = new KindEvidence(listed, together(remaining));
      Optional<Kind> stated = evidence.stated();
      Optional<Kind> shown = stated.or(() -> evidence.byDepth(doubt));
      if (shown.isPresent() && (doubt || shown.get() != kind)) {
        kind = shown.get();
        basis = stated.isPresent() ? Basis.STATED : Basis.DEPTH;
      }
    }
    Choice taken = kind == Kind.PRIMARY ? primary : secondary;
    boolean linked =
        basis != Basis.DOUBTFUL && taken.miss + SIGMAS * primary.sigma < listed.period();
    double oMinusC = entry.hjd() - listed.minimum(taken.cycle);
    // One misprint must not throw out the count of all that follow it.
    if (!started
        || taken.miss < 2 * SIGMAS * taken.sigma
        || taken.miss < FURTHEST_PRIMARY * listed.period()) {
      if (!linked) {
        filter.unlink();
      }
      filter.observe(Observable.of(taken.cycle), oMinusC, Math.hypot(SCATTER, entry.error()));
    }
    started = true;
    return new CountedMinimum(entry, taken.cycle, oMinusC, basis, linked);
  }

  private boolean isPrimaryByTime(Choice primary, Choice secondary) {
    boolean displaced =
        listed.mayBeEccentric()
            && listed.secondary().error() > listed.epochError()
            && primary.miss > Math.max(FURTHEST_PRIMARY * listed.period(), 10 * primary.sigma);
    return primary.miss <= secondary.miss && !displaced;
  }

  private Choice nearest(Entry entry, double half) {
    Observable what = Observable.of(half);
    double cycles = (entry.hjd() - filter.expected(what) - listed.minimum(half)) / listed.period();
    return new Choice(
        Math.rint(cycles) + half,
        Math.abs(cycles - Math.rint(cycles)) * listed.period(),
        Math.sqrt(filter.variance(what)));
  }

  private List<Entry> together(List<Entry> remaining) {
    double reach =
        listed.period() / 8 / Math.max(WORST_PERIOD, listed.periodError() / listed.period());
    return remaining.stream()
        .takeWhile(one -> Math.abs(one.hjd() - remaining.get(0).hjd()) < reach)
        .toList();
  }
}

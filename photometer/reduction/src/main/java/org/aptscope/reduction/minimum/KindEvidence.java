package org.aptscope.reduction.minimum;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.aptscope.reduction.minimum.Minima.Entry;
import org.aptscope.reduction.minimum.Minima.Kind;

/**
 * What a group of minima, close enough in time to be numbered together, shows of whether the first
 * is a primary. An eclipse that was seen only in part seems too shallow, but never too deep.
 */
final class KindEvidence {
  /** In magnitudes: between two measured depths, and between two listed ones. */
  private static final double LEAST_MEASURED_DIFFERENCE = 0.02;

  private static final double LEAST_LISTED_DIFFERENCE = 0.2;

  /** An eclipse that shows this share of the listed secondary's depth was seen whole. */
  private static final double WHOLE = 0.8;

  /** A secondary this much shallower than the primary is hardly ever timed. */
  private static final double SELDOM_TIMED = 0.2;

  private static final double SAME_PHASE = 0.15;

  private final Ephemeris.Depths depths;
  private final List<Entry> alike = new ArrayList<>();
  private final List<Entry> others = new ArrayList<>();

  KindEvidence(Ephemeris listed, List<Entry> group) {
    depths = listed.depths();
    for (Entry one : group) {
      double cycles = (one.hjd() - group.get(0).hjd()) / listed.period();
      (Math.abs(cycles - Math.rint(cycles)) < SAME_PHASE ? alike : others).add(one);
    }
  }

  /** By the kinds that the list gives to others of the group. */
  Optional<Kind> stated() {
    return sign(votes(alike) - votes(others), 1);
  }

  private static int votes(List<Entry> minima) {
    return minima.stream()
        .map(one -> one.details().kind())
        .filter(Objects::nonNull)
        .mapToInt(kind -> kind == Kind.PRIMARY ? 1 : -1)
        .sum();
  }

  /** The weaker signs count only if the time leaves a doubt. */
  Optional<Kind> byDepth(boolean doubt) {
    return tooDeepForASecondary()
        .or(() -> doubt ? deeperOfTheTwo().or(this::likeTheListed) : Optional.empty());
  }

  private Optional<Kind> tooDeepForASecondary() {
    if (!(depths.primary() - depths.secondary() >= LEAST_LISTED_DIFFERENCE)) {
      return Optional.empty();
    }
    double midway = (depths.primary() + depths.secondary()) / 2;
    return sign(Boolean.compare(deepest(alike) > midway, deepest(others) > midway), 1);
  }

  private Optional<Kind> deeperOfTheTwo() {
    double difference = 0;
    for (String filter : alike.stream().map(Entry::filter).distinct().toList()) {
      double own = deepest(through(filter, alike));
      double other = deepest(through(filter, others));
      if (own > 0 && other > 0 && !(Math.min(own, other) < WHOLE * depths.secondary())) {
        difference += own - other;
      }
    }
    return sign(difference, LEAST_MEASURED_DIFFERENCE);
  }

  private Optional<Kind> likeTheListed() {
    if (!(depths.primary() - depths.secondary() >= LEAST_LISTED_DIFFERENCE)) {
      return Optional.empty();
    }
    if (Math.abs(deepest(alike) - depths.secondary())
            <= (1 - WHOLE) * depths.secondary() + LEAST_MEASURED_DIFFERENCE
        && deepest(alike) > 0) {
      return Optional.of(Kind.SECONDARY);
    }
    return others.isEmpty() && depths.secondary() < SELDOM_TIMED * depths.primary()
        ? Optional.of(Kind.PRIMARY)
        : Optional.empty();
  }

  private static List<Entry> through(String filter, List<Entry> minima) {
    return minima.stream().filter(one -> one.filter().equalsIgnoreCase(filter)).toList();
  }

  /** 0 if none has a depth. */
  private static double deepest(List<Entry> minima) {
    return minima.stream()
        .mapToDouble(one -> one.details().depth())
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private static Optional<Kind> sign(double forPrimary, double least) {
    return Math.abs(forPrimary) < least
        ? Optional.empty()
        : Optional.of(forPrimary > 0 ? Kind.PRIMARY : Kind.SECONDARY);
  }
}

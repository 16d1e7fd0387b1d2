package org.aptscope.reduction.curve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.counts.Role;
import org.jspecify.annotations.Nullable;

/** A variable's readings in one night, with those of the comparison and check that serve it. */
record StarGroup(List<Measure> variable, List<Measure> comparison, List<Measure> check) {
  /** A comparison or check star that was read further away in time than this is not used. */
  static final double NEAR_DAYS = 20.0 / 1440;

  /** Variables with no comparison at all come with an empty list for it. */
  static List<StarGroup> of(List<Measure> night, @Nullable String wantedComparison) {
    Map<String, List<Measure>> variables = byName(night, m -> role(m) == Role.VARIABLE);
    Map<String, List<Measure>> others = byName(night, m -> role(m) != Role.VARIABLE);
    List<StarGroup> groups = new ArrayList<>();
    for (List<Measure> variable : variables.values()) {
      List<List<Measure>> near = new ArrayList<>(others.values());
      near.sort(Comparator.comparingDouble(star -> distance(variable, star)));
      List<Measure> comparison =
          first(near, m -> wantedComparison != null && isNamed(m, wantedComparison))
              .or(() -> first(near, m -> wantedComparison == null && role(m) == Role.COMPARISON))
              .orElse(List.of());
      near.remove(comparison);
      near.removeIf(star -> distance(variable, star) >= NEAR_DAYS * 0.99);
      List<Measure> check =
          first(near, m -> role(m) == Role.CHECK)
              .or(() -> first(near, m -> true))
              .orElse(List.of());
      groups.add(new StarGroup(variable, comparison, check));
    }
    return groups;
  }

  private static Role role(Measure measure) {
    return measure.sample().role();
  }

  private static boolean isNamed(Measure measure, String name) {
    return ObservedStar.sameName(measure.star().name(), name);
  }

  private static Map<String, List<Measure>> byName(List<Measure> all, Predicate<Measure> test) {
    Map<String, List<Measure>> stars = new LinkedHashMap<>();
    all.stream()
        .filter(test)
        .forEach(m -> stars.computeIfAbsent(m.star().name(), name -> new ArrayList<>()).add(m));
    return stars;
  }

  private static Optional<List<Measure>> first(List<List<Measure>> stars, Predicate<Measure> test) {
    return stars.stream().filter(star -> test.test(star.get(0))).findFirst();
  }

  /** The mean time from a reading of the variable to the nearest of another star. */
  private static double distance(List<Measure> variable, List<Measure> star) {
    Series<Measure> series = new Series<>(star, Measure::jd);
    return variable.stream()
        .mapToDouble(m -> Math.min(NEAR_DAYS, series.at(m.jd()).orElseThrow().distance()))
        .average()
        .orElseThrow();
  }

  List<String> filters() {
    return variable.stream().map(m -> m.sample().filter()).distinct().toList();
  }

  StarGroup in(String filter) {
    Predicate<Measure> test = m -> m.sample().filter().equals(filter);
    return new StarGroup(
        variable.stream().filter(test).toList(),
        comparison.stream().filter(test).toList(),
        check.stream().filter(test).toList());
  }
}

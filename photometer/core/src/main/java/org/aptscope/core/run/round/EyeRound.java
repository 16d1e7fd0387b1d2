package org.aptscope.core.run.round;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.aptscope.reduction.counts.Role;

/** The steps of one round by eye, how far it has got, and which of its readings stand. */
final class EyeRound {
  /**
   * One reading to be taken.
   *
   * @param index its place in the round, from 0
   * @param visit the same for all the readings of one centring
   */
  record Step(int index, int visit, Role role, String filter) {}

  private final List<Step> steps = new ArrayList<>();
  private final BiConsumer<EyeReading, Boolean> markRejected;
  private final List<EyeReading> kept = new ArrayList<>();
  private int next;

  /** {@code markRejected} puts that mark on a stored reading, or takes it off. */
  EyeRound(
      List<Role> order,
      List<String> filters,
      String inPlace,
      BiConsumer<EyeReading, Boolean> markRejected) {
    this.markRejected = markRejected;
    // Each object begins with the filter on which the one before ended: B V, V B, B V.
    List<String> turns = new ArrayList<>(filters);
    Collections.rotate(turns, -Math.max(0, filters.indexOf(inPlace)));
    for (int visit = 0; visit < order.size(); visit++) {
      for (String filter : turns) {
        steps.add(new Step(steps.size(), visit, order.get(visit), filter));
      }
      Collections.rotate(turns, 1);
    }
  }

  boolean hasBegun() {
    return next > 0;
  }

  /** Empty when all have been taken. */
  Optional<Step> next() {
    return next < steps.size() ? Optional.of(steps.get(next)) : Optional.empty();
  }

  /** In the order of their steps. */
  List<EyeReading> kept() {
    return List.copyOf(kept);
  }

  void add(EyeReading reading) {
    kept.add(reading);
    goPast(reading.step());
  }

  void reject(List<EyeReading> readings) {
    kept.removeAll(readings);
    readings.forEach(reading -> markRejected.accept(reading, true));
  }

  void restore(List<EyeReading> readings) {
    kept.addAll(readings);
    kept.sort(Comparator.comparingInt(reading -> reading.step().index()));
    readings.forEach(reading -> markRejected.accept(reading, false));
  }

  void goBackTo(Step step) {
    next = step.index();
  }

  void goPast(Step step) {
    next = step.index() + 1;
  }
}

package org.aptscope.core.run.lifecycle;

import java.util.List;
import org.aptscope.core.plan.NightPlan;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.Strategy;
import org.aptscope.reduction.minimum.Ephemeris;
import org.jspecify.annotations.Nullable;

/**
 * A request for a run, with its names looked up and its gaps filled from the settings.
 *
 * @param observer empty if nobody was named
 * @param filter in place of each programme's own, or null
 * @param plan the night's plan that it follows and reports on, or null
 */
record RunRequest(
    List<Item> items,
    String observer,
    Strategy strategy,
    @Nullable String filter,
    Attendance attendance,
    @Nullable NightPlan plan) {
  /**
   * One programme of the queue, with its filters as {@code scope.csv} spells them.
   *
   * @param ephemeris the best prediction of its minima, or null if it has none
   */
  record Item(
      RunCommand.Entry entry,
      Programme programme,
      @Nullable Ephemeris ephemeris,
      List<String> filters) {
    String name() {
      return programme.name();
    }
  }

  /** Whether the observer is at hand for an AAVSO sequence of this item, and is left its report. */
  boolean reports(Item item) {
    return attendance != Attendance.NONE && item.programme().sequence() == Programme.Sequence.AAVSO;
  }

  RunRequest following(NightPlan night, List<Item> kept) {
    return new RunRequest(kept, observer, strategy, filter, attendance, night);
  }
}

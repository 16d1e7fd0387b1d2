package org.aptscope.core.run.acquisition;

import static org.aptscope.reduction.counts.Role.CHECK;
import static org.aptscope.reduction.counts.Role.COMPARISON;
import static org.aptscope.reduction.counts.Role.SKY;
import static org.aptscope.reduction.counts.Role.VARIABLE;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.reduction.counts.Role;

/** The order of a round's readings. */
public final class RoundOrder {
  private static final List<Role> CLASSIC = List.of(VARIABLE, COMPARISON, CHECK, SKY);
  private static final List<Role> AAVSO =
      Stream.of(
              COMPARISON,
              VARIABLE,
              COMPARISON,
              VARIABLE,
              COMPARISON,
              VARIABLE,
              COMPARISON,
              CHECK,
              COMPARISON)
          .flatMap(star -> Stream.of(star, SKY))
          .toList();
  // Every closed tour that has the variable next to the comparison, or that tour backwards. The
  // constant stars on either side of the variable show whether the sky held while it was counted.
  private static final List<List<Role>> TOURS =
      List.of(List.of(COMPARISON, VARIABLE, CHECK, SKY), List.of(COMPARISON, VARIABLE, SKY, CHECK));

  private RoundOrder() {}

  public static FieldObject object(Programme programme, Role role) {
    return programme.object(role);
  }

  /** Whether one follows the other in the original's round, which its stored offsets are for. */
  static boolean follows(Role role, Role before) {
    return CLASSIC.get((CLASSIC.indexOf(before) + 1) % CLASSIC.size()) == role;
  }

  public static List<Role> of(Programme programme, Strategy strategy, BlockingTelescope telescope) {
    if (programme.sequence() == Programme.Sequence.AAVSO) {
      return AAVSO;
    }
    return strategy == Strategy.CLASSIC
        ? CLASSIC
        : Collections.min(TOURS, Comparator.comparing(tour -> time(tour, programme, telescope)));
  }

  private static Duration time(List<Role> tour, Programme programme, BlockingTelescope telescope) {
    Duration total = Duration.ZERO;
    for (int i = 0; i < tour.size(); i++) {
      Steps leg =
          telescope.stepsBetween(
              object(programme, tour.get(i)).position(),
              object(programme, tour.get((i + 1) % tour.size())).position());
      total = total.plus(telescope.timeToMove(leg));
    }
    return total;
  }
}

package org.aptscope.core.plan;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.aptscope.astro.JulianDate;
import org.aptscope.astro.Site;
import org.aptscope.core.programme.Names;
import org.aptscope.core.run.ScheduledSlot;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.minimum.Minima;

/**
 * Raises the stars that have gone long without a minimum, or whose planned eclipses were missed.
 */
final class StarPriority {
  private static final double DAYS_TO_FULL_PRIORITY = 30;
  private static final double JUST_TIMED = 0.5;
  private static final int NIGHTS_REMEMBERED = 14;
  private static final double EACH_MISS = 0.25;

  /** Or a star that can never be timed would crowd out the rest. */
  private static final int MOST_MISSES = 2;

  private final double dusk;
  private final List<ScheduledSlot> planned = new ArrayList<>();

  StarPriority(ScheduleFiles schedules, Instant dusk, Site site, Consumer<String> warnings) {
    this.dusk = JulianDate.of(dusk).days();
    LocalDate tonight = DataFolder.night(dusk, site);
    for (int ago = 1; ago <= NIGHTS_REMEMBERED; ago++) {
      schedules
          .read(tonight.minusDays(ago), warnings)
          .ifPresent(night -> planned.addAll(night.slots()));
    }
  }

  /** What the scores of a star with these minima are multiplied by; 1 if it has no history. */
  double of(String star, List<Minima.Entry> minima) {
    double latest =
        minima.stream().mapToDouble(Minima.Entry::hjd).max().orElse(Double.NEGATIVE_INFINITY);
    double waited = Math.max(0, Math.min(1, (dusk - latest) / DAYS_TO_FULL_PRIORITY));
    long misses =
        planned.stream()
            .filter(slot -> slot.eclipse() != null && Names.same(slot.programme(), star))
            .filter(slot -> JulianDate.of(Objects.requireNonNull(slot.from())).days() > latest)
            .count();
    return (JUST_TIMED + (1 - JUST_TIMED) * waited)
        * (1 + EACH_MISS * (double) Math.min(misses, MOST_MISSES));
  }
}

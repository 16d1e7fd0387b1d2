package org.aptscope.core.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.aptscope.astro.JulianDate;
import org.aptscope.core.run.ScheduledSlot;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.reduction.minimum.Minima;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StarPriorityTest {
  private static final Instant DUSK = Instant.parse("2026-12-20T17:00:00Z");

  @TempDir Path folder;

  private ScheduleFiles files(boolean simulated) {
    return new ScheduleFiles(new Home(folder), simulated);
  }

  private void plan(int nightsAgo, boolean simulated) {
    Instant from = DUSK.minus(Duration.ofDays(nightsAgo));
    NightSchedule night =
        new NightSchedule(
            List.of(
                new ScheduledSlot(
                    "RZ Cas",
                    from,
                    from.plusSeconds(7200),
                    new ScheduledSlot.Prediction(
                        true, from.plusSeconds(3600), Duration.ofMinutes(1)))));
    files(simulated).write(night.night(Location.CRAYFORD), night);
  }

  private double priority(double daysSinceMinimum) {
    Minima.Entry minimum =
        new Minima.Entry(
            JulianDate.of(DUSK).days() - daysSinceMinimum,
            1e-4,
            Double.NaN,
            "V",
            "aptscope",
            false);
    return new StarPriority(files(false), DUSK, Location.CRAYFORD, warning -> {})
        .of("RZ Cas", List.of(minimum));
  }

  @Test
  void aStarRisesForAMonthAfterItsLastMinimum() {
    assertThat(List.of(priority(0), priority(15), priority(30), priority(300)))
        .containsExactly(0.5, 0.75, 1.0, 1.0);
  }

  @Test
  void onlyTheRealMissesSinceTheLastMinimumCountAndTwoAtMost() {
    plan(1, true);
    assertThat(priority(30)).isEqualTo(1);
    plan(2, false);
    assertThat(priority(30)).isEqualTo(1.25);
    plan(3, false);
    plan(4, false);
    assertThat(priority(30)).isEqualTo(1.5);
    assertThat(priority(0)).isEqualTo(0.5);
  }
}

package org.aptscope.testbed.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.aptscope.core.Outcome;
import org.aptscope.core.plan.NightPlan;
import org.aptscope.core.plan.NightPlanner;
import org.aptscope.core.plan.Opportunity;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.settings.Home;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AutoTest {
  @TempDir Path home;

  @Test
  void aPlannedNightLeavesAReportAndCuresTheEphemeris() throws IOException {
    Duration late = Duration.ofMinutes(12);
    Instant afternoon = Instant.parse("2026-10-01T15:00:00Z");
    try (Rig rig = Rig.in(home).start(afternoon).late(late).open()) {
      NightPlan plan = NightPlanner.of(rig.context()).night(afternoon);
      Opportunity best = plan.eclipses().get(0);

      assertThat(rig.submit(new RunCommand.Auto(null))).isInstanceOf(Outcome.Done.class);

      assertThat(rig.snapshot().time())
          .isBetween(
              plan.dark().end().minus(Duration.ofMinutes(25)),
              plan.dark().end().plus(Duration.ofMinutes(10)));
      assertThat(rig.snapshot().mount().parked()).isTrue();
      assertThat(rig.truth().now().volts()).isZero();
      assertThat(home.resolve("reports/2026-10-01_night.html"))
          .content()
          .containsIgnoringCase("simulated")
          .contains(best.programme(), "minimum at HJD")
          .doesNotContain("nothing was measured");
      Opportunity again =
          NightPlanner.of(rig.context()).night(afternoon).eclipses().stream()
              .filter(
                  eclipse ->
                      eclipse.programme().equals(best.programme())
                          && Math.abs(eclipse.minimumHjd() - best.minimumHjd()) < 0.05)
              .findFirst()
              .orElseThrow();
      assertThat(Duration.between(best.minimum(), again.minimum()))
          .isCloseTo(late, Duration.ofSeconds(60));
      assertThat(again.uncertainty()).isLessThan(Duration.ofMinutes(1));
    }
  }

  @Test
  void aPlannedNightThatIsResumedAfterACrashStillLeavesItsReport() throws IOException {
    try (Rig rig = Rig.in(home).start(Instant.parse("2026-12-21T06:00:00Z")).open()) {
      rig.after(Duration.ofMinutes(10), rig.loop()::requestClose);
      rig.submit(new RunCommand.Auto(null));
    }
    try (Rig rig = Rig.in(home).start(Instant.parse("2026-12-21T06:20:00Z")).open()) {
      rig.perform(new RunCommand.Resume());
    }
    assertThat(home.resolve("reports/2026-12-20_night.html")).content().contains(" points");
  }

  @Test
  void theMorningReportHasTheRowsThatADamagedFileCouldNotTake() throws IOException {
    try (Rig rig = Rig.in(home).start(Instant.parse("2026-12-21T06:00:00Z")).open()) {
      DataFolder folder = new DataFolder(home);
      Files.createDirectories(home.resolve("measurements"));
      for (Programme programme : new Programmes(new Home(home)).all()) {
        Files.writeString(folder.measurements(programme.name()), "var_jd,var_counts,oops\n");
      }
      rig.submit(new RunCommand.Auto(null));
    }
    assertThat(home.resolve("reports/2026-12-20_night.html"))
        .content()
        .contains(" points", ".continued.csv")
        .doesNotContain("could not be reduced");
  }
}

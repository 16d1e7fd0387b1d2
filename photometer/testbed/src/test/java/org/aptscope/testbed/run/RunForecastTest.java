package org.aptscope.testbed.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.aptscope.astro.Site;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunState;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run says of its end, held against when it does end. */
class RunForecastTest {
  private static final Site DENVER = Site.ofDegrees(39.74, -104.99, 1600);

  @TempDir Path home;

  /** Observes to the end, which must come as foreseen, and gives what the start said. */
  private String observe(String from, RunCommand.Start start) throws IOException {
    try (Rig rig =
        Rig.in(home)
            .scenario("ideal")
            .site(DENVER)
            .set(SiteSettings.TIME_ZONE, "America/Denver")
            .start(Instant.parse(from))
            .open()) {
      List<Instant> ends = new ArrayList<>();
      rig.when(
          () -> rig.snapshot().run().isActive(),
          () -> ends.add(Objects.requireNonNull(rig.snapshot().run().schedule().end())));
      rig.when(
          () -> rig.snapshot().run().phase() == RunState.Phase.ENDING,
          () -> ends.add(rig.snapshot().time()));
      String said = rig.submit(start).message();
      assertThat(rig.until(() -> ends.size() == 2, Duration.ofHours(2))).as(said).isTrue();
      assertThat(Duration.between(ends.get(0), ends.get(1)).abs())
          .isLessThan(Duration.ofMinutes(5));
      return said;
    }
  }

  @Test
  void aRunWithNoSetTimeEndsAtDawn() throws IOException {
    assertThat(observe("2031-01-11T13:00:00Z", RunCommand.Start.of("AI Dra")))
        .containsPattern("has begun; it will end at dawn, 2031-01-11 06:.. local \\(13:.. UTC");
  }

  @Test
  void aRunEndsWhenItsLastStarSinks() throws IOException {
    assertThat(observe("2031-01-11T10:00:00Z", RunCommand.Start.of("CD Tau")))
        .contains("end when CD Tau goes out of reach");
  }

  @Test
  void aLengthCountsFromDusk() throws IOException {
    RunCommand.Start start =
        new RunCommand.Start(
            List.of(RunCommand.Entry.of("RZ Cas")),
            null,
            null,
            null,
            false,
            Duration.ofMinutes(20));
    assertThat(observe("2031-01-11T00:30:00Z", start))
        .containsPattern("begin at 2031-01-10 17:5.*end at 2031-01-10 18:1");
  }

  @Test
  void aNameThatWasDividedAtItsCommaIsOneProgramme() throws IOException {
    List<RunCommand.Entry> typed =
        List.of(
            RunCommand.Entry.of("RZ"),
            new RunCommand.Entry("Cas", null, Instant.parse("2031-01-11T03:05:00Z"), null));
    assertThat(observe("2031-01-11T03:00:00Z", new RunCommand.Start(typed, null, null, null)))
        .contains("a run of RZ Cas has begun; it will end at 2031-01-10 20:05");
  }
}

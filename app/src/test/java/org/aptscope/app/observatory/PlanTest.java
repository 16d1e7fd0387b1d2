package org.aptscope.app.observatory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.aptscope.app.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanTest {
  @TempDir Path home;

  @Test
  void aNightWithNothingInReachSaysSo() {
    assertThat(Cli.run("plan", "2027-06-21", "--home", home, "--site", "-89,0,2800").out())
        .contains("there is no schedule");
  }

  @Test
  void aBareDateMeansThatEvening() throws IOException {
    Cli plan = Cli.run("plan", "2026-12-20", "--json", "--home", home, "--site", "34,-118,0");
    assertThat(plan.json().get("from").asText()).startsWith("2026-12-21T01:4");
    assertThat(plan.json().get("schedule")).isNotEmpty();
  }

  @Test
  void theTableShowsHowOldEachEphemerisIs() {
    assertThat(Cli.run("plan", "2026-12-21", "--home", home).out())
        .containsPattern("primary +\\d\\d:\\d\\d +\\d+ min +\\d+\\.\\d years")
        .contains("Schedule");
  }
}

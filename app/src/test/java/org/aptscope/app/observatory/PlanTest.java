package org.aptscope.app.observatory;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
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

  @Test
  void aStarsNameListsItsNextEclipsesInOrder() throws IOException {
    JsonNode eclipses =
        Cli.run("plan", "rz", "cas", "--json", "--home", home).json().get("eclipses");
    assertThat(eclipses.findValuesAsText("programme")).hasSize(5).containsOnly("RZ Cas");
    assertThat(eclipses.findValuesAsText("minimum")).hasSize(5).isSorted();
    assertThat(Cli.run("plan", "RZ Cas", "--home", home, "--site", "-45,170,0").out())
        .startsWith("No eclipse");
  }

  @Test
  void aStarThatIsAddedUnderAnotherNameIsPointedOut() {
    Cli added = Cli.run("programme", "add", "rz cassiopeiae", "--home", home);
    assertThat(added.out() + added.err()).contains("usually called RZ Cas");
  }
}

package org.aptscope.app.benchmark.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.aptscope.app.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CampaignTest {
  @TempDir Path home;

  @Test
  void aSliceOfTheCampaignMeetsEveryFaultAndTheProductBreaksNoRule() throws IOException {
    Cli campaign = Cli.run("benchmark", "faults", "--nights", 12, "--home", home, "--json");
    JsonNode figures = campaign.json();

    assertThat(campaign.err()).doesNotContain("_by_other");
    assertThat(Fault.values())
        .allMatch(fault -> figures.get("faults_" + CampaignResult.key(fault)).asInt() > 0);
    assertThat(
            List.of(
                CampaignCounter.NIGHTS_WITHIN_A_DEGREE_OF_A_LIMIT,
                CampaignCounter.NIGHTS_WITH_VOLTAGE_WITHIN_A_DEGREE_OF_DAYLIGHT,
                CampaignCounter.NIGHTS_WITH_GOOD_DATA_AFTER_A_FAULT))
        .allMatch(score -> figures.get(CampaignResult.key(score)).asInt() > 0);
  }

  @Test
  void aSeedAlwaysGivesTheSameNight() throws IOException {
    Cli first = Cli.run("benchmark", "faults", "--nights", 1, "--seed", 2, "--home", home);
    Cli second = Cli.run("benchmark", "faults", "--nights", 1, "--seed", 2, "--home", home);

    assertThat(first.err()).contains("log: ");
    assertThat(second.out()).isEqualTo(first.out());
  }
}

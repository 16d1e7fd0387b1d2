package org.aptscope.benchmark.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class CampaignTest {
  @TempDir Path home;

  @Test
  void aSliceOfTheCampaignMeetsEveryFaultAndTheProductBreaksNoRule() throws IOException {
    Printed campaign = play("--nights=12", "--json");
    JsonNode figures = new ObjectMapper().readTree(campaign.out());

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
    Printed first = play("--nights=1", "--seed=2");
    Printed second = play("--nights=1", "--seed=2");

    assertThat(first.err()).contains("log: ");
    assertThat(second.out()).isEqualTo(first.out());
  }

  private record Printed(String out, String err) {}

  private Printed play(String... options) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    new CommandLine(new FaultBenchmark())
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(
            Stream.concat(Stream.of(options), Stream.of("--home=" + home)).toArray(String[]::new));
    return new Printed(out.toString(), err.toString());
  }
}

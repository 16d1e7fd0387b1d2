package org.aptscope.app.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.aptscope.app.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeasonBenchmarkTest {
  @Test
  void twoNightsWithEveryKindOfFaultAreObservedAndReported(@TempDir Path home) throws IOException {
    Cli benchmark =
        Cli.run(
            "benchmark", "season", "--nights", 2, "--from", "2027-06-11", "--home", home, "--json");

    // Two nights have too few eclipses for a percentage.
    assertThat(benchmark.json().get("missed"))
        .as(benchmark.out() + benchmark.err())
        .allMatch(key -> key.asText().endsWith("_timed_percent"));
    for (String key :
        List.of(
            "power_cuts",
            "roof_jams",
            "spells_of_rain",
            "spells_of_overcast",
            "spells_of_silent_station",
            "messages_closed_for_weather",
            "eclipses_timed")) {
      assertThat(benchmark.json().get(key).asInt()).as(key).isPositive();
    }
  }
}

package org.aptscope.app.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.aptscope.app.Cli;
import org.junit.jupiter.api.Test;

class ServerBenchmarkTest {
  @Test
  void aShortRunOnRealServersGivesItsFigures() throws IOException {
    Cli benchmark =
        Cli.run(
            "benchmark",
            "server",
            "--only=alpaca,clients,nights",
            "--seconds=1",
            "--nights=1",
            "--hours=1",
            "--json");

    assertThat(benchmark.out()).as(benchmark.err()).isNotBlank();
    JsonNode figures = benchmark.json();
    for (String key :
        new String[] {
          "alpaca_p50_ratio", "replies", "clients_resident_mib", "stop_p99_ms", "heap_last_mib"
        }) {
      assertThat(figures.path(key).asDouble()).as(key).isPositive();
    }
    assertThat(figures.get("stops").asInt()).isEqualTo(7);
    assertThat(figures.get("replies_lost").asInt()).isZero();
    assertThat(figures.has("readings_late")).isTrue();
  }

  @Test
  void aLengthOutOfRangeIsRefusedBeforeAnythingStarts() {
    Cli benchmark = Cli.run("benchmark", "server", "--seconds", 0);

    assertThat(benchmark.status()).isEqualTo(2);
    assertThat(benchmark.err()).contains("--seconds runs from 1 to");
  }
}

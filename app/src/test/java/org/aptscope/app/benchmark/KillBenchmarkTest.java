package org.aptscope.app.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.aptscope.app.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KillBenchmarkTest {
  @Test
  void killedProcessesLoseNoReadingThatTheyReportedAndTheirRunIsResumed(@TempDir Path home)
      throws IOException {
    Cli benchmark = Cli.run("benchmark", "kills", "--kills", 3, "--home", home, "--json");

    assertThat(benchmark.status()).as(benchmark.out() + benchmark.err()).isZero();
    assertThat(benchmark.json().get("readings_reported").asInt()).isPositive();
    assertThat(benchmark.json().get("resumed").asInt()).isPositive();
  }
}

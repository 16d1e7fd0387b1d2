package org.aptscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.aptscope.app.Cli;
import org.aptscope.app.Served;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A simulation of an evening in Denver, whose home still lists Crayford. */
class FollowServerTest {
  @TempDir static Path home;
  private static Served server;

  @BeforeAll
  static void serve() throws IOException {
    Files.writeString(home.resolve("aptscope.toml"), "[site]\ntime_zone = \"America/Denver\"\n");
    server =
        Served.start(
            home, "--simulate", "--site", "39.74,-104.99,1600", "--start", "2031-01-11T03:00:00Z");
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  @Test
  void theDoctorAsksTheServerAndLeavesItsHomeLocked() throws IOException {
    Cli run = Cli.run("doctor", "--home", home);
    assertThat(run.err()).contains("following the running SIMULATED server");
    assertThat(run.out())
        .containsPattern("ok +site +.*39.74")
        .containsPattern("ok +clock .*2031-01-1")
        .containsPattern("ok +high voltage")
        .containsPattern("ok +mount")
        .contains("No faults.");
    assertThat(Cli.run("doctor", "--home", home, "--no-server").out())
        .containsPattern("skipped +boards");
  }
}

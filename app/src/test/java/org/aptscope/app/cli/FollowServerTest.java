package org.aptscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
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
  private static final String SITE = "39.74,-104.99,1600";
  @TempDir static Path home;
  private static Served server;

  @BeforeAll
  static void serve() throws IOException {
    Files.writeString(home.resolve("aptscope.toml"), "[site]\ntime_zone = \"America/Denver\"\n");
    server = Served.start(home, "--simulate", "--site", SITE, "--start", "2031-01-11T03:00:00Z");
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

  @Test
  void theSkyCommandsTakeItsSiteClockAndZone() throws IOException {
    assertThat(Cli.run("coords", "Vega", "--home", home).out())
        .containsPattern("Site +.*39.74.*the running server")
        .containsPattern("Local time +2031-01-10 2");
    assertThat(Cli.run("time", "11:30", "pm", "--home", home, "--json").json().get("utc").asText())
        .isEqualTo("2031-01-11T06:30:00Z");
    assertThat(
            Cli.run("ephemeris", "Vega", "--start", "11pm", "--end", "1am", "--home", home).out())
        .contains("01-11 01:00  2031-01-11 08:00:00");
    assertThat(Cli.run("coords", "Vega", "--home", home, "--no-server").out())
        .containsPattern("Site +.*51.4");
  }

  @Test
  void itsPlanIsTheOneThatItsHomeGivesAtItsSite() throws IOException {
    Cli asked = Cli.run("plan", "tomorrow", "--home", home);
    assertThat(asked.out()).containsPattern("Dark from 2031-01-11 1.* local\\s+\\(2031-01-12 0");
    assertThat(Cli.run("plan", "2031-01-11", "--home", home, "--site", SITE).out())
        .isEqualTo(asked.out());
    assertThat(Cli.run("plan", "tomorrow", "--home", home, "--json").json())
        .isEqualTo(Cli.run("plan", "tomorrow", "--home", home, "--site", SITE, "--json").json());
  }

  @Test
  void aRunIsTypedAndShownInLocalTimeButAProgramsTimesStayUtc()
      throws IOException, InterruptedException {
    HttpRequest afternoon =
        HttpRequest.newBuilder(server.api("/api/v1/run/start"))
            .header(
                "Authorization", "Bearer " + Files.readString(home.resolve("api-token")).strip())
            .header("Content-Type", "application/json")
            .POST(
                HttpRequest.BodyPublishers.ofString(
                    "{\"programme\": \"RZ Cas\", \"from\": \"21:00\", \"until\": \"22:00\"}"))
            .build();
    assertThat(
            HttpClient.newHttpClient().send(afternoon, HttpResponse.BodyHandlers.ofString()).body())
        .contains("outside the dark");

    assertThat(Cli.run("run", "start", "RZ Cas", "--for", "2", "--home", home).err())
        .contains("has a unit");
    assertThat(
            Cli.run(
                    "run",
                    "start",
                    "RZ Cas",
                    "--from",
                    "10pm",
                    "--until",
                    "11:30 pm",
                    "--home",
                    home)
                .out())
        .contains(
            "begin at 2031-01-10 22:00 local (05:00 UTC)",
            "end at 2031-01-10 23:30 local (06:30 UTC)");
    assertThat(Cli.run("status", "--home", home).out())
        .containsPattern("Time +2031-01-10 2.* local \\(0.:.. UTC")
        .containsPattern("Ends by +23:30 local");
    assertThat(Cli.run("run", "--home", home).out())
        .contains("22:00 to 23:30 (05:00 to 06:30 UTC)  RZ Cas");
    assertThat(Cli.run("run", "--home", home, "--json").json().get("ends_by").asText())
        .isEqualTo("2031-01-11T06:30:00Z");
    assertThat(Cli.run("run", "pause", "--home", home).status()).isZero();
    assertThat(Cli.run("run", "resume", "--home", home).out())
        .contains("end at 2031-01-10 23:30 local");
  }

  @Test
  void theyWorkAtTheConsolesPrompt() throws IOException, InterruptedException {
    Process console =
        new ProcessBuilder(Served.command("console", "--home", home.toString()))
            .redirectErrorStream(true)
            .start();
    try (OutputStream keys = console.getOutputStream()) {
      keys.write(
          "plan tomorrow\ncoords RZ, Cas --time 11:30 pm\ndoctor\nprogram list\nminimum RZ Cas\n"
              .getBytes(StandardCharsets.UTF_8));
    }
    assertThat(new String(console.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .containsSubsequence(
            "Dark from 2031-01-11",
            "2031-01-11T06:30:00Z",
            "the server is using",
            "AR Lac",
            "with measurements in " + home,
            "stopped at line 5");
    assertThat(console.waitFor()).isEqualTo(2);
  }
}

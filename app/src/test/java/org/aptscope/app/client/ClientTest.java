package org.aptscope.app.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.aptscope.app.Cli;
import org.aptscope.app.Served;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The client's commands as an observer types them, against a real {@code serve}. */
class ClientTest {
  @TempDir Path home;

  private Cli run(String line) {
    return Cli.run((Object[]) (line + " --timeout 90 --home " + home).split(" "));
  }

  private String ok(String line) {
    Cli result = run(line);
    assertThat(result.status()).as("%s: %s", line, result.err()).isZero();
    return result.out();
  }

  private JsonNode json(String line) throws IOException {
    return new ObjectMapper().readTree(ok(line + " --json"));
  }

  @Test
  void programmesObserversAndSettingsNeedNoServer() throws IOException {
    assertThat(ok("programme suggest U Cep")).contains("comparison", "sky");
    assertThat(ok("programme list")).doesNotContain("U Cep");
    ok("programme add U Cep --filters B,V --minimum 2444541,6031 --period 2.4930475 --primary 9.2");
    ok("programme edit u cep --sequence aavso --precision 0.005 --b-v -0.05");
    assertThat(ok("programme show U Cep"))
        .contains("aavso sequence in B, V", "0.005 mag", "-0.05", "2444541.6031");
    assertThat(ok("programme edit U Cep --precision none --no-eclipses"))
        .doesNotContain("0.005 mag", "HJD");
    assertThat(run("programme add U Cep").status()).isEqualTo(2);
    ok("programme remove U Cep");
    assertThat(run("programme show U Cep").status()).isEqualTo(2);

    Files.writeString(
        home.resolve("list.csv"),
        "Test Cas,0,0,2,48,55.5,-69,38,3,A3,6.2,0.15,C,2,41,36.9,69,42,35,7.61,0.02,K,2,56,48.9,68,50,9,7.83\n");
    Cli imported = run("programme import " + home.resolve("list.csv"));
    assertThat(imported.out()).contains("Imported 1");
    assertThat(imported.err()).contains("list.csv", "other sign");

    ok("observer add Night Owl --aavso own");
    assertThat(ok("observer edit OWN --name Owl --baa NO1")).contains("Owl, AAVSO OWN, BAA NO1");
    ok("observer remove owl");
    assertThat(json("observer").get("observers")).isEmpty();

    ok("config tube.volts 900");
    ok("config set site.temperature_c=-5");
    assertThat(ok("config")).contains("tube.volts = 900", "site.temperature_c = -5");
    assertThat(run("config tube.volts 9000").status()).isEqualTo(2);
    assertThat(run("status").err()).contains("no server is running");
  }

  @Test
  void anEveningFromTheCommandLine() throws Exception {
    ok("config api.token_on_loopback true");
    try (Served server = Served.simulating(home, "--scenario", "ideal", "--speed", "100")) {
      FutureTask<Cli> log = new FutureTask<>(() -> run("log --follow"));
      new Thread(log).start();
      await().atMost(Duration.ofSeconds(90)).until(() -> ok("who").contains("native"));
      assertThat(ok("status")).contains("SIMULATED", "not tracking", "off, set-point 950 V");
      assertThat(ok("endpoints")).contains(server.api("").toString(), "J2000", "of date");
      assertThat(
              Cli.run(
                      "park",
                      "--timeout",
                      90,
                      "--server",
                      server.api(""),
                      "--home",
                      home.resolve("other"))
                  .err())
          .contains("wants its token");
      ok("lock");
      pointAround();
      ok("unlock");
      testTheTube();

      JsonNode night = json("run start RZ Cas --rounds 3 --watch");
      assertThat(night.get("points")).hasSize(3);
      assertThat(ok("run watch")).contains("RZ Cas minus comparison in V", "*");
      assertThat(ok("status")).contains("parked");

      ok("shutdown");
      assertThat(log.get().status()).isZero();
      assertThat(log.get().out()).contains("start a run of RZ Cas", "refused");
      assertThat(server.process().waitFor(90, TimeUnit.SECONDS)).isTrue();
      assertThat(server.process().exitValue()).isZero();
    }
  }

  private void pointAround() throws IOException {
    assertThat(ok("goto Moon --preview")).contains("never below");
    assertThat(run("goto Canopus").status()).isEqualTo(1);
    assertThat(run("goto Nowhere").status()).isEqualTo(2);
    assertThat(json("goto 3h30m -5d30m").get("dec_deg").asDouble()).isCloseTo(-5.5, within(0.002));
    JsonNode fixed = json("goto azalt 200 45");
    assertThat(fixed.get("altitude_deg").asDouble()).isCloseTo(45, within(0.002));
    assertThat(fixed.get("tracking").asBoolean()).isFalse();
    assertThat(json("goto hadec -1h +30").get("hour_angle_deg").asDouble())
        .isCloseTo(-15, within(0.002));
    double before = json("status").at("/mount/dec_deg").asDouble();
    assertThat(json("jog north --rate 360 --seconds 1").get("dec_deg").asDouble())
        .isGreaterThan(before + 0.05);
    assertThat(run("sync Polaris").err()).contains("--force");
    assertThat(ok("mount track lunar")).contains("lunar rate");
    assertThat(ok("mount offset dec -0,5")).contains("Dec -0.5000");
    ok("mount track sidereal");
    ok("mount guide west 500");
    ok("mount pec save " + home.resolve("worm.csv"));
    ok("mount pec load " + home.resolve("worm.csv"));
    assertThat(ok("park")).contains("parked");
    ok("unpark");
  }

  private void testTheTube() throws IOException {
    ok("goto HD 16393");
    assertThat(ok("filter B")).contains("B (slot 2)");
    assertThat(ok("filter 3")).contains("V (slot 3)");
    ok("hv save " + home.resolve("tube.psf"));
    assertThat(run("hv set 5000").status()).isEqualTo(2);
    assertThat(ok("hv set 800")).contains("800 V");
    assertThat(ok("hv load " + home.resolve("tube.psf"))).contains("950 V");
    assertThat(json("hv on").get("ready").asBoolean()).isTrue();
    ok("search");
    ok("centre --magnitude 7.6");
    assertThat(json("count --seconds 1").get("figures")).isNotEmpty();
    assertThat(json("hv plateau --step 50 --seconds 1").get("steps")).hasSize(9);
    ok("hv off");
  }
}

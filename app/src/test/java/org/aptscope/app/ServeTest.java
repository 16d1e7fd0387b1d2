package org.aptscope.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServeTest {
  @TempDir Path home;

  private static void assertOneLine(Cli result, int status, String... words) {
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.err().lines())
        .singleElement()
        .asString()
        .startsWith("aptscope: ")
        .contains(words);
  }

  @Test
  void itListsItsEndpointsOwnsItsHomeAndAKillLeavesNothingInTheWay() throws IOException {
    try (Served first = Served.simulating(home)) {
      assertThat(first.output())
          .containsPattern("INDI .*:" + first.port(7624) + " +of date")
          .containsPattern(":" + first.port(10001) + " +J2000")
          .contains("SIMULATED");
      assertThat(
              Stream.of(
                  "aptscope.toml",
                  "observers.csv",
                  "location.csv",
                  "objectlist.csv",
                  "serial.csv",
                  "menu.csv",
                  "scope.csv"))
          .allSatisfy(name -> assertThat(home.resolve(name)).content().startsWith("#"));
      assertOneLine(
          Cli.run("serve", "--simulate", "--home", home), 1, "already running", home.toString());
      first.process().destroyForcibly().onExit().join();
    }
    try (Served second = Served.simulating(home)) {
      assertThat(second.output()).contains("aptscope ready");
    }
  }

  @Test
  void anEclipseIsObservedUnaskedAtAnySiteAndWithNoRealDevice() throws IOException {
    Files.writeString(
        home.resolve("aptscope.toml"), "mount.url = \"manual\"\nphotometer.url = \"none\"\n");
    try (Served served =
        Served.simulating(home, "--eclipse", "--site", "35.3S 149.1E", "--speed", "500")) {
      assertThat(served.output()).contains("Observing an eclipse of");
      await()
          .atMost(Duration.ofMinutes(2))
          .until(
              () ->
                  Cli.run("status", "--home", home, "--json").json().at("/run/rounds").asInt()
                      >= 3);
    }
  }

  @Test
  void aPortInUseIsNamedWithTheCure() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertOneLine(
          Cli.run(
              "serve", "--simulate", "--home", home, "--port-offset", taken.getLocalPort() - 7624),
          1,
          "port " + taken.getLocalPort(),
          "in use",
          "--port-offset");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--seed 3|need --simulate",
        "--simulate --scenario foggy|slow-drive",
        "--simulate --site 95,0,0|95",
        "--simulate --speed 0|--speed",
        "--simulate --listen shed|not an address",
        "--simulate --start someday|someday",
        "--simulate --port-offset 60000|65535"
      })
  void badOptionsGetOneLine(String options, String cause) {
    assertOneLine(
        Cli.run(
            Stream.concat(
                    Stream.of("serve", "--home", home.toString()), Stream.of(options.split(" ")))
                .toArray()),
        2,
        cause);
  }

  @Test
  void aBrokenMenuIsReportedByLine() throws IOException {
    Files.writeString(
        home.resolve("menu.csv"), "Jog / SELECT,0,1,1,jog\nPark / SELECT,0,0,7,park\n");
    assertOneLine(
        Cli.run("serve", "--simulate", "--home", home), 2, "menu.csv line 2", "previous is 7");
  }
}

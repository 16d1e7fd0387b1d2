package org.aptscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.aptscope.app.Cli;
import org.aptscope.app.Served;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whose files a command reads when the running server has another home than this computer's. */
class ServerHomeTest {
  private static final String MINIMA = "minima/RZ_Cas.csv";
  private static final String COUNTS = "measurements/RZ_Cas.csv";

  @TempDir Path folder;
  private Path real;
  private HttpServer server;

  @BeforeEach
  void listen() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.start();
    real = folder.resolve("real");
    write(real.resolve(MINIMA), "hjd,error_d\n2461385.11111,0.0001\n");
    write(real.resolve(COUNTS), "jd,mag\n");
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  /** A server that is found through one folder, and says that its home is another. */
  private void serve(Path foundIn, Path home, boolean simulated) throws IOException {
    byte[] status =
        new ObjectMapper()
            .writeValueAsBytes(
                Map.of(
                    "home",
                    home.toString(),
                    "simulated",
                    simulated,
                    "time",
                    "2026-12-20T20:00:00Z",
                    "site",
                    Map.of("lat_deg", 51, "lon_deg", 0, "height_m", 0)));
    server.createContext(
        "/",
        exchange -> {
          exchange.getResponseHeaders().add("Content-Type", "application/json");
          exchange.sendResponseHeaders(200, status.length);
          exchange.getResponseBody().write(status);
          exchange.close();
        });
    write(foundIn.resolve("api-address"), "http://127.0.0.1:" + server.getAddress().getPort());
  }

  @Test
  void thisComputersHomeDoesNotStandInForOneThatCannotBeRead() throws IOException {
    serve(real, folder.resolve("on-another-computer"), false);
    for (String command : List.of("minimum", "minima", "reduce", "report")) {
      Cli refused = Cli.run(command, "RZ Cas", "--home", real);
      assertThat(refused.status()).isNotZero();
      assertThat(refused.err()).contains("needs the server's home");
    }
    assertThat(Cli.run("minima", "RZ Cas", "--format=journal", "--home", real, "--no-server").out())
        .contains("2461385.11111");
    assertThat(
            Cli.run("coords", "RZ Cas", "--home", real, "--json")
                .json()
                .get("within_limits")
                .isNull())
        .isTrue();
    assertThat(Cli.run("ephemeris", "RZ Cas", "--home", real).out())
        .containsPattern("Observable +unknown")
        .doesNotContain("  yes");
  }

  @Test
  void realDataComeBeforeThoseOfARunningSimulation() throws IOException, InterruptedException {
    Path simulation = folder.resolve("real-simulated");
    write(simulation.resolve(MINIMA), "hjd,error_d\n2461385.22222,0.0001\n");
    write(simulation.resolve(COUNTS), "jd,mag\n");
    serve(simulation, simulation, true);
    assertThat(withoutHomeOption("minima", "RZ Cas", "--format", "journal"))
        .contains("2461385.11111")
        .doesNotContain("2461385.22222");
    assertThat(withoutHomeOption("minimum", "RZ Cas"))
        .contains("using the real data of " + real)
        .doesNotContain("following");
    assertThat(Cli.run("minima", "RZ Cas", "--format=journal", "--home", simulation).out())
        .contains("2461385.22222");
  }

  private String withoutHomeOption(String... words) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(Served.command(words)).redirectErrorStream(true);
    builder.environment().remove("APTSCOPE_SERVER");
    builder.environment().put("APTSCOPE_HOME", real.toString());
    Process process = builder.start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    process.waitFor();
    return printed;
  }
}

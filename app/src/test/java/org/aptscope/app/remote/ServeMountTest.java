package org.aptscope.app.remote;

import static org.aptscope.app.remote.Bridges.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Scanner;
import java.util.stream.Stream;
import org.aptscope.alpaca.AlpacaServer;
import org.aptscope.app.Cli;
import org.aptscope.app.Served;
import org.aptscope.app.firmware.Emulator;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.settings.Settings;
import org.aptscope.lx200.Emulators;
import org.aptscope.testbed.Rig;
import org.aptscope.wire.net.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code serve --mount} and {@code doctor} as an observer types them. */
class ServeMountTest {
  @TempDir Path folder;

  private Rig mount() throws IOException {
    return Rig.in(folder.resolve("far")).scenario("ideal").speed(10).open().inBackground();
  }

  private Path homeWith(String settings) throws IOException {
    Path home = Files.createDirectories(folder.resolve("near"));
    Files.writeString(home.resolve("aptscope.toml"), settings);
    Emulator.connect(home, folder.resolve("no-board"), "none");
    return home;
  }

  @Test
  void aHandControlOnASerialPortIsServedSlewedAndLeftStill() throws IOException {
    IcrsPosition star = IcrsPosition.ofDegrees(35, 36);
    try (Network network = new Network(Settings.DEFAULTS, Network.ANY_PORTS);
        Rig far = mount()) {
      Emulators.start(far.loop(), network);
      String url = "nexstar:" + folder.resolve("far/nexstar");
      Path home = homeWith("[remote]\nreply_timeout_s = 30\n");
      try (Served served = Served.simulating(home, "--speed", "10", "--mount", url)) {
        Cli slew = Cli.run("goto", "02:20:00", "+36:00:00", "--home", home);

        assertThat(slew.status()).as(slew.err()).isZero();
        eventually(() -> far.truth().pointing().separation(star).arcseconds() < 10);
        assertThat(served.output())
            .contains(
                "SIMULATED photometer on the mount " + url, "Celestron CPC, hand control 4.21");
        assertThat(Cli.run("mount", "--home", home).out())
            .contains("backlash", "periodic-error")
            .doesNotContain("rate-offsets");
      }
      assertThat(far.snapshot().mount().tracking()).isFalse();
    }
  }

  @Test
  void doctorNamesTheMountOrSaysWhyItDoesNotAnswer() throws IOException {
    Path home;
    try (Network network = new Network(Settings.DEFAULTS, Network.ANY_PORTS);
        Rig far = mount()) {
      AlpacaServer.start(far.loop(), network);
      String url = "url = \"alpaca://127.0.0.1:" + network.endpoints().get(0).port() + "/0\"\n";
      home = homeWith("[mount]\n" + url + "[weather]\n" + url + "[remote]\nreply_timeout_s = 30\n");

      assertThat(Cli.run("doctor", "--home", home).out())
          .containsPattern(
              "mount +alpaca://.* is APT Mount, Alpaca interface 4, coordinates of date")
          .containsPattern("FAULT +weather .* is silent");
      assertThat(far.snapshot().mount().tracking()).isFalse();
    }
    assertThat(Cli.run("doctor", "--home", home).out())
        .containsPattern("FAULT +mount .* nothing takes the connection");
  }

  @Test
  void aMistypedMountAndOneThatIsThisVeryBridgeAreBadUsage() {
    Path home = folder.resolve("near");
    int offset = Served.freeOffset();
    Cli mistyped = Cli.run("serve", "--simulate", "--home", home, "--mount", "celestron");
    Cli loop =
        Cli.run(
            "serve",
            "--simulate",
            "--home",
            home,
            "--port-offset",
            offset,
            "--mount",
            "nexstar://127.0.0.1:" + (4031 + offset));

    assertThat(List.of(mistyped.status(), loop.status())).containsOnly(2);
    assertThat(mistyped.err()).contains("\"celestron\" is not a mount's address");
    assertThat(loop.err()).contains("is this very bridge");
  }

  @ParameterizedTest
  @ValueSource(strings = {"localhost", "127.0.0.1"})
  void itsOwnIndiPortIsRefusedAsItsMount(String host) {
    int offset = Served.freeOffset();
    String own = "indi://" + host + ":" + (7624 + offset) + "/APT Mount";

    Cli loop =
        Cli.run("serve", "--simulate", "--home", folder, "--port-offset", offset, "--mount", own);

    assertThat(loop.status()).isEqualTo(2);
    assertThat(loop.err()).contains(own + " is this very bridge");
  }

  @Test
  void withNoPhotometerItIsABridgeThatLooksForNoBoardAndShowsOnlyTheMount() throws Exception {
    try (Network network = new Network(Settings.DEFAULTS, Network.ANY_PORTS);
        Rig far = mount()) {
      AlpacaServer.start(far.loop(), network);
      String url = "alpaca://127.0.0.1:" + network.endpoints().get(0).port() + "/0";
      Path home = homeWith("[remote]\nreply_timeout_s = 30\n");
      // Looking for the boards begins by reading this, and would refuse to start.
      Files.writeString(home.resolve("serial.csv"), "not a table of ports\n");
      try (Served served = Served.start(home, "--photometer", "none", "--mount", url)) {
        JsonNode status =
            new ObjectMapper().readTree(Cli.run("status", "--json", "--home", home).out());
        assertThat(status.path("mount").path("connected").asBoolean()).isTrue();
        assertThat(List.of("photometer", "tube", "filter", "board_problem"))
            .allMatch(key -> status.path(key).isNull());
        assertThat(Cli.run("status", "--home", home).out())
            .contains("Pointing")
            .doesNotContain("PMT", "Filter", "Run");
        for (List<String> command :
            List.of(
                List.of("hv", "on"),
                List.of("filter", "B"),
                List.of("count"),
                List.of("run", "auto"))) {
          Cli refused =
              Cli.run(Stream.concat(command.stream(), Stream.of("--home=" + home)).toArray());
          assertThat(refused.status()).isEqualTo(1);
          assertThat(refused.err()).as("%s", command).contains("this observatory has no");
        }
        HttpResponse<String> devices =
            HttpClient.newHttpClient()
                .send(
                    HttpRequest.newBuilder(
                            URI.create(
                                "http://127.0.0.1:"
                                    + served.port(11111)
                                    + "/management/v1/configureddevices"))
                        .build(),
                    HttpResponse.BodyHandlers.ofString());
        assertThat(new ObjectMapper().readTree(devices.body()).findValuesAsText("DeviceType"))
            .containsExactly("Telescope");
        assertThat(indiDefinitions(served.port(7624)))
            .contains("APT Mount")
            .doesNotContain("APT Filter Wheel", "APT Photometer");
      }
    }
  }

  private static String indiDefinitions(int port) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout(60_000);
      socket
          .getOutputStream()
          .write(
              "<getProperties version='1.7'/><pingRequest uid='end'/>"
                  .getBytes(StandardCharsets.UTF_8));
      return new Scanner(socket.getInputStream(), StandardCharsets.UTF_8)
          .useDelimiter("<pingReply")
          .next();
    }
  }

  @Test
  void anUnknownPhotometerIsRefusedWithTheChoices() {
    Cli serve =
        Cli.run(
            "serve",
            "--simulate",
            "--photometer",
            "pmt",
            "--port-offset=" + Network.ANY_PORTS,
            "--home",
            folder);
    assertThat(serve.status()).isEqualTo(2);
    assertThat(serve.err()).contains("\"pmt\" is not a photometer", "apt or none");
  }
}

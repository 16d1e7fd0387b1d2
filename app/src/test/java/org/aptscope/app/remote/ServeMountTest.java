package org.aptscope.app.remote;

import static org.aptscope.app.remote.Bridges.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
}

package org.aptscope.app.indi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.aptscope.alpaca.AlpacaServer;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.settings.Settings;
import org.aptscope.drivers.apt.stepper.StepperSettings;
import org.aptscope.indi.IndiServer;
import org.aptscope.lx200.Emulators;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.testbed.probe.LoopbackSocket;
import org.aptscope.wire.net.Network;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each protocol's find-home gives a lost position back, by the home sensors. */
class FindHomeTest {
  @TempDir Path home;
  private Network network;
  private Rig rig;

  @BeforeEach
  void loseThePosition() throws IOException {
    try (Rig earlier = fitted().open()) {
      earlier.perform(new MountCommand.GoHome());
      earlier.perform(
          new MountCommand.Goto(
              new MountTarget.HourAngle(ObservedPosition.ofDegrees(20, 60)), null));
    }
    Files.delete(home.resolve("simulated-position.state"));
    network = new Network(Settings.DEFAULTS, Network.ANY_PORTS);
    rig = fitted().positionAsStored().speed(100).open().inBackground();
    assertThat(rig.snapshot().mount().trusted()).isFalse();
  }

  private RigBuilder fitted() {
    return Rig.in(home).scenario("ideal").set(StepperSettings.HOME_SENSORS, true);
  }

  @AfterEach
  void thePositionIsTrueAgain() {
    try (Rig telescope = rig) {
      await().atMost(Duration.ofMinutes(1)).until(() -> telescope.snapshot().mount().atHome());
      MountState mount = telescope.snapshot().mount();
      assertThat(mount.trusted()).isTrue();
      assertThat(mount.pointing().icrs().dec().degrees())
          .isCloseTo(telescope.truth().pointing().dec().degrees(), within(0.01));
    } finally {
      network.close();
    }
  }

  private int port() {
    return network.endpoints().get(0).port();
  }

  @Test
  void alpaca() throws Exception {
    AlpacaServer.start(rig.loop(), network);
    AlpacaCalls alpaca = new AlpacaCalls(port());
    alpaca.put("connected", "Connected=true");

    assertThat(alpaca.put("findhome", "").get("ErrorNumber").intValue()).isZero();
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> alpaca.get("athome").get("Value").booleanValue());
  }

  @Test
  void indi() throws IOException {
    IndiServer.start(rig.loop(), network);
    try (LoopbackSocket indi = new LoopbackSocket(port())) {
      indi.send(
          "<getProperties version='1.7' device='APT Mount'/>" + turnOn("CONNECTION", "CONNECT"));
      indi.until("name=\"TELESCOPE_HOME\"");
      indi.send(turnOn("TELESCOPE_HOME", "FIND"));

      String reply = indi.indi("setSwitchVector", "TELESCOPE_HOME");
      assertThat(reply).contains("state=\"Busy\"");
      while (reply.contains("state=\"Busy\"")) {
        reply = indi.indi("setSwitchVector", "TELESCOPE_HOME");
      }
      assertThat(reply).contains("state=\"Ok\"");
    }
  }

  private static String turnOn(String property, String member) {
    return "<newSwitchVector device='APT Mount' name='%s'><oneSwitch name='%s'>On</oneSwitch></newSwitchVector>"
        .formatted(property, member);
  }

  @Test
  void lx200() throws IOException {
    Emulators.start(rig.loop(), network);
    try (LoopbackSocket lx200 = new LoopbackSocket(port())) {
      lx200.send(":hF#:GVP#");

      assertThat(lx200.until("#")).isNotEmpty();
    }
  }
}

package org.aptscope.app.lx200;

import static org.aptscope.app.lx200.RealDriver.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** INDI's real LX200 and Celestron drivers against a running server. */
class RealDriversTest {
  private static Bridge bridge;
  @TempDir private Path driverHome;

  @BeforeAll
  static void serve(@TempDir Path home) throws IOException {
    bridge = new Bridge(home);
  }

  @AfterAll
  static void stop() throws IOException {
    bridge.close();
  }

  private static void goNear(RealDriver driver) throws Exception {
    ApparentPosition target = Bridge.near(driver.position());
    driver.send("TRACK", target);
    driver.awaitArrival();
    // indi_lx200basic says Ok as soon as it is within 3 arcminutes.
    bridge.awaitRest();
    assertThat(bridge.truth().separation(target).arcseconds()).isLessThan(5);
    eventually("the target", () -> driver.position().separation(target).arcseconds() < 5);
  }

  private static void awaitLog(String text) {
    eventually(text, () -> bridge.served.output().contains(text));
  }

  @ParameterizedTest
  @CsvSource({"indi_lx200basic,4030", "indi_lx200generic,4030", "indi_celestron_gps,4031"})
  void aGotoOverTcpEndsWithinFiveArcseconds(String name, int port) throws Exception {
    try (RealDriver driver = new RealDriver(name, driverHome)) {
      driver.connect(bridge.served.port(port));
      goNear(driver);
    }
  }

  @Test
  void theClassicDriverStaysInStepAfterARefusal() throws Exception {
    try (RealDriver driver = new RealDriver("indi_lx200classic", driverHome)) {
      driver.connect(bridge.served.port(4030));
      driver.send("TRACK", ApparentPosition.ofDegrees(84, -60));
      eventually("a refusal", () -> driver.hasReported("Alert"));
      goNear(driver);
    }
  }

  @Test
  void theAutostarDriverOnThePtySetsTheTimeGoesJogsAndParks() throws Exception {
    try (RealDriver driver = new RealDriver("indi_lx200autostar", driverHome)) {
      driver.connect(bridge.served.home().resolve("lx200"));
      driver.set("Text", "TIME_UTC", "UTC", "2026-12-20T10:00:00", "OFFSET", "-7");
      awaitLog("s behind this computer's");
      goNear(driver);

      Angle before = driver.position().dec();
      driver.choose("TELESCOPE_MOTION_NS", "MOTION_NORTH");
      eventually("a jog north", () -> driver.position().dec().minus(before).arcseconds() > 20);
      driver.set("Switch", "TELESCOPE_MOTION_NS", "MOTION_NORTH", "Off");
      awaitLog("end the jog");

      ApparentPosition back = Bridge.near(bridge.truth());
      driver.choose("TELESCOPE_PARK", "PARK");
      awaitLog(": park");
      driver.awaitValue("TELESCOPE_PARK", "Ok");
      assertThat(bridge.lx200(":D#:GW#:MS#:hR#")).isEqualTo("#PN1#21");
      assertThat(bridge.lx200(OneMountTest.lx200Goto(back))).isEqualTo("110");
      bridge.awaitRest();
    }
  }

  @Test
  void theCelestronDriverOnThePtyGoesAndGuides() throws Exception {
    try (RealDriver driver = new RealDriver("indi_celestron_gps", driverHome)) {
      driver.connect(bridge.served.home().resolve("nexstar"));
      goNear(driver);
      ApparentPosition before = bridge.truth();
      driver.set("Number", "TELESCOPE_TIMED_GUIDE_NS", "TIMED_GUIDE_N", 2000, "TIMED_GUIDE_S", 0);
      driver.set("Number", "TELESCOPE_TIMED_GUIDE_WE", "TIMED_GUIDE_W", 2000, "TIMED_GUIDE_E", 0);
      eventually("a move north", () -> bridge.truth().dec().minus(before.dec()).arcseconds() > 10);
      eventually("a move west", () -> before.ra().minus(bridge.truth().ra()).arcseconds() > 10);
    }
  }
}

package org.aptscope.app.remote;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.aptscope.app.remote.Bridges.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.aptscope.alpaca.AlpacaServer;
import org.aptscope.app.Cli;
import org.aptscope.app.Served;
import org.aptscope.app.indi.AlpacaCalls;
import org.aptscope.app.remote.DebianIndiMount.Driver;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.TangentOffset;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.settings.Settings;
import org.aptscope.lx200.Emulators;
import org.aptscope.simulator.Truth;
import org.aptscope.testbed.Rig;
import org.aptscope.wire.net.Network;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Debian's INDI telescope simulator as aptscope's mount, beyond what every mount must do. */
class RealIndiMountTest {
  @TempDir Path folder;

  @Test
  void aRunFindsCentresAndMeasuresStarsThatTheMountMisses() throws IOException {
    TangentOffset error = new TangentOffset(Angle.ofArcseconds(45), Angle.ofArcseconds(-35));
    Settings warm = Settings.DEFAULTS.with(PmtSettings.WARM_UP, 0);
    try (IndiBridge bridge =
        new IndiBridge(
            folder,
            Driver.SIMULATOR,
            Bridges.EVENING,
            warm,
            ObservedPosition.ofDegrees(-13, 69),
            error,
            5)) {
      Rig rig = bridge.near();
      Truth sky = rig.truth();
      Programmes programmes = new Programmes(rig.context().home());
      Programme programme = programmes.get("RZ Cas");
      programmes.save(
          new Programme(
              programme.variable(),
              programme.comparison(),
              programme.check(),
              programme.sky(),
              programme.eclipses(),
              programme.filters(),
              programme.sequence(),
              2.0,
              null));

      Map<String, Double> misses = new ConcurrentHashMap<>();
      List<RunEvent.Point> points = new CopyOnWriteArrayList<>();
      rig.context()
          .events()
          .subscribe(
              event -> {
                if (event instanceof RunEvent.Point point) {
                  points.add(point);
                } else if (event instanceof RunEvent.Stored reading) {
                  programme.objects().stream()
                      .filter(object -> object.name().equals(reading.object()))
                      .forEach(
                          object ->
                              misses.merge(
                                  object.name(),
                                  bridge.missArcseconds(object.position()),
                                  Math::max));
                }
              });

      rig.submit(RunCommand.Start.of("RZ Cas"));
      Awaitility.await()
          .atMost(Duration.ofSeconds(200))
          .untilAsserted(() -> assertThat(points).as(bridge.log()).isNotEmpty());

      // The pinhole's radius is 30 arcseconds, and the mount is 57 out.
      assertThat(List.of("RZ Cas", "HD 16393", "HD 17929"))
          .allSatisfy(star -> assertThat(misses.get(star)).as(star).isLessThan(15));
      RunEvent.Point point = points.get(0);
      assertThat(point.magnitude())
          .isCloseTo(
              sky.magnitude(sky.star("RZ Cas"), point.time())
                  - sky.magnitude(sky.star("HD 16393"), point.time()),
              within(0.05));
      assertThat(bridge.indi.pointing())
          .as("it was never synced")
          .isEqualTo(bridge.indi.believed());
    }
  }

  @Test
  void alpacaAndLx200GotosReachItAndItIsFoundAgainAfterItsDriverOrServerDies() throws Exception {
    int offset = Served.freeOffset();
    try (IndiBridge bridge =
            new IndiBridge(folder, Driver.SIMULATOR, Bridges.EVENING, Settings.DEFAULTS);
        Network network = new Network(Settings.DEFAULTS, offset); ) {
      DebianIndiMount indi = bridge.indi;
      AlpacaServer.start(bridge.near().loop(), network);
      Emulators.start(bridge.near().loop(), network);

      AlpacaCalls alpaca = new AlpacaCalls(11111 + offset);
      alpaca.put("connected", "Connected=true");
      assertThat(List.of("canpulseguide", "canpark", "cansync"))
          .allSatisfy(can -> assertThat(alpaca.get(can).path("Value").asText()).isEqualTo("true"));
      assertThat(List.of("cansetpierside", "cansetdeclinationrate"))
          .allSatisfy(can -> assertThat(alpaca.get(can).path("Value").asText()).isEqualTo("false"));
      alpaca.put("tracking", "Tracking=true");
      alpaca.put("slewtocoordinatesasync", "RightAscension=2.45&Declination=36.5");
      awaitArrival(bridge, ApparentPosition.ofDegrees(36.75, 36.5));

      try (Socket lx200 = new Socket(InetAddress.getLoopbackAddress(), 4030 + offset)) {
        lx200.setSoTimeout(60_000);
        lx200.getOutputStream().write(":Sr02:26:00#:Sd+37*00:00#:MS#".getBytes(US_ASCII));
        assertThat(lx200.getInputStream().readNBytes(3)).asString(US_ASCII).isEqualTo("110");
        awaitArrival(bridge, ApparentPosition.ofDegrees(36.5, 37));
      }

      bridge.perform(new MountCommand.SetGuideRate(Axis.SECONDARY, 0.3));
      eventually(() -> indi.number("GUIDE_RATE.GUIDE_RATE_NS") == 0.3);
      assertThat(indi.number("GUIDE_RATE.GUIDE_RATE_WE")).isOne();

      indi.killDriver();
      eventually(() -> bridge.log().contains("its INDI driver has stopped"));
      // A new simulator is at the pole, and has no site.
      eventually(
          () ->
              bridge.mount().connected()
                  && bridge.mount().pointing().apparent().dec().degrees() > 89);
      eventually(() -> indi.number("GEOGRAPHIC_COORD.LAT") == 51.44);

      indi.close();
      eventually(() -> !bridge.mount().connected());
      indi.startServer();
      eventually(() -> bridge.mount().connected());
      bridge.perform(new MountCommand.Track(true));
      eventually(() -> bridge.actual().tracking());
    }
  }

  private static void awaitArrival(IndiBridge bridge, ApparentPosition place) {
    eventually(
        () ->
            !bridge.mount().isMoving()
                && bridge.indi.believed().separation(place).arcseconds() < 10);
    assertThat(bridge.mount().interrupted()).isNull();
  }

  @Test
  void doctorNamesItAndMovesNothing() throws IOException {
    try (DebianIndiMount indi = new DebianIndiMount(folder.resolve("indi"), Driver.SIMULATOR)) {
      Path home = Files.createDirectories(folder.resolve("near"));
      Files.writeString(
          home.resolve("aptscope.toml"),
          "[mount]\nurl = \""
              + indi.url()
              + "\"\n[photometer]\nurl = \"none\"\n[remote]\nreply_timeout_s = 30\n");

      assertThat(Cli.run("doctor", "--home", home).out())
          .containsPattern(
              "mount +indi://.* is Telescope Simulator, INDI driver indi_simulator_telescope");

      assertThat(indi.hasSlewed()).isFalse();
      assertThat(indi.is("TELESCOPE_TRACK_STATE.TRACK_OFF", "On")).isTrue();
      assertThat(indi.number("GEOGRAPHIC_COORD.LAT")).isZero();
    }
  }
}

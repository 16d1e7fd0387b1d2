package org.aptscope.app.indi;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Scanner;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.aptscope.alpaca.AlpacaServer;
import org.aptscope.astro.Angle;
import org.aptscope.core.device.Devices;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.settings.Settings;
import org.aptscope.indi.IndiServer;
import org.aptscope.testbed.Rig;
import org.aptscope.wire.net.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Both front ends advertise only what the mount can do, even when that changes under them. */
class OtherMountTest {
  private static final Capabilities BARE =
      new Capabilities(Geometry.ALT_AZIMUTH, Set.of(), Set.of(TrackingMode.SIDEREAL), Angle.ZERO);

  private final AtomicBoolean known = new AtomicBoolean();

  /** The steppers, but able to do nothing beyond a goto until they are known. */
  private Devices limited(Devices devices) {
    MountDriver steppers = devices.mount();
    return devices.withMount(
        (MountDriver)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {MountDriver.class},
                (proxy, method, arguments) ->
                    method.getName().equals("capabilities") && !known.get()
                        ? BARE
                        : method.invoke(steppers, arguments)));
  }

  @Test
  void propertiesAndCapabilitiesFollowTheMount(@TempDir Path home) throws Exception {
    try (Network network = new Network(Settings.DEFAULTS, Network.ANY_PORTS);
        Rig rig = Rig.in(home).devices(this::limited).speed(1).open().inBackground()) {
      IndiServer.start(rig.loop(), network);
      AlpacaServer.start(rig.loop(), network);
      AlpacaCalls alpaca = new AlpacaCalls(network.endpoints().get(1).port());
      alpaca.put("connected", "Connected=true");
      for (String can :
          List.of(
              "park",
              "sync",
              "pulseguide",
              "findhome",
              "slewaltaz",
              "settracking",
              "moveaxis?Axis=0")) {
        assertThat(alpaca.get("can" + can).get("Value").booleanValue()).as(can).isFalse();
      }
      assertThat(alpaca.put("park", "").get("ErrorNumber").intValue()).isEqualTo(0x400);
      assertThat(
              alpaca
                  .put("slewtoaltazasync", "Azimuth=180&Altitude=50")
                  .get("ErrorNumber")
                  .intValue())
          .isEqualTo(0x400);
      assertThat(alpaca.get("ispulseguiding").get("ErrorNumber").intValue()).isEqualTo(0x400);
      assertThat(alpaca.get("devicestate").toString())
          .contains("Slewing")
          .doesNotContain("Guiding");
      assertThat(alpaca.get("alignmentmode").get("Value").intValue()).isZero();

      try (Socket indi = new Socket("127.0.0.1", network.endpoints().get(0).port())) {
        indi.getOutputStream()
            .write(
                ("<getProperties version='1.7' device='APT Mount'/>"
                        + "<newSwitchVector device='APT Mount' name='CONNECTION'>"
                        + "<oneSwitch name='CONNECT'>On</oneSwitch></newSwitchVector>")
                    .getBytes(StandardCharsets.UTF_8));
        Scanner replies = new Scanner(indi.getInputStream(), StandardCharsets.UTF_8);
        assertThat(replies.useDelimiter("TIME_UTC").next())
            .contains("EQUATORIAL_EOD_COORD", "label=\"Interface\">1<")
            .doesNotContain("SYNC", "PARK", "MOTION_NS", "GUIDE", "HOME", "PIER", "TRACK_MODE");

        known.set(true);
        assertThat(replies.useDelimiter("\"DRIVER_INTERFACE\">5<").next())
            .containsSubsequence(
                "<delProperty device=\"APT Mount\" name=\"ON_COORD_SET\"", "\"SYNC\"")
            .contains("TELESCOPE_PARK", "TELESCOPE_MOTION_NS", "TELESCOPE_TIMED_GUIDE_WE")
            .doesNotContain("<delProperty device=\"APT Mount\" name=\"EQUATORIAL_EOD_COORD\"");
      }
      assertThat(alpaca.get("canpark").get("Value").booleanValue()).isTrue();
    }
  }
}

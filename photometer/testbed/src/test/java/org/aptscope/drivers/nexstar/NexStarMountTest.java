package org.aptscope.drivers.nexstar;

import static org.aptscope.drivers.RemoteRigs.eventually;
import static org.aptscope.drivers.RemoteRigs.goTo;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Outcome;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.settings.Settings;
import org.aptscope.drivers.RemoteRigs;
import org.aptscope.drivers.remote.RemoteSettings;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NexStarMountTest {
  @TempDir Path home;

  private FakeHandControl mount = new FakeHandControl("\\x04\\x15", 9);

  private Rig open() throws IOException {
    return RemoteRigs.rig(home, Settings.DEFAULTS, mount::protocol);
  }

  private static MountCommand jogNorth() {
    return new MountCommand.Jog(Direction.NORTH, Angle.ofArcseconds(400), Duration.ofHours(1));
  }

  @Test
  void theFirstHandControlsGetPlainGotosAndAdvertiseNothingMore() throws IOException {
    mount = new FakeHandControl("\\x01\\x02", 0);
    try (Rig rig = open()) {
      rig.perform(goTo(35, 45));

      assertThat(mount.dec).isCloseTo(45, within(0.006));
      assertThat(rig.snapshot().mount().interrupted()).isNull();
      assertThat(rig.snapshot().mount().capabilities().features()).isEmpty();
      assertThat(RemoteRigs.log(rig)).contains("only to 20 arcseconds");
    }
    assertThat(mount.letters()).matches("[VKJLERM]+");
  }

  @Test
  void anAltAzimuthMountTracksInItsOwnModeAndIsNotPulseGuided() throws IOException {
    mount.replies.put('t', "\0");
    try (Rig rig = open()) {
      rig.perform(goTo(35, 45));

      assertThat(mount.heard).contains("T\1").doesNotContain("T\2");
      assertThat(rig.snapshot().mount().capabilities().geometry()).isEqualTo(Geometry.ALT_AZIMUTH);
      assertThat(rig.snapshot().mount().capabilities().has(Feature.GUIDE)).isFalse();
    }
    assertThat(mount.replies.get('t'))
        .as("tracking, once nothing watches the limits")
        .isEqualTo("\0");
  }

  @Test
  void anUnalignedMountRefusesGotosAndIsGivenTimeAndSiteOnlyIfThatIsSet() throws IOException {
    mount.replies.putAll(Map.of('J', "\0", 'w', ScriptedLine.bytes("###\\x00p\\x05\\x00\\x01")));
    try (Rig rig = open()) {
      assertThat(rig.submit(goTo(35, 45))).isInstanceOf(Outcome.Denied.class);
      assertThat(RemoteRigs.log(rig))
          .contains("align it with its hand control", "site is 35.59, -112.08");
      assertThat(mount.letters()).doesNotContain("r", "W", "H");
    }
    RemoteRigs.rig(
            home, Settings.DEFAULTS.with(RemoteSettings.SET_TIME_AND_SITE, true), mount::protocol)
        .close();
    assertThat(mount.letters()).contains("WH");
  }

  @Test
  void aJ2000HandControlIsSentCataloguePlaces() throws IOException {
    Settings settings =
        Settings.DEFAULTS.with(RemoteSettings.EPOCH, RemoteSettings.MountEpoch.J2000);
    try (Rig rig = RemoteRigs.rig(home, settings, mount::protocol)) {
      rig.perform(new MountCommand.Goto(new MountTarget.Catalogue(IcrsPosition.ofDegrees(35, 45))));

      assertThat(mount.ra).isCloseTo(35, within(1e-4));
      assertThat(rig.snapshot().mount().pointing().icrs().dec().degrees())
          .isCloseTo(45, within(1e-4));
    }
  }

  @Test
  void aGotoThatIsAcknowledgedButNotMadeIsReportedAndLeavesTrackingOff() throws IOException {
    mount.ignoresGotos = true;
    mount.replies.put('t', "\0");
    try (Rig rig = open()) {
      rig.perform(goTo(30, 45));

      assertThat(rig.snapshot().mount().interrupted())
          .contains("stayed 5.00 degrees from the target");
      eventually(() -> mount.replies.get('t').equals("\0"));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void aGotoThatMissesIsMadeGoodByPulsesWhicheverWayTheMotorTurns(int sense) throws IOException {
    mount.gotoMissArcseconds = 50;
    mount.decSense = sense;
    try (Rig rig = open()) {
      rig.perform(goTo(35, 45));

      assertThat(mount.dec).isCloseTo(45, within(1 / 3600.0));
    }
  }

  @Test
  void aJogThatGoesTheWrongWayIsTurnedRoundAndTrackingIsRestoredAfterIt() throws IOException {
    mount.decSense = -1;
    try (Rig rig = open()) {
      rig.submit(jogNorth());
      eventually(() -> mount.dec > 40.02);
      rig.perform(new MountCommand.EndJog(Axis.SECONDARY));

      assertThat(mount.heard)
          .containsSequence(ScriptedLine.bytes("P\\x02\\x11$\\x00\\x00\\x00\\x00"), "T\2");
    }
  }

  @Test
  void aSlowMountHoldsUpNobodyAndAStopGoesBeforeAllThatIsWaiting() throws IOException {
    CompletableFuture<Boolean> held = new CompletableFuture<>();
    CompletableFuture<Boolean> released = new CompletableFuture<>();
    try (Rig rig = open()) {
      mount.beforeReplying =
          command -> {
            if (command.equals("L") && !held.isDone()) {
              mount.heard.clear();
              held.complete(true);
              released.join();
            }
          };
      held.join();
      try {
        rig.submit(new MountCommand.SetBacklash(Direction.NORTH, 20));
        assertThat(rig.submit(goTo(35, 45))).isEqualTo(Outcome.DONE);
        assertThat(rig.snapshot().mount().isMoving()).isTrue();
        assertThat(rig.submit(new MountCommand.Stop())).isEqualTo(Outcome.DONE);
      } finally {
        released.complete(true);
      }
      eventually(() -> !rig.snapshot().mount().isMoving() && mount.letters().contains("P"));

      assertThat(mount.letters()).startsWith("M").doesNotContain("r");
    }
  }

  @Test
  void aJogWhoseLineIsLostIsStoppedAsSoonAsTheMountIsBack() throws IOException {
    try (Rig rig = open()) {
      rig.submit(jogNorth());
      eventually(() -> mount.dec > 40.02);
      mount.deaf = true;
      eventually(() -> !rig.snapshot().mount().connected());
      assertThat(RemoteRigs.log(rig)).contains("has stopped answering: unplugged");
      mount.heard.clear();
      mount.deaf = false;
      eventually(() -> rig.snapshot().mount().connected() && !rig.snapshot().mount().isMoving());

      assertThat(mount.heard).contains("M", ScriptedLine.bytes("P\\x02\\x11$\\x00\\x00\\x00\\x00"));
    }
  }

  @Test
  void aGermanMountThatCannotTellItsSideStillStopsTrackingPastTheMeridian() throws IOException {
    mount = new FakeHandControl("\\x04\\x0a", 6);
    try (Rig rig = open()) {
      assertThat(rig.snapshot().mount().pierSide()).isEqualTo(PierSide.WEST);
      mount.ra = 15;
      eventually(() -> mount.replies.get('t').equals("\0"));

      assertThat(mount.letters()).doesNotContain("p");
      eventually(() -> RemoteRigs.log(rig).contains("tracking has stopped"));
    }
  }

  @Test
  void aSlewThatStraysOverALimitIsStopped() throws IOException {
    try (Rig rig = open()) {
      mount.beforeReplying =
          command -> {
            if (command.startsWith("r") || command.equals("M")) {
              mount.replies.put('L', command.equals("M") ? "0" : "1");
            }
          };
      mount.gotoMissArcseconds = -100 * 3600;
      rig.perform(goTo(35, 45));

      assertThat(rig.snapshot().mount().interrupted()).contains("below the horizon");
    }
  }

  @Test
  void theMoonIsFollowedByGotos() throws IOException {
    try (Rig rig = open()) {
      MountTarget body =
          new MountTarget.Moving(
              "a quick moon",
              sky ->
                  ApparentPosition.ofDegrees(
                      35,
                      45 + Duration.between(RemoteRigs.EVENING, sky.time()).toSeconds() / 900.0));
      rig.perform(new MountCommand.Goto(body));
      double first = mount.dec;

      eventually(() -> mount.dec > first + 25 / 3600.0);
      assertThat(rig.snapshot().mount().interrupted()).isNull();
    }
  }
}

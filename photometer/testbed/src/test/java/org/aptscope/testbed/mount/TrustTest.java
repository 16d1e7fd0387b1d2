package org.aptscope.testbed.mount;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Refusal;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.drivers.apt.stepper.StepperSettings;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrustTest {
  @TempDir Path home;

  private RigBuilder ideal() {
    return Rig.in(home).scenario("ideal");
  }

  @Test
  void aFirstTimeObserverJogsToAStarSyncsAndCanThenGoAnywhere() throws IOException {
    try (MountFixture fixture = MountFixture.asStored(ideal())) {
      assertThat(fixture.state().trusted()).isFalse();
      assertThat(fixture.refusal(MountFixture.to(fixture.star(0, 10))))
          .isEqualTo(Refusal.POSITION_UNTRUSTED);
      assertThat(fixture.refusal(new MountCommand.Park())).isEqualTo(Refusal.POSITION_UNTRUSTED);
      fixture.start(new MountCommand.Track(true));
      // By the counters this goes below the horizon, which must not stand in the way.
      fixture.rig.perform(MountFixture.jog(Direction.SOUTH, 10_000, 18));
      fixture.start(MountFixture.sync(fixture.rig.truth().pointing()));
      assertThat(fixture.state().trusted()).isTrue();
      assertThat(fixture.miss(fixture.goTo(-50, 60))).isLessThan(3);
    }
  }

  @Test
  void aSyncActsAtOnceButALargeOneNeedsForce() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(ideal())) {
      fixture.goTo(0, 30);
      for (double[] place : new double[][] {{1, 31}, {0, 30}, {-0.1, 30}, {5, 25}}) {
        IcrsPosition star = fixture.star(place[0], place[1]);
        fixture.start(MountFixture.sync(star));
        fixture.pass(30);
        assertThat(fixture.reportedMiss(star)).isLessThan(0.1);
        assertThat(fixture.reportedMiss(fixture.goTo(place[0], place[1] + 0.1))).isLessThan(1.2);
      }
      IcrsPosition far = fixture.star(0, 45);
      assertThat(fixture.refusal(MountFixture.sync(far))).isEqualTo(Refusal.SYNC_TOO_LARGE);
      fixture.start(new MountCommand.Sync(new MountTarget.Catalogue(far), true));
      assertThat(fixture.reportedMiss(far)).isLessThan(0.1);
    }
  }

  @Test
  void aResetAtRestKeepsThePosition() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(ideal())) {
      fixture.goTo(30, 50);
      fixture.start(new MountCommand.Track(false));
      fixture.rig.simulator().pd().resetBoard();
      fixture.pass(5);
      assertThat(fixture.state().trusted()).isTrue();
      assertThat(fixture.miss(fixture.goTo(-20, 10))).isLessThan(2);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 100})
  void aResetWhileSlewingOrTrackingEndsTrustUntilASync(double seconds) throws IOException {
    try (MountFixture fixture = MountFixture.aligned(ideal())) {
      IcrsPosition star = fixture.star(40, 50);
      fixture.start(MountFixture.to(star));
      fixture.pass(seconds);
      fixture.rig.simulator().pd().resetBoard();
      fixture.pass(5);
      assertThat(fixture.state().interrupted()).contains("reset");
      assertThat(fixture.state().tracking()).isFalse();
      assertThat(fixture.refusal(MountFixture.to(star))).isEqualTo(Refusal.POSITION_UNTRUSTED);
      fixture.start(MountFixture.sync(fixture.rig.truth().pointing()));
      fixture.rig.perform(MountFixture.to(star));
      assertThat(fixture.miss(star)).isLessThan(3);
    }
  }

  @Test
  void aSilentLineEndsTheSlewButNotTheTrust() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(ideal())) {
      IcrsPosition star = fixture.star(40, 50);
      fixture.start(MountFixture.to(star));
      fixture.pass(3);
      fixture.rig.simulator().pd().mute(true);
      fixture.pass(4);
      assertThat(fixture.state().connected()).isFalse();
      assertThat(fixture.state().interrupted()).contains("does not answer");
      assertThat(fixture.refusal(new MountCommand.Stop())).isNull();
      assertThat(fixture.refusal(MountFixture.to(star))).isEqualTo(Refusal.NOT_CONNECTED);
      fixture.rig.simulator().pd().mute(false);
      fixture.pass(3);
      fixture.rig.perform(MountFixture.to(star));
      assertThat(fixture.miss(star)).isLessThan(2);
    }
  }

  @Test
  void trackingSwitchedOffOverASilentLineStopsWhenItReturns() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(ideal())) {
      fixture.goTo(10, 30);
      fixture.rig.simulator().pd().mute(true);
      fixture.pass(2);
      fixture.start(new MountCommand.Track(false));
      fixture.rig.simulator().pd().mute(false);
      fixture.pass(4);
      ObservedPosition stopped = fixture.truth();
      fixture.pass(20);
      assertThat(fixture.truth()).isEqualTo(stopped);
    }
  }

  @Test
  void gotosArriveOverANoisyLine() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(ideal())) {
      fixture.rig.simulator().pd().noise(0.001);
      for (int i = -3; i <= 3; i++) {
        assertThat(fixture.miss(fixture.goTo(15 * i, 40 + 5 * i))).isLessThan(3);
      }
    }
  }

  @Test
  void aLimitSwitchEndsTrust() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(ideal().set(LimitSettings.WEST, 179.0))) {
      fixture.goTo(178.5, 70);
      assertThat(fixture.state().interrupted()).contains("limit switch");
      assertThat(fixture.state().trusted()).isFalse();
      fixture.moveBy(500, 0);
      assertThat(fixture.state().interrupted()).contains("limit switch");
      fixture.rig.perform(MountFixture.jog(Direction.EAST, 3600, 3));
      assertThat(fixture.truth().hourAngle().degrees()).isLessThan(176);
    }
  }

  /** Syncs a mount that knew nothing, and moves it. */
  private static void setUp(MountFixture fixture) {
    fixture.start(MountFixture.sync(fixture.rig.truth().pointing()));
    fixture.goTo(25, 45);
  }

  @Test
  void positionModelAndSettingsSurviveAnOrderlyRestartEvenInMidSlew() throws IOException {
    ObservedPosition left;
    try (MountFixture fixture = MountFixture.asStored(ideal())) {
      setUp(fixture);
      fixture.start(new MountCommand.SetBacklash(Direction.SOUTH, 7));
      fixture.start(new MountCommand.SetGuideRate(Axis.PRIMARY, 0.25));
      fixture.start(new MountCommand.LoadPeriodicError(3, List.of(0.5)));
      fixture.start(MountFixture.to(fixture.star(-30, 20)));
      fixture.pass(4);
      fixture.rig.close();
      left = fixture.truth();
    }
    try (MountFixture fixture = MountFixture.asStored(ideal())) {
      MountState state = fixture.state();
      assertThat(state.trusted()).isTrue();
      assertThat(state.pointing().observed().separation(left).arcseconds()).isLessThan(1.5);
      assertThat(state.alignment()).startsWith("1 star");
      assertThat(state.backlash()).containsEntry(Direction.SOUTH, 7);
      assertThat(state.guideRates().primary()).isEqualTo(0.25);
      assertThat(state.periodicError().arcseconds().get(3)).isEqualTo(0.5);
    }
  }

  @Test
  void theSimulatedMountStaysWhereItWasLeftUntilItIsStartedUnaligned() throws IOException {
    try (MountFixture fixture =
        MountFixture.aligned(ideal().beginning(RigBuilder.Beginning.CONTINUED))) {
      fixture.goTo(25, 45);
    }
    try (MountFixture fixture =
        MountFixture.aligned(ideal().beginning(RigBuilder.Beginning.CONTINUED))) {
      assertThat(fixture.truth().dec().degrees()).isCloseTo(45, within(0.01));
      assertThat(fixture.miss(fixture.goTo(-30, 20))).isLessThan(3);
    }
    try (MountFixture fixture =
        MountFixture.aligned(ideal().beginning(RigBuilder.Beginning.UNALIGNED))) {
      assertThat(fixture.state().isTrustedOrRecoverable()).isFalse();
    }
  }

  @Test
  void aCrashWhileTrackingLeavesNoPositionToBelieve() throws IOException {
    MountFixture crashed = MountFixture.asStored(ideal());
    setUp(crashed);
    crashed.start(new MountCommand.Track(false));
    crashed.pass(10);
    crashed.start(new MountCommand.Track(true));
    try (MountFixture fixture = MountFixture.asStored(ideal())) {
      assertThat(fixture.state().trusted()).isFalse();
      assertThat(fixture.state().alignment()).startsWith("1 star");
    }
  }

  @Test
  void aPowerCutWhileParkedLosesNothing() throws IOException {
    MountFixture crashed = MountFixture.asStored(ideal());
    setUp(crashed);
    crashed.start(new MountCommand.SetPark());
    ObservedPosition park = crashed.truth();
    crashed.goTo(0, 20);
    crashed.rig.perform(new MountCommand.Park());
    crashed.pass(5);
    try (MountFixture fixture = MountFixture.asStored(ideal())) {
      assertThat(fixture.state().trusted()).isTrue();
      assertThat(fixture.state().parked()).isTrue();
      assertThat(fixture.state().pointing().observed().separation(park).arcseconds()).isLessThan(3);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"position", "pointing"})
  void aDiskThatTakesNoWritesStopsNothingAndLeavesNoStalePosition(String file) throws IOException {
    try (MountFixture fixture = MountFixture.asStored(ideal())) {
      setUp(fixture);
    }
    Path stored = home.resolve("simulated-" + file + ".state");
    Path aside = home.resolve("aside");
    Angle left;
    try (MountFixture fixture = MountFixture.asStored(ideal())) {
      fixture.start(new MountCommand.Track(true));
      // No file can take a folder's place; what was there is put back, as a full disk would leave
      // it.
      if (Files.exists(stored)) {
        Files.move(stored, aside);
      }
      Files.createDirectory(stored);

      fixture.start(MountFixture.sync(fixture.star(26, 46)));
      assertThat(fixture.reportedMiss(fixture.goTo(0, 10))).isLessThan(1.2);
      left = fixture.state().pointing().observed().dec();
    }
    Files.delete(stored);
    if (Files.exists(aside)) {
      Files.move(aside, stored);
    }
    try (MountFixture fixture = MountFixture.asStored(ideal())) {
      // The checkpoint stands in for the position, but nothing does for the model.
      boolean right =
          Math.abs(fixture.state().pointing().observed().dec().minus(left).arcseconds()) < 2;
      assertThat(fixture.state().trusted()).isEqualTo(right).isEqualTo(file.equals("position"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"position", "pointing"})
  void aDamagedFileIsReportedAndNotBelieved(String file) throws IOException {
    try (MountFixture fixture = MountFixture.asStored(ideal())) {
      setUp(fixture);
    }
    Files.writeString(home.resolve("simulated-" + file + ".state"), "steps = 12 NaN\n");
    try (MountFixture fixture = MountFixture.asStored(ideal())) {
      assertThat(fixture.state().trusted()).isFalse();
      assertThat(fixture.rig.context().events().recent())
          .anyMatch(notice -> notice.text().contains(file + ".state cannot be used"));
    }
  }

  @Test
  void aPositionStoredWithOtherGearsIsNotBelieved() throws IOException {
    try (MountFixture fixture = MountFixture.asStored(ideal())) {
      setUp(fixture);
    }
    try (MountFixture fixture =
        MountFixture.asStored(ideal().set(StepperSettings.PRIMARY.reversed(), true))) {
      assertThat(fixture.state().trusted()).isFalse();
    }
  }

  @Test
  void aFileThatSaysParkedIsNotBelievedOfAMountThatIsElsewhere() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(Rig.in(home).scenario("ideal"))) {
      fixture.goTo(20, 20);
      fixture.start(new MountCommand.Track(false));
    }
    Files.writeString(
        home.resolve("simulated-mount.state"), "guide_rates = 0.5 0.5\nparked = 1.0\n");

    try (MountFixture fixture = MountFixture.asStored(Rig.in(home).scenario("ideal"))) {
      fixture.pass(1);
      assertThat(List.of(fixture.state().trusted(), fixture.state().parked()))
          .containsExactly(true, false);
    }
  }
}

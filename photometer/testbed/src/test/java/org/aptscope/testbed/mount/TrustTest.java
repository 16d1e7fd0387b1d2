package org.aptscope.testbed.mount;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Refusal;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.Target;
import org.aptscope.core.mount.guard.LimitSettings;
import org.aptscope.core.mount.stepper.StepperSettings;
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
    try (Bench bench = Bench.asStored(ideal())) {
      assertThat(bench.state().trusted()).isFalse();
      assertThat(bench.refusal(Bench.to(bench.star(0, 10)))).isEqualTo(Refusal.POSITION_UNTRUSTED);
      assertThat(bench.refusal(new MountCommand.Park())).isEqualTo(Refusal.POSITION_UNTRUSTED);
      bench.start(new MountCommand.Track(true));
      // By the counters this goes below the horizon, which must not stand in the way.
      bench.rig.perform(Bench.jog(Direction.SOUTH, 10_000, 18));
      bench.start(Bench.sync(bench.rig.truth().pointing()));
      assertThat(bench.state().trusted()).isTrue();
      assertThat(bench.miss(bench.goTo(-50, 60))).isLessThan(3);
    }
  }

  @Test
  void aSyncActsAtOnceButALargeOneNeedsForce() throws IOException {
    try (Bench bench = Bench.aligned(ideal())) {
      bench.goTo(0, 30);
      for (double[] place : new double[][] {{1, 31}, {0, 30}, {-0.1, 30}, {5, 25}}) {
        IcrsPosition star = bench.star(place[0], place[1]);
        bench.start(Bench.sync(star));
        bench.pass(30);
        assertThat(bench.reportedMiss(star)).isLessThan(0.1);
        assertThat(bench.reportedMiss(bench.goTo(place[0], place[1] + 0.1))).isLessThan(1.2);
      }
      IcrsPosition far = bench.star(0, 45);
      assertThat(bench.refusal(Bench.sync(far))).isEqualTo(Refusal.SYNC_TOO_LARGE);
      bench.start(new MountCommand.Sync(new Target.Catalogue(far), true));
      assertThat(bench.reportedMiss(far)).isLessThan(0.1);
    }
  }

  @Test
  void aResetAtRestKeepsThePosition() throws IOException {
    try (Bench bench = Bench.aligned(ideal())) {
      bench.goTo(30, 50);
      bench.start(new MountCommand.Track(false));
      bench.rig.simulator().pd().resetBoard();
      bench.pass(5);
      assertThat(bench.state().trusted()).isTrue();
      assertThat(bench.miss(bench.goTo(-20, 10))).isLessThan(2);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 100})
  void aResetWhileSlewingOrTrackingEndsTrustUntilASync(double seconds) throws IOException {
    try (Bench bench = Bench.aligned(ideal())) {
      IcrsPosition star = bench.star(40, 50);
      bench.start(Bench.to(star));
      bench.pass(seconds);
      bench.rig.simulator().pd().resetBoard();
      bench.pass(5);
      assertThat(bench.state().interrupted()).contains("reset");
      assertThat(bench.state().tracking()).isFalse();
      assertThat(bench.refusal(Bench.to(star))).isEqualTo(Refusal.POSITION_UNTRUSTED);
      bench.start(Bench.sync(bench.rig.truth().pointing()));
      bench.rig.perform(Bench.to(star));
      assertThat(bench.miss(star)).isLessThan(3);
    }
  }

  @Test
  void aSilentLineEndsTheSlewButNotTheTrust() throws IOException {
    try (Bench bench = Bench.aligned(ideal())) {
      IcrsPosition star = bench.star(40, 50);
      bench.start(Bench.to(star));
      bench.pass(3);
      bench.rig.simulator().pd().mute(true);
      bench.pass(4);
      assertThat(bench.state().connected()).isFalse();
      assertThat(bench.state().interrupted()).contains("does not answer");
      assertThat(bench.refusal(new MountCommand.Stop())).isNull();
      assertThat(bench.refusal(Bench.to(star))).isEqualTo(Refusal.NOT_CONNECTED);
      bench.rig.simulator().pd().mute(false);
      bench.pass(3);
      bench.rig.perform(Bench.to(star));
      assertThat(bench.miss(star)).isLessThan(2);
    }
  }

  @Test
  void trackingSwitchedOffOverASilentLineStopsWhenItReturns() throws IOException {
    try (Bench bench = Bench.aligned(ideal())) {
      bench.goTo(10, 30);
      bench.rig.simulator().pd().mute(true);
      bench.pass(2);
      bench.start(new MountCommand.Track(false));
      bench.rig.simulator().pd().mute(false);
      bench.pass(4);
      ObservedPosition stopped = bench.truth();
      bench.pass(20);
      assertThat(bench.truth()).isEqualTo(stopped);
    }
  }

  @Test
  void gotosArriveOverANoisyLine() throws IOException {
    try (Bench bench = Bench.aligned(ideal())) {
      bench.rig.simulator().pd().noise(0.001);
      for (int i = -3; i <= 3; i++) {
        assertThat(bench.miss(bench.goTo(15 * i, 40 + 5 * i))).isLessThan(3);
      }
    }
  }

  @Test
  void aLimitSwitchEndsTrust() throws IOException {
    try (Bench bench = Bench.aligned(ideal().set(LimitSettings.WEST, 179.0))) {
      bench.goTo(178.5, 70);
      assertThat(bench.state().interrupted()).contains("limit switch");
      assertThat(bench.state().trusted()).isFalse();
      bench.moveBy(500, 0);
      assertThat(bench.state().interrupted()).contains("limit switch");
      bench.rig.perform(Bench.jog(Direction.EAST, 3600, 3));
      assertThat(bench.truth().hourAngle().degrees()).isLessThan(176);
    }
  }

  /** Syncs a mount that knew nothing, and moves it. */
  private static void setUp(Bench bench) {
    bench.start(Bench.sync(bench.rig.truth().pointing()));
    bench.goTo(25, 45);
  }

  @Test
  void positionModelAndSettingsSurviveAnOrderlyRestartEvenInMidSlew() throws IOException {
    ObservedPosition left;
    try (Bench bench = Bench.asStored(ideal())) {
      setUp(bench);
      bench.start(new MountCommand.SetBacklash(Direction.SOUTH, 7));
      bench.start(new MountCommand.SetGuideRate(Axis.PRIMARY, 0.25));
      bench.start(new MountCommand.LoadPeriodicError(3, List.of(0.5)));
      bench.start(Bench.to(bench.star(-30, 20)));
      bench.pass(4);
      bench.rig.close();
      left = bench.truth();
    }
    try (Bench bench = Bench.asStored(ideal())) {
      MountState state = bench.state();
      assertThat(state.trusted()).isTrue();
      assertThat(state.pointing().observed().separation(left).arcseconds()).isLessThan(1.5);
      assertThat(state.alignment()).startsWith("1 star");
      assertThat(state.backlash()).containsEntry(Direction.SOUTH, 7);
      assertThat(state.guideRates().primary()).isEqualTo(0.25);
      assertThat(state.periodicError().arcseconds().get(3)).isEqualTo(0.5);
    }
  }

  @Test
  void aCrashWhileTrackingLeavesNoPositionToBelieve() throws IOException {
    Bench crashed = Bench.asStored(ideal());
    setUp(crashed);
    crashed.start(new MountCommand.Track(false));
    crashed.pass(10);
    crashed.start(new MountCommand.Track(true));
    try (Bench bench = Bench.asStored(ideal())) {
      assertThat(bench.state().trusted()).isFalse();
      assertThat(bench.state().alignment()).startsWith("1 star");
    }
  }

  @Test
  void aPowerCutWhileParkedLosesNothing() throws IOException {
    Bench crashed = Bench.asStored(ideal());
    setUp(crashed);
    crashed.start(new MountCommand.SetPark());
    ObservedPosition park = crashed.truth();
    crashed.goTo(0, 20);
    crashed.rig.perform(new MountCommand.Park());
    crashed.pass(5);
    try (Bench bench = Bench.asStored(ideal())) {
      assertThat(bench.state().trusted()).isTrue();
      assertThat(bench.state().parked()).isTrue();
      assertThat(bench.state().pointing().observed().separation(park).arcseconds()).isLessThan(3);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"position", "pointing"})
  void aDiskThatTakesNoWritesStopsNothingAndLeavesNoStalePosition(String file) throws IOException {
    try (Bench bench = Bench.asStored(ideal())) {
      setUp(bench);
    }
    Path stored = home.resolve("simulated-" + file + ".state");
    Path aside = home.resolve("aside");
    try (Bench bench = Bench.asStored(ideal())) {
      bench.start(new MountCommand.Track(true));
      // No file can take a folder's place; what was there is put back, as a full disk would leave
      // it.
      if (Files.exists(stored)) {
        Files.move(stored, aside);
      }
      Files.createDirectory(stored);

      bench.start(Bench.sync(bench.star(26, 46)));
      assertThat(bench.reportedMiss(bench.goTo(0, 10))).isLessThan(1.2);
    }
    Files.delete(stored);
    if (Files.exists(aside)) {
      Files.move(aside, stored);
    }
    try (Bench bench = Bench.asStored(ideal())) {
      assertThat(bench.state().trusted()).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"position", "pointing"})
  void aDamagedFileIsReportedAndNotBelieved(String file) throws IOException {
    try (Bench bench = Bench.asStored(ideal())) {
      setUp(bench);
    }
    Files.writeString(home.resolve("simulated-" + file + ".state"), "steps = 12 NaN\n");
    try (Bench bench = Bench.asStored(ideal())) {
      assertThat(bench.state().trusted()).isFalse();
      assertThat(bench.rig.context().events().recent())
          .anyMatch(notice -> notice.text().contains(file + ".state cannot be used"));
    }
  }

  @Test
  void aPositionStoredWithOtherGearsIsNotBelieved() throws IOException {
    try (Bench bench = Bench.asStored(ideal())) {
      setUp(bench);
    }
    try (Bench bench = Bench.asStored(ideal().set(StepperSettings.PRIMARY.reversed(), true))) {
      assertThat(bench.state().trusted()).isFalse();
    }
  }

  @Test
  void aSyncNearThePoleAsksForAnother() throws IOException {
    try (Bench bench = Bench.aligned(ideal())) {
      bench.start(Bench.sync(bench.goTo(10, 82)));
      assertThat(bench.rig.context().events().recent())
          .anyMatch(notice -> notice.text().contains("near the pole"));
    }
  }
}

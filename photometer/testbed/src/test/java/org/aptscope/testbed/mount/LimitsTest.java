package org.aptscope.testbed.mount;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Refusal;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.SlewPlan;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.mount.control.MountLimits;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Settings;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
  private static final Instant JUNE_NOON = Instant.parse("2026-06-21T12:00:00Z");

  @TempDir Path home;

  private RigBuilder ideal() {
    return Rig.in(home).scenario("ideal");
  }

  private static DoubleSummaryStatistics watchAltitude(MountFixture fixture) {
    DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
    fixture.rig.truth().watch(moment -> seen.accept(fixture.altitude(moment.pointing())));
    return seen;
  }

  private static DoubleSummaryStatistics watchSun(MountFixture fixture) {
    DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
    fixture
        .rig
        .truth()
        .watch(
            moment -> {
              SkyView sky = fixture.rig.truth().sky().at(moment.time());
              seen.accept(sky.observed(sky.sun()).separation(moment.pointing()).degrees());
            });
    return seen;
  }

  @Test
  void eachLimitRefusesATargetBeyondIt() throws IOException {
    RigBuilder narrow =
        ideal()
            .set(LimitSettings.EAST, 60.0)
            .set(LimitSettings.WEST, 70.0)
            .set(LimitSettings.SOUTH, -10.0)
            .set(LimitSettings.NORTH, 80.0)
            .set(LimitSettings.HIGHEST, 85.0);
    try (MountFixture fixture = MountFixture.aligned(narrow)) {
      assertThat(fixture.refusal(MountFixture.to(fixture.star(0, -50))))
          .isEqualTo(Refusal.BELOW_HORIZON);
      for (double[] place : new double[][] {{-61, 40}, {71, 40}, {0, -11}, {0, 81}, {0, 52}}) {
        assertThat(fixture.refusal(MountFixture.to(fixture.star(place[0], place[1]))))
            .isEqualTo(Refusal.BEYOND_LIMIT);
      }
      assertThat(fixture.miss(fixture.goTo(69, 79))).isLessThan(2);
      fixture.rig.perform(new MountCommand.Park());
    }
  }

  @Test
  void aSlewGoesRoundWhatTheDirectWayWouldMeetAndThePlanKnowsItsLowestPoint() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(ideal().set(LimitSettings.LOWEST, 10.0))) {
      fixture.goTo(-150, 55);
      DoubleSummaryStatistics altitude = watchAltitude(fixture);
      IcrsPosition star = fixture.star(0, -25);
      SlewPlan plan = fixture.plan(new MountTarget.Catalogue(star));
      fixture.rig.perform(MountFixture.to(star));
      assertThat(fixture.miss(star)).isLessThan(2);
      assertThat(altitude.getMin())
          .isGreaterThan(10)
          .isCloseTo(plan.lowestAltitude().degrees(), within(0.1));
    }
  }

  @Test
  void theSkylineRefusesATargetBehindATreeAndASlewGoesRoundIt() throws IOException {
    Files.writeString(
        home.resolve("horizon.csv"), "azimuth,altitude\n170,5\n170,45\n190,45\n190,5\n");
    try (MountFixture fixture = MountFixture.aligned(ideal())) {
      assertThat(fixture.refusal(MountFixture.to(fixture.starAtAzimuth(180, 40))))
          .isEqualTo(Refusal.BELOW_HORIZON);
      assertThat(fixture.refusal(MountFixture.to(fixture.starAtAzimuth(0.5, 4))))
          .isEqualTo(Refusal.BELOW_HORIZON);
      fixture.rig.perform(MountFixture.to(fixture.starAtAzimuth(150, 25)));
      DoubleSummaryStatistics overTree = new DoubleSummaryStatistics();
      fixture
          .rig
          .truth()
          .watch(
              moment -> {
                HorizonPosition seen =
                    fixture.rig.context().sky().site().horizon(moment.pointing());
                if (Math.abs(seen.azimuth().degrees() - 180) < 10) {
                  overTree.accept(seen.altitude().degrees());
                }
              });
      IcrsPosition beyond = fixture.starAtAzimuth(210, 25);
      fixture.rig.perform(MountFixture.to(beyond));
      assertThat(fixture.miss(beyond)).isLessThan(2);
      assertThat(overTree.getMin()).isGreaterThan(45);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "azimuth,altitude\n"})
  void aSkylineThatHasLostItsPointsIsNotTakenForALevelOne(String text) throws IOException {
    Files.writeString(home.resolve("horizon.csv"), text);
    assertThatThrownBy(() -> new MountLimits(Home.open(home), Settings.DEFAULTS))
        .hasMessageStartingWith("horizon.csv has no points");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# N.I.N.A.\n0 10\n180 30\n360 10\n",
        "Az;Alt\r\n0;10,0\r\n180;30,0\r\n",
        "altitude\tazimuth\n30\t180\n10\t0\n"
      })
  void theSkylineIsReadAsOtherProgramsWriteIt(String text) throws IOException {
    Files.writeString(home.resolve("horizon.csv"), text);
    SkyView sky = new Sky(Site.ofDegrees(51, 0, 0), Atmosphere.STANDARD).at(JUNE_NOON);
    var obstacles = new MountLimits(Home.open(home), Settings.DEFAULTS);
    assertThat(obstacles.obstacle(sky, sky.site().observed(HorizonPosition.ofDegrees(270, 19.9))))
        .isPresent();
    assertThat(obstacles.obstacle(sky, sky.site().observed(HorizonPosition.ofDegrees(270, 20.1))))
        .isEmpty();
  }

  @Test
  void aBadSkylineIsReportedByLine() throws IOException {
    Files.writeString(home.resolve("horizon.csv"), "az,alt\n10,5\n15,200\n");
    assertThatThrownBy(() -> MountFixture.aligned(ideal()))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("horizon.csv line 3");
  }

  @Test
  void noSlewJogOrSmallMoveComesNearTheSun() throws IOException {
    try (MountFixture fixture =
        MountFixture.aligned(ideal().start(JUNE_NOON.plusSeconds(3 * 3600)))) {
      DoubleSummaryStatistics sun = watchSun(fixture);
      assertThat(fixture.refusal(MountFixture.to(fixture.star(50, 30))))
          .isEqualTo(Refusal.NEAR_SUN);
      assertThat(fixture.miss(fixture.goTo(85, 25))).isLessThan(2);
      assertThat(fixture.refusal(new MountCommand.MoveBy(new Steps(-70_000, 0))))
          .isEqualTo(Refusal.NEAR_SUN);
      fixture.rig.perform(MountFixture.jog(Direction.EAST, 10_000, 60));
      assertThat(fixture.state().interrupted()).contains("Sun");
      assertThat(sun.getMin()).isBetween(19.98, 21.0);
    }
  }

  @Test
  void aTelescopeFoundNearTheSunIsWarnedOfAndMayOnlyMoveAway() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(ideal().start(JUNE_NOON))) {
      assertThat(fixture.rig.context().events().recent())
          .anyMatch(notice -> notice.text().contains("the Sun is near"));
      assertThat(fixture.refusal(MountFixture.jog(Direction.SOUTH, 600, 5)))
          .isEqualTo(Refusal.NEAR_SUN);
      assertThat(fixture.refusal(new MountCommand.Track(true))).isEqualTo(Refusal.NEAR_SUN);
      DoubleSummaryStatistics sun = watchSun(fixture);
      fixture.rig.perform(new MountCommand.Park());
      assertThat(fixture.state().parked()).isTrue();
      assertThat(sun.getMin()).isGreaterThan(7.9);
    }
  }

  @Test
  void trackingStopsAtTheHorizonAndTheMountCanStillLeave() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(ideal().set(LimitSettings.LOWEST, 10.0))) {
      fixture.rig.perform(MountFixture.to(fixture.starAtAzimuth(260, 14)));
      assertThat(fixture.rig.until(() -> !fixture.state().tracking(), Duration.ofHours(1)))
          .isTrue();
      assertThat(fixture.state().interrupted()).contains("below the horizon");
      assertThat(fixture.altitude(fixture.truth())).isBetween(10.0, 10.02);
      assertThat(fixture.refusal(new MountCommand.Track(true))).isEqualTo(Refusal.BELOW_HORIZON);
      assertThat(fixture.miss(fixture.goTo(0, -20))).isLessThan(2);
    }
  }

  @Test
  void trackingUnderThePoleStopsShortOfTheLimitSwitch() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(ideal())) {
      fixture.goTo(175, 70);
      fixture.pass(1200);
      assertThat(fixture.state().interrupted()).contains("hour-angle limit");
      assertThat(fixture.state().trusted()).isTrue();
      assertThat(fixture.truth().hourAngle().degrees()).isBetween(176.9, 177.0);
    }
  }

  @Test
  void aJogAtTopSpeedBrakesForTheHorizon() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(ideal())) {
      DoubleSummaryStatistics altitude = watchAltitude(fixture);
      fixture.rig.perform(MountFixture.jog(Direction.SOUTH, 10_800, 100));
      assertThat(altitude.getMin()).isBetween(-0.001, 0.5);
      assertThat(fixture.state().interrupted()).contains("horizon");
      assertThat(fixture.refusal(MountFixture.jog(Direction.NORTH, 10_800, 1))).isNull();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tracking", "slewing", "jogging"})
  void whenTheHostDiesTheBoardStopsAboveTheHorizon(String doing) throws IOException {
    try (MountFixture fixture = MountFixture.aligned(ideal().set(LimitSettings.LOWEST, 10.0))) {
      fixture.rig.perform(MountFixture.to(fixture.starAtAzimuth(270, 15)));
      if (doing.equals("slewing")) {
        fixture.start(MountFixture.to(fixture.star(0, -20)));
      } else if (doing.equals("jogging")) {
        fixture.start(MountFixture.jog(Direction.SOUTH, 3600, 100));
      }
      fixture.pass(3);
      DoubleSummaryStatistics altitude = watchAltitude(fixture);
      fixture.rig.context().clock().sleep(Duration.ofHours(3));
      assertThat(fixture.altitude(fixture.truth())).isLessThan(25);
      assertThat(altitude.getMin()).isGreaterThan(9.98);
      fixture.settle();
      assertThat(fixture.state().trusted()).isTrue();
    }
  }

  @Test
  void aPlannerCanAskTheLimitsWithNoTelescope() throws IOException {
    SkyView sky = new Sky(Site.ofDegrees(51, 0, 0), Atmosphere.STANDARD).at(JUNE_NOON);
    var obstacles = new MountLimits(Home.open(home), Settings.DEFAULTS);
    assertThat(obstacles.obstacle(sky, ObservedPosition.ofDegrees(0, 70))).isEmpty();
    assertThat(obstacles.obstacle(sky, ObservedPosition.ofDegrees(0, 30)))
        .hasValue("too near the Sun");
  }
}

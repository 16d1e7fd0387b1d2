package org.aptscope.testbed.mount;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.aptscope.astro.Angle;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.Refusal;
import org.aptscope.core.mount.AxisReading;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.drivers.apt.stepper.StepperSettings;
import org.aptscope.simulator.Truth;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of mount, judged by where the simulated one really points. */
class GeometryTest {
  @TempDir Path home;

  private RigBuilder ideal(Geometry geometry, double latitude) {
    return Rig.in(home)
        .scenario("ideal")
        .site(Site.ofDegrees(latitude, 30, 0))
        .set(LimitSettings.GEOMETRY, geometry);
  }

  @ParameterizedTest
  @ValueSource(doubles = {51, -35})
  void aGermanMountChoosesItsSideAndNorthIsNorthOnBoth(double latitude) throws IOException {
    try (MountFixture fixture = MountFixture.aligned(ideal(Geometry.GERMAN, latitude))) {
      for (double hourAngle : new double[] {30, -30, 70, -50}) {
        PierSide side = hourAngle > 0 ? PierSide.EAST : PierSide.WEST;
        IcrsPosition star = fixture.star(hourAngle, latitude / 2);
        assertThat(fixture.plan(new MountTarget.Catalogue(star)).pierSide()).isEqualTo(side);
        fixture.rig.perform(MountFixture.to(star));
        fixture.pass(300);
        assertThat(fixture.state().pierSide()).isEqualTo(side).isEqualTo(axes(fixture).side());
        assertThat(fixture.miss(star)).isLessThan(2);
        fixture.moveBy(0, 20);
        fixture.rig.perform(MountFixture.jog(Direction.NORTH, 15, 2));
        fixture.start(new MountCommand.Guide(Direction.NORTH, Duration.ofSeconds(2), 1.0));
        fixture.pass(3);
        assertThat(fixture.rig.truth().pointing().dec().minus(star.dec()).arcseconds())
            .isCloseTo(90, within(3.0));
      }
      fixture.rig.perform(new MountCommand.Park());
      assertThat(fixture.state().parked()).isTrue();
    }
  }

  private static Truth.AxisAngles axes(MountFixture fixture) {
    return fixture.rig.truth().now().axes();
  }

  private static MountCommand to(IcrsPosition star, PierSide side) {
    return new MountCommand.Goto(new MountTarget.Catalogue(star), side);
  }

  @Test
  void aGermanMountStopsPastTheMeridianAndAFlipKeepsItsStar() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(ideal(Geometry.GERMAN, 51))) {
      fixture.goTo(-20, 40);
      assertThat(fixture.refusal(new MountCommand.Flip(PierSide.EAST)))
          .isEqualTo(Refusal.BEYOND_LIMIT);
      IcrsPosition star = fixture.goTo(-4, 40);
      fixture.rig.perform(new MountCommand.Flip(PierSide.EAST));
      assertThat(axes(fixture).side()).isEqualTo(PierSide.EAST);
      assertThat(fixture.miss(star)).isLessThan(2);
      fixture.rig.perform(new MountCommand.Flip(PierSide.WEST));
      fixture.pass(3600);
      assertThat(fixture.state().tracking()).isFalse();
      assertThat(fixture.state().trusted()).isTrue();
      assertThat(axes(fixture).side()).isEqualTo(PierSide.WEST);
      assertThat(fixture.truth().hourAngle().degrees()).isBetween(9.9, 10.0);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {51, -35})
  void aGotoEndsOnTheSideThatItNamesIfThatSideCanReach(double latitude) throws IOException {
    try (MountFixture fixture = MountFixture.aligned(ideal(Geometry.GERMAN, latitude))) {
      for (double hourAngle : new double[] {-8, 8}) {
        for (PierSide side : List.of(PierSide.EAST, PierSide.WEST)) {
          IcrsPosition star = fixture.star(hourAngle, latitude / 2);
          fixture.rig.perform(to(star, side));
          assertThat(axes(fixture).side()).isEqualTo(side);
          assertThat(fixture.miss(star)).isLessThan(2);
        }
      }
      assertThat(fixture.refusal(to(fixture.star(12, latitude), PierSide.WEST)))
          .isEqualTo(Refusal.BEYOND_LIMIT);
      assertThat(fixture.refusal(to(fixture.star(-12, latitude), PierSide.EAST)))
          .isEqualTo(Refusal.BEYOND_LIMIT);
      assertThat(fixture.refusal(to(fixture.star(0, latitude), PierSide.UNKNOWN)))
          .isEqualTo(Refusal.INVALID_VALUE);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FORK", "ALT_AZIMUTH"})
  void otherMountsHaveNoSideToChoose(Geometry geometry) throws IOException {
    try (MountFixture fixture = MountFixture.aligned(ideal(geometry, 51))) {
      assertThat(fixture.refusal(to(fixture.star(20, 30), PierSide.EAST)))
          .isEqualTo(Refusal.UNSUPPORTED);
    }
  }

  @ParameterizedTest
  @CsvSource({"GERMAN, 51", "GERMAN, -35", "GERMAN, 5", "ALT_AZIMUTH, 51", "ALT_AZIMUTH, -35"})
  void allOfTheSkyAndTheParkPositionAreReachedWithoutMeetingASwitch(
      Geometry geometry, double latitude) throws IOException {
    try (MountFixture fixture = MountFixture.aligned(ideal(geometry, latitude))) {
      // Twice round the horizon, which would wind up an azimuth axis that always went the short
      // way.
      for (int azimuth = 2; azimuth < 720; azimuth += 59) {
        IcrsPosition star = fixture.starAtAzimuth(azimuth % 360, 20 + azimuth % 55);
        fixture.rig.perform(MountFixture.to(star));
        assertThat(fixture.miss(star)).as("azimuth %d", azimuth).isLessThan(3);
      }
      fixture.rig.perform(new MountCommand.Park());
      assertThat(fixture.state().parked()).isTrue();
      assertThat(fixture.truth().separation(fixture.state().pointing().observed()).arcseconds())
          .isLessThan(3);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "FORK, 51, WEST, 178, 31",
    "GERMAN, 51, EAST, -20, 31",
    "GERMAN, -35, WEST, 200, -15",
    "ALT_AZIMUTH, 51, EAST, 455, 70",
    "ALT_AZIMUTH, -35, WEST, -275, 70",
    "ALT_AZIMUTH, 51, NORTH, 180, 95",
    "ALT_AZIMUTH, 51, SOUTH, 180, -10"
  })
  void whileThePositionIsUnknownOnlyALimitSwitchEndsAJog(
      Geometry geometry, double latitude, Direction way, double primary, double secondary)
      throws IOException {
    try (MountFixture fixture = MountFixture.asStored(ideal(geometry, latitude))) {
      for (int i = 0; i < 40 && !axes(fixture).onLimitSwitch(); i++) {
        fixture.start(MountFixture.jog(way, 10_000, 5));
        fixture.pass(4);
      }
      assertThat(axes(fixture).onLimitSwitch()).isTrue();
      assertThat(axes(fixture).primary().degrees()).isCloseTo(primary, within(0.02));
      assertThat(axes(fixture).secondary().degrees()).isCloseTo(secondary, within(0.02));
    }
  }

  @ParameterizedTest
  @EnumSource(Geometry.class)
  void theChainFromStepsToAnglesAgreesWithTheAxes(Geometry geometry) throws IOException {
    try (MountFixture fixture = MountFixture.aligned(ideal(geometry, 51))) {
      Truth.AxisAngles start = axes(fixture);
      fixture.rig.perform(
          new MountCommand.Goto(new MountTarget.HourAngle(ObservedPosition.ofDegrees(-40, 20))));
      PerAxis<AxisReading> chain = fixture.state().axes();
      Truth.AxisAngles end = axes(fixture);
      assertThat(chain.primary().steps() * 1.5)
          .isCloseTo(end.primary().minus(start.primary()).arcseconds(), within(1.5));
      assertThat(chain.secondary().steps() * 1.5)
          .isCloseTo(end.secondary().minus(start.secondary()).arcseconds(), within(1.5));
      assertThat(chain.primary().angle().arcseconds())
          .isCloseTo(end.primary().arcseconds(), within(1.5));
      assertThat(chain.secondary().angle().arcseconds())
          .isCloseTo(end.secondary().arcseconds(), within(1.5));
    }
  }

  @Test
  void aFlipReversesTheConeError() throws IOException {
    RigBuilder leaning =
        ideal(Geometry.GERMAN, 51).scenario(MountFixture.idealBut(home, "cone_error_arcsec = 100"));
    try (MountFixture fixture = MountFixture.aligned(leaning)) {
      fixture.goTo(1, 0);
      IcrsPosition before = fixture.rig.truth().pointing();
      fixture.rig.perform(new MountCommand.Flip(PierSide.WEST));
      assertThat(fixture.miss(before)).isCloseTo(200, within(3.0));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {51, -35})
  void anAltAzimuthMountTracksWithBothAxesAndMakesSmallMovesOnTheSky(double latitude)
      throws IOException {
    try (MountFixture fixture = MountFixture.aligned(ideal(Geometry.ALT_AZIMUTH, latitude))) {
      IcrsPosition star = fixture.goTo(-40, latitude / 2);
      fixture.pass(1800);
      assertThat(fixture.miss(star)).isLessThan(3);
      HorizonPosition turned =
          new HorizonPosition(axes(fixture).primary(), axes(fixture).secondary());
      assertThat(turned.separation(fixture.rig.context().skyNow().horizon(star)).arcseconds())
          .isLessThan(3);
      for (int i = 0; i < 25; i++) {
        fixture.moveBy(0, 4);
      }
      IcrsPosition moved = new IcrsPosition(star.ra(), star.dec().plus(Angle.ofArcseconds(150)));
      assertThat(fixture.miss(moved)).isLessThan(3);
    }
  }

  @Test
  void gearRatioAndSenseDecideTheSteps() throws IOException {
    RigBuilder geared =
        ideal(Geometry.FORK, 51)
            .set(StepperSettings.PRIMARY.gearRatio(), 360.0)
            .set(StepperSettings.PRIMARY.motorSteps(), 4800)
            .set(StepperSettings.SECONDARY.reversed(), true);
    try (MountFixture fixture = MountFixture.aligned(geared)) {
      fixture.rig.perform(
          new MountCommand.Goto(new MountTarget.HourAngle(ObservedPosition.ofDegrees(10, 36))));
      assertThat(fixture.truth().separation(ObservedPosition.ofDegrees(20, 26)).arcseconds())
          .isLessThan(2);
      fixture.start(new MountCommand.Track(true));
      IcrsPosition star = fixture.state().pointing().icrs();
      fixture.pass(4000);
      assertThat(fixture.reportedMiss(star)).isLessThan(1);
    }
  }
}

package org.aptscope.testbed.mount;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.aptscope.astro.Angle;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.Refusal;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.drivers.apt.stepper.StepperSettings;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The simulated fork's declination axis turns on through the pole, which makes it a German mount as
 * well; and its two axes can be read as azimuth and altitude.
 */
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
        assertThat(fixture.state().pierSide()).isEqualTo(side);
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

  @Test
  void aGermanMountStopsPastTheMeridianAndAFlipKeepsItsStar() throws IOException {
    // Turned so that the simulated fork's limit switch is out of the way.
    try (MountFixture fixture = MountFixture.asStored(ideal(Geometry.GERMAN, 51))) {
      fixture.start(MountFixture.sync(fixture.star(90, 31)));
      fixture.goTo(-20, 40);
      assertThat(fixture.refusal(new MountCommand.Flip(PierSide.EAST)))
          .isEqualTo(Refusal.BEYOND_LIMIT);
      IcrsPosition star = fixture.goTo(-1, 40);
      fixture.rig.perform(new MountCommand.Flip(PierSide.EAST));
      assertThat(fixture.state().pierSide()).isEqualTo(PierSide.EAST);
      assertThat(fixture.reportedMiss(star)).isLessThan(2);
      fixture.rig.perform(new MountCommand.Flip(PierSide.WEST));
      fixture.pass(3600);
      assertThat(fixture.state().interrupted()).contains("past the meridian");
      assertThat(fixture.state().pointing().observed().hourAngle().degrees()).isBetween(9.9, 10.0);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {51, -35})
  void anAltAzimuthMountTracksWithBothAxesAndMakesSmallMovesOnTheSky(double latitude)
      throws IOException {
    try (MountFixture fixture = MountFixture.aligned(ideal(Geometry.ALT_AZIMUTH, latitude))) {
      ObservedPosition axesAtStart = fixture.truth();
      HorizonPosition start = fixture.state().pointing().horizon();
      IcrsPosition star = fixture.goTo(-40, latitude / 2);
      fixture.pass(1800);
      HorizonPosition turned =
          new HorizonPosition(
              start.azimuth().plus(fixture.truth().hourAngle().minus(axesAtStart.hourAngle())),
              start.altitude().plus(fixture.truth().dec().minus(axesAtStart.dec())));
      assertThat(turned.separation(fixture.rig.context().skyNow().horizon(star)).arcseconds())
          .isLessThan(3);
      for (int i = 0; i < 25; i++) {
        fixture.moveBy(0, 4);
      }
      IcrsPosition moved = new IcrsPosition(star.ra(), star.dec().plus(Angle.ofArcseconds(150)));
      assertThat(fixture.reportedMiss(moved)).isLessThan(3);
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

package org.aptscope.testbed.mount;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Refusal;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.drivers.apt.stepper.StepperSettings;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HomeSensorsTest {
  @TempDir Path home;

  private RigBuilder fitted() {
    return Rig.in(home).scenario("ideal").set(StepperSettings.HOME_SENSORS, true);
  }

  private static void stallFor(MountFixture fixture, int axis, Direction way, double degrees) {
    fixture.rig.simulator().stall(axis, true);
    fixture.rig.perform(MountFixture.jog(way, 3600, degrees));
    fixture.rig.simulator().stall(axis, false);
  }

  @ParameterizedTest
  @EnumSource(Geometry.class)
  void homingTakesOutLostSteps(Geometry geometry) throws IOException {
    try (MountFixture fixture =
        MountFixture.aligned(fitted().set(LimitSettings.GEOMETRY, geometry))) {
      fixture.goTo(40, 60);
      stallFor(fixture, 0, Direction.EAST, 3);
      stallFor(fixture, 1, Direction.NORTH, 2);
      fixture.rig.perform(new MountCommand.GoHome());

      assertThat(fixture.state().atHome()).as(fixture.state().interrupted()).isTrue();
      assertThat(fixture.miss(fixture.goTo(30, 20))).isLessThan(6);
    }
  }

  @Test
  void theSensorsOfAReversedAxisAreFoundToo() throws IOException {
    RigBuilder reversed =
        fitted()
            .scenario(MountFixture.idealBut(home, "dec_reversed = true"))
            .set(StepperSettings.SECONDARY.reversed(), true);
    try (MountFixture fixture = MountFixture.aligned(reversed)) {
      stallFor(fixture, 1, Direction.SOUTH, 4);
      fixture.rig.perform(new MountCommand.GoHome());

      assertThat(fixture.miss(fixture.goTo(30, 20))).isLessThan(6);
    }
  }

  @Test
  void theirPlacesAreLearntOnceAndThenStandInForASync() throws IOException {
    try (MountFixture fixture = MountFixture.asStored(fitted())) {
      assertThat(fixture.refusal(new MountCommand.GoHome())).isEqualTo(Refusal.POSITION_UNTRUSTED);
      fixture.start(MountFixture.sync(fixture.rig.truth().pointing()));
      fixture.rig.perform(new MountCommand.GoHome());
      fixture.goTo(50, 65);
    }
    Files.delete(home.resolve("simulated-position.state"));

    try (MountFixture fixture = MountFixture.asStored(fitted())) {
      assertThat(fixture.state().trusted()).isFalse();
      fixture.rig.perform(new MountCommand.Park());

      assertThat(fixture.state().parked()).isTrue();
      assertThat(fixture.truth().separation(ObservedPosition.ofDegrees(0, 85)).arcseconds())
          .isLessThan(6);
    }
  }

  @Test
  void aLongSlewShowsAStallBeforeItCanPassALimit() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(fitted())) {
      fixture.goTo(100, 70);
      fixture.rig.simulator().stall(0, true);
      fixture.goTo(0, -10);

      assertThat(fixture.state().trusted()).isFalse();
      assertThat(fixture.truth().dec().degrees()).isCloseTo(70, within(0.1));
    }
  }

  @Test
  void aSyncAfterASlipLeavesTheSensorsInAgreement() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(fitted())) {
      fixture.goTo(20, 20);
      stallFor(fixture, 1, Direction.NORTH, 3);
      fixture.start(MountFixture.sync(fixture.rig.truth().pointing()));

      assertThat(fixture.miss(fixture.goTo(-40, 60))).isLessThan(30);
      assertThat(fixture.state().knowsHomeSensors()).isTrue();
    }
  }

  @Test
  void aStopEndsHomingAndWhatWouldFollowIt() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(fitted())) {
      fixture.start(new MountCommand.SetHome());
      fixture.goTo(60, 60);
      fixture.start(new MountCommand.GoHome());
      fixture.pass(3);
      fixture.start(new MountCommand.Stop());
      fixture.pass(60);
      assertThat(fixture.truth().hourAngle().degrees()).isGreaterThan(45);

      fixture.rig.perform(new MountCommand.GoHome());
      assertThat(fixture.state().atHome()).isTrue();
      assertThat(fixture.truth().separation(fixture.rig.simulator().startPosition()).arcseconds())
          .isLessThan(6);
    }
  }

  @Test
  void aBrokenWireIsNotTakenForAStallAndFollowedToTheEndOfTheAxis() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(fitted())) {
      fixture.goTo(20, 20);
      fixture.rig.simulator().fitHomeSensors(Integer.MAX_VALUE, Integer.MAX_VALUE);
      fixture.pass(3);

      assertThat(fixture.refusal(new MountCommand.GoHome())).isEqualTo(Refusal.POSITION_UNTRUSTED);
    }
  }

  @Test
  void aLostMountDoesNotLookForHomeWhileTheSunIsUp() throws IOException {
    RigBuilder noon = fitted().start(Instant.parse("2026-12-20T12:00:00Z"));
    MountFixture.aligned(noon).close();
    Files.delete(home.resolve("simulated-position.state"));

    try (MountFixture fixture = MountFixture.asStored(noon)) {
      assertThat(fixture.refusal(new MountCommand.GoHome())).isEqualTo(Refusal.NEAR_SUN);
    }
  }

  @Test
  void clearingTheModelLetsAMovedSensorBeLearntAgain() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(fitted())) {
      fixture.start(new MountCommand.ClearModel());
      assertThat(fixture.state().knowsHomeSensors()).isFalse();
      fixture.rig.simulator().fitHomeSensors(4800, 4800);
      fixture.pass(3);
      fixture.start(MountFixture.sync(fixture.rig.truth().pointing()));
      fixture.rig.perform(new MountCommand.GoHome());

      assertThat(fixture.state().knowsHomeSensors()).isTrue();
      assertThat(fixture.miss(fixture.goTo(30, 20))).isLessThan(6);
    }
  }

  @Test
  void placesThatRestOnASyncByAWrongClockAreForgotten() throws IOException {
    try (MountFixture fixture = MountFixture.asStored(fitted())) {
      fixture.start(MountFixture.sync(fixture.rig.truth().pointing()));
      fixture.rig.perform(new MountCommand.GoHome());
      assertThat(fixture.state().knowsHomeSensors()).isTrue();
      ((SimulatedClock) fixture.rig.context().clock()).jump(Duration.ofMinutes(10));
      fixture.pass(3);

      assertThat(fixture.state().isTrustedOrRecoverable()).isFalse();
    }
  }

  @Test
  void aLostMountDoesNotParkByWayOfHomeIfTheSunMayBeUp() throws IOException {
    RigBuilder noon = fitted().start(Instant.parse("2026-12-20T12:00:00Z"));
    MountFixture.aligned(noon).close();
    Files.delete(home.resolve("simulated-position.state"));

    try (MountFixture fixture = MountFixture.asStored(noon)) {
      ((SimulatedClock) fixture.rig.context().clock()).jump(Duration.ofHours(12));
      fixture.pass(3);

      assertThat(fixture.refusal(new MountCommand.Park())).isEqualTo(Refusal.NEAR_SUN);
    }
  }
}

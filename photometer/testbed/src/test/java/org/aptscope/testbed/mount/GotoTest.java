package org.aptscope.testbed.mount;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.SplittableRandom;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.Refusal;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState.Motion;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.SlewPlan;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GotoTest {
  @TempDir Path home;

  private MountFixture ideal() throws IOException {
    return MountFixture.aligned(Rig.in(home).scenario("ideal"));
  }

  @ParameterizedTest
  @CsvSource({"51.44, 0.17", "-33.9, 151.2", "2, -60"})
  void gotosEndOnTheStarInThePlannedTimeAtAnyLatitude(double latitude, double longitude)
      throws IOException {
    Site site = Site.ofDegrees(latitude, longitude, 50);
    Instant midnight = Instant.parse("2026-12-20T00:00:00Z").minusSeconds((long) (longitude * 240));
    try (MountFixture fixture =
        MountFixture.aligned(Rig.in(home).scenario("ideal").site(site).start(midnight))) {
      SplittableRandom random = new SplittableRandom(1);
      for (int i = 0; i < 20; i++) {
        IcrsPosition star = fixture.starAtAzimuth(random.nextDouble(360), random.nextDouble(5, 89));
        SlewPlan plan = fixture.plan(new MountTarget.Catalogue(star));
        if (plan.refusal() != null) {
          assertThat(plan.refusal().message()).contains("hour-angle limit");
          continue;
        }
        double start = fixture.seconds();
        fixture.rig.perform(MountFixture.to(star));
        assertThat(fixture.miss(star)).isLessThan(2);
        assertThat(fixture.reportedMiss(star)).isLessThan(1.2);
        assertThat(fixture.state().tracking()).isTrue();
        assertThat(fixture.seconds() - start)
            .isCloseTo(plan.duration().toMillis() / 1e3, within(0.3));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"clear", "slow-drive"})
  void noStepIsLostAtTopSpeedWithAFastClockAndTrackingOnTop(String scenario) throws IOException {
    try (MountFixture fixture = MountFixture.aligned(Rig.in(home).scenario(scenario))) {
      fixture.goTo(10, 40);
      fixture.start(MountFixture.to(fixture.star(40, 50)));
      fixture.pass(3);
      fixture.rig.perform(new MountCommand.Stop());
      fixture.rig.perform(
          MountFixture.jog(
              Direction.WEST, fixture.state().capabilities().topRate().arcseconds(), 4));
      fixture.moveBy(9000, -9000);
      assertThat(fixture.rig.truth().now().lostSteps()).isZero();
      assertThat(fixture.state().interrupted()).isNull();
    }
  }

  @Test
  void aGotoEndsInOnePlaceFromEverySideDespiteBacklash() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(Rig.in(home))) {
      MountTarget place = new MountTarget.HourAngle(ObservedPosition.ofDegrees(10, 40));
      fixture.rig.perform(new MountCommand.Goto(place));
      ObservedPosition first = fixture.truth();
      for (double away : new double[] {3, -3, 0.1, -0.1, 0.002, -0.002}) {
        fixture.rig.perform(
            new MountCommand.Goto(
                new MountTarget.HourAngle(ObservedPosition.ofDegrees(10 + away, 40 - away))));
        fixture.rig.perform(new MountCommand.Goto(place));
        assertThat(fixture.truth().separation(first).arcseconds()).isLessThan(0.1);
      }
      assertThat(fixture.state().tracking()).isFalse();
    }
  }

  @Test
  void smallMovesGoExactlyAsFarAsAskedAndTakeThePredictedTime() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(Rig.in(home))) {
      ObservedPosition start = fixture.truth();
      SplittableRandom random = new SplittableRandom(2);
      Steps sum = Steps.NONE;
      for (int i = 0; i < 60; i++) {
        Steps steps = new Steps(random.nextInt(-25, 26), random.nextInt(-25, 26));
        double due = fixture.seconds() + fixture.timeToMove(steps).toNanos() / 1e9;
        fixture.moveBy(steps.west(), steps.north());
        sum = sum.plus(steps);
        assertThat(fixture.seconds()).isCloseTo(due, within(0.05));
        assertThat(fixture.truth().dec().minus(start.dec()).arcseconds())
            .isCloseTo(1.5 * sum.north(), within(0.5));
      }
      fixture.moveBy(-sum.west(), -sum.north());
      assertThat(fixture.truth().separation(start).arcseconds()).isLessThan(0.01);
    }
  }

  @Test
  void aSmallMoveGivenDuringAnotherAddsToIt() throws IOException {
    try (MountFixture fixture = ideal()) {
      ObservedPosition start = fixture.truth();
      fixture.start(new MountCommand.MoveBy(new Steps(0, -400)));
      fixture.pass(0.2);
      fixture.moveBy(0, 100);
      assertThat(fixture.truth().dec().minus(start.dec()).arcseconds())
          .isCloseTo(-450, within(0.1));
    }
  }

  @Test
  void evenAGotoToWhereItIsShowsAsASlew() throws IOException {
    try (MountFixture fixture = ideal()) {
      fixture.start(MountFixture.to(fixture.goTo(5, 30)));
      fixture.pass(0.1);
      assertThat(fixture.rig.snapshot().mount().motion()).isEqualTo(Motion.SLEWING);
      fixture.pass(0.5);
      assertThat(fixture.rig.snapshot().mount().motion()).isEqualTo(Motion.NONE);
    }
  }

  @Test
  void aSecondGotoTakesOverFromTheFirst() throws IOException {
    try (MountFixture fixture = ideal()) {
      fixture.start(MountFixture.to(fixture.star(60, 50)));
      fixture.pass(5);
      assertThat(fixture.miss(fixture.goTo(-20, 10))).isLessThan(2);
      assertThat(fixture.state().interrupted()).isNull();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void stopEndsASlewAndLeavesTrackingAsItWas(boolean tracking) throws IOException {
    try (MountFixture fixture = ideal()) {
      fixture.start(new MountCommand.Track(tracking));
      IcrsPosition star = fixture.star(60, 50);
      fixture.start(MountFixture.to(star));
      fixture.pass(3);
      fixture.rig.perform(new MountCommand.Stop());
      IcrsPosition stopped = fixture.rig.truth().pointing();
      fixture.pass(100);
      assertThat(fixture.state().tracking()).isEqualTo(tracking);
      assertThat(fixture.state().interrupted()).startsWith("stopped by");
      assertThat(fixture.miss(star)).isGreaterThan(3600);
      assertThat(fixture.miss(stopped) < 2).isEqualTo(tracking);
      assertThat(fixture.reportedMiss(fixture.rig.truth().pointing())).isLessThan(1.2);
    }
  }

  @Test
  void gotoAndSyncTakeAltitudeAndAzimuthToo() throws IOException {
    try (MountFixture fixture = ideal()) {
      HorizonPosition place = HorizonPosition.ofDegrees(100, 40);
      fixture.rig.perform(new MountCommand.Goto(new MountTarget.Horizon(place)));
      fixture.pass(60);
      assertThat(fixture.rig.context().sky().site().horizon(fixture.truth()).separation(place))
          .isLessThan(Angle.ofArcseconds(1.5));
      HorizonPosition higher = HorizonPosition.ofDegrees(100, 40.1);
      fixture.start(new MountCommand.Sync(new MountTarget.Horizon(higher), false));
      assertThat(fixture.state().pointing().horizon().separation(higher).arcseconds())
          .isLessThan(0.01);
    }
  }

  @Test
  void thePoleItselfCanBeReachedAndLeft() throws IOException {
    try (MountFixture fixture = ideal()) {
      ApparentPosition pole = ApparentPosition.ofDegrees(10, 90);
      fixture.rig.perform(new MountCommand.Goto(new MountTarget.OfDate(pole)));
      fixture.pass(600);
      assertThat(fixture.state().pointing().apparent().separation(pole).arcseconds()).isLessThan(3);
      assertThat(fixture.miss(fixture.goTo(-135, 70))).isLessThan(2);
    }
  }

  @Test
  void aJumpOfTheHostsClockDoesNotDivertASlewOrTracking() throws IOException {
    try (MountFixture fixture = ideal()) {
      IcrsPosition star = fixture.star(-40, 20);
      fixture.start(MountFixture.to(star));
      fixture.pass(2);
      ((SimulatedClock) fixture.rig.context().clock()).jump(Duration.ofHours(5));
      fixture.settle();
      fixture.pass(600);
      assertThat(fixture.miss(star)).isLessThan(2);
    }
  }

  @Test
  void parkingEndsParkedAndStillInOneStepAndThenNothingMoves() throws IOException {
    try (MountFixture fixture = ideal()) {
      IcrsPosition star = fixture.goTo(20, 20);
      fixture.start(new MountCommand.Park());
      assertThat(fixture.state().motion()).isEqualTo(Motion.PARKING);
      assertThat(fixture.state().parked()).isFalse();
      fixture.settle();
      assertThat(fixture.state().parked()).isTrue();
      assertThat(fixture.state().tracking()).isFalse();
      assertThat(fixture.truth().dec().degrees()).isCloseTo(85, within(0.001));
      assertThat(fixture.refusal(new MountCommand.Park())).isNull();
      assertThat(fixture.refusal(new MountCommand.Track(false))).isNull();
      for (MountCommand command :
          new MountCommand[] {
            MountFixture.to(star),
            MountFixture.sync(star),
            new MountCommand.Track(true),
            new MountCommand.GoHome(),
            MountFixture.jog(Direction.EAST, 10, 1),
            new MountCommand.Guide(Direction.EAST, Duration.ZERO, null)
          }) {
        assertThat(fixture.refusal(command)).isEqualTo(Refusal.PARKED);
      }
      fixture.start(new MountCommand.Unpark());
      fixture.rig.perform(new MountCommand.GoHome());
      assertThat(fixture.state().atHome()).isTrue();
      assertThat(fixture.state().parked()).isFalse();
      fixture.rig.perform(MountFixture.to(star));
      assertThat(fixture.state().atHome()).isFalse();
    }
  }

  @Test
  void aParkThatIsStoppedDoesNotCountAsParked() throws IOException {
    try (MountFixture fixture = ideal()) {
      fixture.start(new MountCommand.Park());
      fixture.pass(2);
      fixture.rig.perform(new MountCommand.Stop());
      assertThat(fixture.state().parked()).isFalse();
    }
  }

  @Test
  void coordinatesAndRatesThatMakeNoSenseAreRefused() throws IOException {
    try (MountFixture fixture = ideal()) {
      for (MountCommand command :
          new MountCommand[] {
            MountFixture.to(IcrsPosition.ofDegrees(10, 100)),
            MountFixture.sync(IcrsPosition.ofDegrees(10, Double.NaN)),
            new MountCommand.Goto(
                new MountTarget.HourAngle(ObservedPosition.ofDegrees(Double.NaN, 9))),
            MountFixture.jog(Direction.EAST, 20_000, 1),
            MountFixture.jog(Direction.EAST, Double.NaN, 1),
            new MountCommand.Guide(Direction.EAST, Duration.ofSeconds(61), null),
            new MountCommand.Guide(Direction.EAST, Duration.ofSeconds(1), -1.0),
            new MountCommand.SetBacklash(Direction.EAST, -1)
          }) {
        assertThat(fixture.refusal(command))
            .as(command.describe())
            .isEqualTo(Refusal.INVALID_VALUE);
      }
    }
  }
}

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
import org.aptscope.core.mount.SlewPlan;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.mount.Target;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GotoTest {
  @TempDir Path home;

  private Bench ideal() throws IOException {
    return Bench.aligned(Rig.in(home).scenario("ideal"));
  }

  @ParameterizedTest
  @CsvSource({"51.44, 0.17", "-33.9, 151.2", "2, -60"})
  void gotosEndOnTheStarInThePlannedTimeAtAnyLatitude(double latitude, double longitude)
      throws IOException {
    Site site = Site.ofDegrees(latitude, longitude, 50);
    Instant midnight = Instant.parse("2026-12-20T00:00:00Z").minusSeconds((long) (longitude * 240));
    try (Bench bench = Bench.aligned(Rig.in(home).scenario("ideal").site(site).start(midnight))) {
      SplittableRandom random = new SplittableRandom(1);
      for (int i = 0; i < 20; i++) {
        IcrsPosition star = bench.starAtAzimuth(random.nextDouble(360), random.nextDouble(5, 89));
        SlewPlan plan = bench.mount.plan(new Target.Catalogue(star));
        if (plan.refusal() != null) {
          assertThat(plan.refusal().message()).contains("hour-angle limit");
          continue;
        }
        double start = bench.seconds();
        bench.rig.perform(Bench.to(star));
        assertThat(bench.miss(star)).isLessThan(2);
        assertThat(bench.reportedMiss(star)).isLessThan(1.2);
        assertThat(bench.state().tracking()).isTrue();
        assertThat(bench.seconds() - start)
            .isCloseTo(plan.duration().toMillis() / 1e3, within(0.3));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"clear", "slow-drive"})
  void noStepIsLostAtTopSpeedWithAFastClockAndTrackingOnTop(String scenario) throws IOException {
    try (Bench bench = Bench.aligned(Rig.in(home).scenario(scenario))) {
      bench.goTo(10, 40);
      bench.start(Bench.to(bench.star(40, 50)));
      bench.pass(3);
      bench.rig.perform(new MountCommand.Stop());
      bench.rig.perform(
          Bench.jog(Direction.WEST, bench.state().capabilities().topRate().arcseconds(), 4));
      bench.moveBy(9000, -9000);
      assertThat(bench.rig.truth().now().lostSteps()).isZero();
      assertThat(bench.state().interrupted()).isNull();
    }
  }

  @Test
  void aGotoEndsInOnePlaceFromEverySideDespiteBacklash() throws IOException {
    try (Bench bench = Bench.aligned(Rig.in(home))) {
      Target place = new Target.HourAngle(ObservedPosition.ofDegrees(10, 40));
      bench.rig.perform(new MountCommand.Goto(place));
      ObservedPosition first = bench.truth();
      for (double away : new double[] {3, -3, 0.1, -0.1, 0.002, -0.002}) {
        bench.rig.perform(
            new MountCommand.Goto(
                new Target.HourAngle(ObservedPosition.ofDegrees(10 + away, 40 - away))));
        bench.rig.perform(new MountCommand.Goto(place));
        assertThat(bench.truth().separation(first).arcseconds()).isLessThan(0.1);
      }
      assertThat(bench.state().tracking()).isFalse();
    }
  }

  @Test
  void smallMovesGoExactlyAsFarAsAskedAndTakeThePredictedTime() throws IOException {
    try (Bench bench = Bench.aligned(Rig.in(home))) {
      ObservedPosition start = bench.truth();
      SplittableRandom random = new SplittableRandom(2);
      Steps sum = Steps.NONE;
      for (int i = 0; i < 60; i++) {
        Steps steps = new Steps(random.nextInt(-25, 26), random.nextInt(-25, 26));
        double due = bench.seconds() + bench.mount.timeToMove(steps).toNanos() / 1e9;
        bench.moveBy(steps.west(), steps.north());
        sum = sum.plus(steps);
        assertThat(bench.seconds()).isCloseTo(due, within(0.05));
        assertThat(bench.truth().dec().minus(start.dec()).arcseconds())
            .isCloseTo(1.5 * sum.north(), within(0.5));
      }
      bench.moveBy(-sum.west(), -sum.north());
      assertThat(bench.truth().separation(start).arcseconds()).isLessThan(0.01);
    }
  }

  @Test
  void aSmallMoveGivenDuringAnotherAddsToIt() throws IOException {
    try (Bench bench = ideal()) {
      ObservedPosition start = bench.truth();
      bench.mount.moveBy(new Steps(0, -400));
      bench.pass(0.2);
      bench.moveBy(0, 100);
      assertThat(bench.truth().dec().minus(start.dec()).arcseconds()).isCloseTo(-450, within(0.1));
    }
  }

  @Test
  void evenAGotoToWhereItIsShowsAsASlew() throws IOException {
    try (Bench bench = ideal()) {
      bench.start(Bench.to(bench.goTo(5, 30)));
      bench.pass(0.1);
      assertThat(bench.rig.snapshot().mount().motion()).isEqualTo(Motion.SLEWING);
      bench.pass(0.5);
      assertThat(bench.rig.snapshot().mount().motion()).isEqualTo(Motion.NONE);
    }
  }

  @Test
  void aSecondGotoTakesOverFromTheFirst() throws IOException {
    try (Bench bench = ideal()) {
      bench.start(Bench.to(bench.star(60, 50)));
      bench.pass(5);
      assertThat(bench.miss(bench.goTo(-20, 10))).isLessThan(2);
      assertThat(bench.state().interrupted()).isNull();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void stopEndsASlewAndLeavesTrackingAsItWas(boolean tracking) throws IOException {
    try (Bench bench = ideal()) {
      bench.start(new MountCommand.Track(tracking));
      IcrsPosition star = bench.star(60, 50);
      bench.start(Bench.to(star));
      bench.pass(3);
      bench.rig.perform(new MountCommand.Stop());
      IcrsPosition stopped = bench.rig.truth().pointing();
      bench.pass(100);
      assertThat(bench.state().tracking()).isEqualTo(tracking);
      assertThat(bench.state().interrupted()).startsWith("stopped by");
      assertThat(bench.miss(star)).isGreaterThan(3600);
      assertThat(bench.miss(stopped) < 2).isEqualTo(tracking);
      assertThat(bench.reportedMiss(bench.rig.truth().pointing())).isLessThan(1.2);
    }
  }

  @Test
  void gotoAndSyncTakeAltitudeAndAzimuthToo() throws IOException {
    try (Bench bench = ideal()) {
      HorizonPosition place = HorizonPosition.ofDegrees(100, 40);
      bench.rig.perform(new MountCommand.Goto(new Target.Horizon(place)));
      bench.pass(60);
      assertThat(bench.rig.context().sky().site().horizon(bench.truth()).separation(place))
          .isLessThan(Angle.ofArcseconds(1.5));
      HorizonPosition higher = HorizonPosition.ofDegrees(100, 40.1);
      bench.start(new MountCommand.Sync(new Target.Horizon(higher), false));
      assertThat(bench.state().pointing().horizon().separation(higher).arcseconds())
          .isLessThan(0.01);
    }
  }

  @Test
  void thePoleItselfCanBeReachedAndLeft() throws IOException {
    try (Bench bench = ideal()) {
      ApparentPosition pole = ApparentPosition.ofDegrees(10, 90);
      bench.rig.perform(new MountCommand.Goto(new Target.OfDate(pole)));
      bench.pass(600);
      assertThat(bench.state().pointing().apparent().separation(pole).arcseconds()).isLessThan(3);
      assertThat(bench.miss(bench.goTo(-135, 70))).isLessThan(2);
    }
  }

  @Test
  void aJumpOfTheHostsClockDoesNotDivertASlewOrTracking() throws IOException {
    try (Bench bench = ideal()) {
      IcrsPosition star = bench.star(-40, 20);
      bench.start(Bench.to(star));
      bench.pass(2);
      ((SimulatedClock) bench.rig.context().clock()).jump(Duration.ofHours(5));
      bench.settle();
      bench.pass(600);
      assertThat(bench.miss(star)).isLessThan(2);
    }
  }

  @Test
  void parkingEndsParkedAndStillInOneStepAndThenNothingMoves() throws IOException {
    try (Bench bench = ideal()) {
      IcrsPosition star = bench.goTo(20, 20);
      bench.start(new MountCommand.Park());
      assertThat(bench.state().motion()).isEqualTo(Motion.PARKING);
      assertThat(bench.state().parked()).isFalse();
      bench.settle();
      assertThat(bench.state().parked()).isTrue();
      assertThat(bench.state().tracking()).isFalse();
      assertThat(bench.truth().dec().degrees()).isCloseTo(85, within(0.001));
      assertThat(bench.refusal(new MountCommand.Park())).isNull();
      assertThat(bench.refusal(new MountCommand.Track(false))).isNull();
      for (MountCommand command :
          new MountCommand[] {
            Bench.to(star),
            Bench.sync(star),
            new MountCommand.Track(true),
            new MountCommand.GoHome(),
            Bench.jog(Direction.EAST, 10, 1),
            new MountCommand.Guide(Direction.EAST, Duration.ZERO, null)
          }) {
        assertThat(bench.refusal(command)).isEqualTo(Refusal.PARKED);
      }
      bench.start(new MountCommand.Unpark());
      bench.rig.perform(new MountCommand.GoHome());
      assertThat(bench.state().atHome()).isTrue();
      assertThat(bench.state().parked()).isFalse();
      bench.rig.perform(Bench.to(star));
      assertThat(bench.state().atHome()).isFalse();
    }
  }

  @Test
  void aParkThatIsStoppedDoesNotCountAsParked() throws IOException {
    try (Bench bench = ideal()) {
      bench.start(new MountCommand.Park());
      bench.pass(2);
      bench.rig.perform(new MountCommand.Stop());
      assertThat(bench.state().parked()).isFalse();
    }
  }

  @Test
  void coordinatesAndRatesThatMakeNoSenseAreRefused() throws IOException {
    try (Bench bench = ideal()) {
      for (MountCommand command :
          new MountCommand[] {
            Bench.to(IcrsPosition.ofDegrees(10, 100)),
            Bench.sync(IcrsPosition.ofDegrees(10, Double.NaN)),
            new MountCommand.Goto(new Target.HourAngle(ObservedPosition.ofDegrees(Double.NaN, 9))),
            Bench.jog(Direction.EAST, 20_000, 1),
            Bench.jog(Direction.EAST, Double.NaN, 1),
            new MountCommand.Guide(Direction.EAST, Duration.ofSeconds(61), null),
            new MountCommand.Guide(Direction.EAST, Duration.ofSeconds(1), -1.0),
            new MountCommand.SetBacklash(Direction.EAST, -1)
          }) {
        assertThat(bench.refusal(command)).as(command.describe()).isEqualTo(Refusal.INVALID_VALUE);
      }
    }
  }
}

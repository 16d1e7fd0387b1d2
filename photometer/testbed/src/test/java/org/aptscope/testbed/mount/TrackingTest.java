package org.aptscope.testbed.mount;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Body;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Caller;
import org.aptscope.core.Refusal;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState.Motion;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.mount.Target;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrackingTest {
  @TempDir Path home;

  private Bench ideal() throws IOException {
    return Bench.aligned(Rig.in(home).scenario("ideal"));
  }

  /** A perfect mount but for one line of the scenario. */
  private Bench idealBut(String line) throws IOException {
    return Bench.aligned(Rig.in(home).scenario(Bench.idealBut(home, line)));
  }

  @Test
  void aStarIsHeldForFourHoursThroughRefractionOnABoardWhoseClockIsFast() throws IOException {
    try (Bench bench = idealBut("clock_error = 0.002")) {
      IcrsPosition star = bench.goTo(-80, 10);
      for (int i = 0; i < 16; i++) {
        bench.pass(900);
        assertThat(bench.miss(star)).isLessThan(2.5);
      }
    }
  }

  @Test
  void trackingFollowsThePointingModelOfACrookedPolarAxis() throws IOException {
    try (Bench bench = idealBut("polar_error_arcmin = 20")) {
      for (double[] place : new double[][] {{-60, 30}, {60, 40}, {0, 0}, {10, 70}}) {
        IcrsPosition star = bench.goTo(place[0], place[1]);
        bench.centre(star);
        bench.mount.centred(star);
      }
      IcrsPosition star = bench.goTo(-30, 20);
      bench.pass(3600);
      assertThat(bench.miss(star)).isLessThan(5);
    }
  }

  // The rates are those of ASCOM's DriveRates.
  @ParameterizedTest
  @CsvSource({"SIDEREAL, 15.041", "LUNAR, 14.685", "SOLAR, 15.0"})
  void eachModeTracksAtItsRate(TrackingMode mode, double rate) throws IOException {
    try (Bench bench = ideal()) {
      bench.start(new MountCommand.SetTrackingMode(mode));
      bench.start(new MountCommand.Track(true));
      IcrsPosition start = bench.rig.truth().pointing();
      bench.pass(1000);
      assertThat(east(start, bench.rig.truth().pointing()))
          .isCloseTo((15.041 - rate) * 1000, within(2.0));
    }
  }

  @Test
  void kingRateIsSteadyInHourAngle() throws IOException {
    try (Bench bench = ideal()) {
      bench.start(new MountCommand.SetTrackingMode(TrackingMode.KING));
      bench.goTo(-75, 5);
      ObservedPosition start = bench.truth();
      bench.pass(1000);
      assertThat(bench.truth().hourAngle().minus(start.hourAngle()).arcseconds())
          .isCloseTo(15_036.9, within(2.0));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, -0.05, 40, -40})
  void rateOffsetsShowInTheUnroundedPositionWithinTenSeconds(double rate) throws IOException {
    try (Bench bench = ideal()) {
      bench.goTo(45, 30);
      bench.start(new MountCommand.SetRateOffset(Axis.PRIMARY, Angle.ofArcseconds(rate)));
      bench.start(new MountCommand.SetRateOffset(Axis.SECONDARY, Angle.ofArcseconds(rate)));
      IcrsPosition start = bench.state().pointing().icrs();
      bench.pass(10);
      IcrsPosition end = bench.state().pointing().icrs();
      assertThat(east(start, end) / rate).isCloseTo(10, within(0.2));
      assertThat(north(start, end) / rate).isCloseTo(10, within(0.2));
      assertThat(bench.state().isMoving()).isFalse();
    }
  }

  @Test
  void theMoonIsFollowed() throws IOException {
    try (Bench bench = ideal()) {
      bench.rig.perform(
          new MountCommand.Goto(
              new Target.Moving("Moon", sky -> sky.apparent(Body.MOON.place(sky)))));
      bench.pass(1800);
      assertThat(bench.miss(Body.MOON.place(bench.rig.context().skyNow()))).isLessThan(3);
    }
  }

  @Test
  void aTrimAddsToTrackingUntilTheMountLeavesTheField() throws IOException {
    try (Bench bench = ideal()) {
      IcrsPosition star = bench.goTo(0, 10);
      bench.mount.trimTracking(0.1, 0.2);
      bench.pass(100);
      assertThat(east(star, bench.rig.truth().pointing())).isCloseTo(-15, within(2.0));
      assertThat(north(star, bench.rig.truth().pointing())).isCloseTo(30, within(2.0));
      IcrsPosition other = bench.goTo(0, 40);
      bench.pass(100);
      assertThat(bench.miss(other)).isLessThan(2);
    }
  }

  @ParameterizedTest
  @EnumSource(Direction.class)
  void aGuidePulseMovesByRateTimesTime(Direction way) throws IOException {
    try (Bench bench = idealBut("clock_error = 0.002")) {
      bench.goTo(0, 10);
      bench.pass(20);
      IcrsPosition start = bench.state().pointing().icrs();
      bench.start(new MountCommand.Guide(way, Duration.ofSeconds(5), null));
      assertThat(bench.state().guiding().get(way.axis())).isTrue();
      assertThat(bench.state().isMoving()).isFalse();
      bench.pass(5.05);
      assertThat(bench.state().guiding().get(way.axis())).isFalse();
      assertThat(along(way, start, bench.state().pointing().icrs())).isCloseTo(37.6, within(0.2));
    }
  }

  @ParameterizedTest
  @CsvSource({"NORTH, 0.5", "SOUTH, 15", "EAST, 600", "WEST, 3600"})
  void aJogGoesAtAnyRateUntilItsLeaseEnds(Direction way, double rate) throws IOException {
    try (Bench bench = ideal()) {
      bench.goTo(0, 30);
      IcrsPosition start = bench.state().pointing().icrs();
      bench.start(Bench.jog(way, rate, 10));
      assertThat(bench.state().motion()).isEqualTo(Motion.JOGGING);
      bench.pass(11);
      assertThat(bench.state().isMoving()).isFalse();
      assertThat(bench.state().tracking()).isTrue();
      assertThat(along(way, start, bench.state().pointing().icrs()))
          .isCloseTo(10 * rate, within(1.5 + rate * 0.05));
    }
  }

  @Test
  void onlyItsOwnCallerKeepsAJogGoing() throws IOException {
    try (Bench bench = ideal()) {
      MountCommand keep = new MountCommand.KeepJogging(Duration.ofSeconds(2));
      bench.start(Bench.jog(Direction.NORTH, 60, 2));
      bench.pass(1.5);
      bench.start(keep);
      bench.pass(1.5);
      assertThat(bench.state().jogRates().secondary().arcseconds()).isCloseTo(60, within(1e-6));
      bench.rig.submit(new Caller(Caller.Protocol.INDI, "other"), keep);
      bench.pass(1);
      bench.start(keep);
      assertThat(bench.state().isMoving()).isFalse();
    }
  }

  @Test
  void theBacklashSettingMakesJogsAndPulsesMoveTheTelescopeAtOnce() throws IOException {
    try (Bench bench = idealBut("backlash_steps = 12")) {
      for (Direction way : Direction.values()) {
        bench.start(new MountCommand.SetBacklash(way, 12));
      }
      bench.goTo(0, 10);
      for (Direction way :
          List.of(Direction.SOUTH, Direction.NORTH, Direction.EAST, Direction.SOUTH)) {
        IcrsPosition start = bench.rig.truth().pointing();
        bench.start(new MountCommand.Guide(way, Duration.ofSeconds(1), 0.5));
        bench.pass(2);
        assertThat(along(way, start, bench.rig.truth().pointing())).isCloseTo(7.5, within(2.0));
        assertThat(bench.reportedMiss(bench.rig.truth().pointing())).isLessThan(2);
      }
      IcrsPosition start = bench.rig.truth().pointing();
      bench.rig.perform(Bench.jog(Direction.EAST, 60, 2));
      bench.pass(3);
      assertThat(east(start, bench.rig.truth().pointing())).isCloseTo(120, within(12.0));
      assertThat(bench.reportedMiss(bench.rig.truth().pointing())).isLessThan(2);
      start = bench.rig.truth().pointing();
      bench.moveBy(0, 4);
      assertThat(north(start, bench.rig.truth().pointing())).isCloseTo(6, within(1.6));
    }
  }

  @Test
  void periodicErrorIsRecordedFromGuidingAndCanBeDownloadedAndUploaded() throws IOException {
    try (Bench bench = idealBut("periodic_error_arcsec = 30")) {
      assertThat(bench.refusal(new MountCommand.SetPeriodicErrorMode(PeriodicError.Mode.RECORDING)))
          .isEqualTo(Refusal.WRONG_STATE);
      bench.goTo(-10, 0);
      assertThat(wobble(bench)).isGreaterThan(28);
      IcrsPosition star = bench.rig.truth().pointing();
      bench.start(new MountCommand.SetPeriodicErrorMode(PeriodicError.Mode.RECORDING));
      while (bench.state().periodicError().mode() == PeriodicError.Mode.RECORDING) {
        double off = east(star, bench.rig.truth().pointing());
        Duration pulse = Duration.ofMillis(Math.round(Math.abs(off) / 7.52 * 700));
        bench.start(new MountCommand.Guide(Direction.of(Axis.PRIMARY, -off), pulse, null));
        bench.pass(2);
      }
      assertThat(wobble(bench)).isLessThan(6);
      List<Double> table = bench.state().periodicError().arcseconds();
      bench.start(new MountCommand.LoadPeriodicError(0, Collections.nCopies(table.size(), 0.0)));
      assertThat(wobble(bench)).isGreaterThan(28);
      bench.start(new MountCommand.LoadPeriodicError(0, table));
      bench.goTo(20.7, 5);
      assertThat(wobble(bench)).isLessThan(6);
      assertThat(bench.refusal(new MountCommand.LoadPeriodicError(1, table)))
          .isEqualTo(Refusal.INVALID_VALUE);
    }
  }

  /** Peak to peak over a turn of the worm, in arcseconds. */
  private static double wobble(Bench bench) {
    IcrsPosition start = bench.rig.truth().pointing();
    DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
    for (int i = 0; i < 50; i++) {
      bench.pass(10);
      seen.accept(east(start, bench.rig.truth().pointing()));
    }
    return seen.getMax() - seen.getMin();
  }

  private static double along(Direction way, IcrsPosition from, IcrsPosition to) {
    return way.sign() * (way.axis() == Axis.PRIMARY ? east(from, to) : north(from, to));
  }

  private static double east(IcrsPosition from, IcrsPosition to) {
    return to.ra().minus(from.ra()).signed().arcseconds();
  }

  private static double north(IcrsPosition from, IcrsPosition to) {
    return to.dec().minus(from.dec()).arcseconds();
  }
}

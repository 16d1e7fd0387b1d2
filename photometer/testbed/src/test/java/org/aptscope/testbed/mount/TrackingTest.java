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
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PeriodicError;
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

  private MountFixture ideal() throws IOException {
    return MountFixture.aligned(Rig.in(home).scenario("ideal"));
  }

  /** A perfect mount but for one line of the scenario. */
  private MountFixture idealBut(String line) throws IOException {
    return MountFixture.aligned(Rig.in(home).scenario(MountFixture.idealBut(home, line)));
  }

  @Test
  void aStarIsHeldForFourHoursThroughRefractionOnABoardWhoseClockIsFast() throws IOException {
    try (MountFixture fixture = idealBut("clock_error = 0.002")) {
      IcrsPosition star = fixture.goTo(-80, 10);
      for (int i = 0; i < 16; i++) {
        fixture.pass(900);
        assertThat(fixture.miss(star)).isLessThan(2.5);
      }
    }
  }

  @Test
  void trackingFollowsThePointingModelOfACrookedPolarAxis() throws IOException {
    try (MountFixture fixture = idealBut("polar_error_arcmin = 20")) {
      for (double[] place : new double[][] {{-60, 30}, {60, 40}, {0, 0}, {10, 70}}) {
        IcrsPosition star = fixture.goTo(place[0], place[1]);
        fixture.centre(star);
        fixture.start(new MountCommand.Centred(star));
      }
      IcrsPosition star = fixture.goTo(-30, 20);
      fixture.pass(3600);
      assertThat(fixture.miss(star)).isLessThan(5);
    }
  }

  // The rates are those of ASCOM's DriveRates.
  @ParameterizedTest
  @CsvSource({"SIDEREAL, 15.041", "LUNAR, 14.685", "SOLAR, 15.0"})
  void eachModeTracksAtItsRate(TrackingMode mode, double rate) throws IOException {
    try (MountFixture fixture = ideal()) {
      fixture.start(new MountCommand.SetTrackingMode(mode));
      fixture.start(new MountCommand.Track(true));
      IcrsPosition start = fixture.rig.truth().pointing();
      fixture.pass(1000);
      assertThat(east(start, fixture.rig.truth().pointing()))
          .isCloseTo((15.041 - rate) * 1000, within(2.0));
    }
  }

  @Test
  void kingRateIsSteadyInHourAngle() throws IOException {
    try (MountFixture fixture = ideal()) {
      fixture.start(new MountCommand.SetTrackingMode(TrackingMode.KING));
      fixture.goTo(-75, 5);
      ObservedPosition start = fixture.truth();
      fixture.pass(1000);
      assertThat(fixture.truth().hourAngle().minus(start.hourAngle()).arcseconds())
          .isCloseTo(15_036.9, within(2.0));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, -0.05, 40, -40})
  void rateOffsetsShowInTheUnroundedPositionWithinTenSeconds(double rate) throws IOException {
    try (MountFixture fixture = ideal()) {
      fixture.goTo(45, 30);
      fixture.start(new MountCommand.SetRateOffset(Axis.PRIMARY, Angle.ofArcseconds(rate)));
      fixture.start(new MountCommand.SetRateOffset(Axis.SECONDARY, Angle.ofArcseconds(rate)));
      IcrsPosition start = fixture.state().pointing().icrs();
      fixture.pass(10);
      IcrsPosition end = fixture.state().pointing().icrs();
      assertThat(east(start, end) / rate).isCloseTo(10, within(0.2));
      assertThat(north(start, end) / rate).isCloseTo(10, within(0.2));
      assertThat(fixture.state().isMoving()).isFalse();
    }
  }

  @Test
  void theMoonIsFollowed() throws IOException {
    try (MountFixture fixture = ideal()) {
      fixture.rig.perform(
          new MountCommand.Goto(
              new MountTarget.Moving("Moon", sky -> sky.apparent(Body.MOON.place(sky)))));
      fixture.pass(1800);
      assertThat(fixture.miss(Body.MOON.place(fixture.rig.context().skyNow()))).isLessThan(3);
    }
  }

  @Test
  void aTrimAddsToTrackingUntilTheMountLeavesTheField() throws IOException {
    try (MountFixture fixture = ideal()) {
      IcrsPosition star = fixture.goTo(0, 10);
      fixture.start(new MountCommand.TrimTracking(0.1, 0.2));
      fixture.pass(100);
      assertThat(east(star, fixture.rig.truth().pointing())).isCloseTo(-15, within(2.0));
      assertThat(north(star, fixture.rig.truth().pointing())).isCloseTo(30, within(2.0));
      IcrsPosition other = fixture.goTo(0, 40);
      fixture.pass(100);
      assertThat(fixture.miss(other)).isLessThan(2);
    }
  }

  @ParameterizedTest
  @EnumSource(Direction.class)
  void aGuidePulseMovesByRateTimesTime(Direction way) throws IOException {
    try (MountFixture fixture = idealBut("clock_error = 0.002")) {
      fixture.goTo(0, 10);
      fixture.pass(20);
      IcrsPosition start = fixture.state().pointing().icrs();
      fixture.start(new MountCommand.Guide(way, Duration.ofSeconds(5), null));
      assertThat(fixture.state().guiding().get(way.axis())).isTrue();
      assertThat(fixture.state().isMoving()).isFalse();
      fixture.pass(5.05);
      assertThat(fixture.state().guiding().get(way.axis())).isFalse();
      assertThat(along(way, start, fixture.state().pointing().icrs())).isCloseTo(37.6, within(0.2));
    }
  }

  @ParameterizedTest
  @CsvSource({"NORTH, 0.5", "SOUTH, 15", "EAST, 600", "WEST, 3600"})
  void aJogGoesAtAnyRateUntilItsLeaseEnds(Direction way, double rate) throws IOException {
    try (MountFixture fixture = ideal()) {
      fixture.goTo(0, 30);
      IcrsPosition start = fixture.state().pointing().icrs();
      fixture.start(MountFixture.jog(way, rate, 10));
      assertThat(fixture.state().motion()).isEqualTo(Motion.JOGGING);
      fixture.pass(11);
      assertThat(fixture.state().isMoving()).isFalse();
      assertThat(fixture.state().tracking()).isTrue();
      assertThat(along(way, start, fixture.state().pointing().icrs()))
          .isCloseTo(10 * rate, within(1.5 + rate * 0.05));
    }
  }

  @Test
  void onlyItsOwnCallerKeepsAJogGoing() throws IOException {
    try (MountFixture fixture = ideal()) {
      MountCommand keep = new MountCommand.KeepJogging(Duration.ofSeconds(2));
      fixture.start(MountFixture.jog(Direction.NORTH, 60, 2));
      fixture.pass(1.5);
      fixture.start(keep);
      fixture.pass(1.5);
      assertThat(fixture.state().jogRates().secondary().arcseconds()).isCloseTo(60, within(1e-6));
      fixture.rig.submit(new Caller(Caller.Protocol.INDI, "other"), keep);
      fixture.pass(1);
      fixture.start(keep);
      assertThat(fixture.state().isMoving()).isFalse();
    }
  }

  @Test
  void theBacklashSettingMakesJogsAndPulsesMoveTheTelescopeAtOnce() throws IOException {
    try (MountFixture fixture = idealBut("backlash_steps = 12")) {
      for (Direction way : Direction.values()) {
        fixture.start(new MountCommand.SetBacklash(way, 12));
      }
      fixture.goTo(0, 10);
      for (Direction way :
          List.of(Direction.SOUTH, Direction.NORTH, Direction.EAST, Direction.SOUTH)) {
        IcrsPosition start = fixture.rig.truth().pointing();
        fixture.start(new MountCommand.Guide(way, Duration.ofSeconds(1), 0.5));
        fixture.pass(2);
        assertThat(along(way, start, fixture.rig.truth().pointing())).isCloseTo(7.5, within(2.0));
        assertThat(fixture.reportedMiss(fixture.rig.truth().pointing())).isLessThan(2);
      }
      IcrsPosition start = fixture.rig.truth().pointing();
      fixture.rig.perform(MountFixture.jog(Direction.EAST, 60, 2));
      fixture.pass(3);
      assertThat(east(start, fixture.rig.truth().pointing())).isCloseTo(120, within(12.0));
      assertThat(fixture.reportedMiss(fixture.rig.truth().pointing())).isLessThan(2);
      start = fixture.rig.truth().pointing();
      fixture.moveBy(0, 4);
      assertThat(north(start, fixture.rig.truth().pointing())).isCloseTo(6, within(1.6));
    }
  }

  @Test
  void periodicErrorIsRecordedFromGuidingAndCanBeDownloadedAndUploaded() throws IOException {
    try (MountFixture fixture = idealBut("periodic_error_arcsec = 30")) {
      assertThat(
              fixture.refusal(new MountCommand.SetPeriodicErrorMode(PeriodicError.Mode.RECORDING)))
          .isEqualTo(Refusal.WRONG_STATE);
      fixture.goTo(-10, 0);
      assertThat(wobble(fixture)).isGreaterThan(28);
      IcrsPosition star = fixture.rig.truth().pointing();
      fixture.start(new MountCommand.SetPeriodicErrorMode(PeriodicError.Mode.RECORDING));
      while (fixture.state().periodicError().mode() == PeriodicError.Mode.RECORDING) {
        double off = east(star, fixture.rig.truth().pointing());
        Duration pulse = Duration.ofMillis(Math.round(Math.abs(off) / 7.52 * 700));
        fixture.start(new MountCommand.Guide(Direction.of(Axis.PRIMARY, -off), pulse, null));
        fixture.pass(2);
      }
      assertThat(wobble(fixture)).isLessThan(6);
      List<Double> table = fixture.state().periodicError().arcseconds();
      fixture.start(new MountCommand.LoadPeriodicError(0, Collections.nCopies(table.size(), 0.0)));
      assertThat(wobble(fixture)).isGreaterThan(28);
      fixture.start(new MountCommand.LoadPeriodicError(0, table));
      fixture.goTo(20.7, 5);
      assertThat(wobble(fixture)).isLessThan(6);
      assertThat(spreadOfShortGotos(fixture)).isLessThan(8);
      assertThat(fixture.refusal(new MountCommand.LoadPeriodicError(1, table)))
          .isEqualTo(Refusal.INVALID_VALUE);
    }
  }

  /** Peak to peak, of the misses of gotos that each turn the worm by a ninth of a turn. */
  private static double spreadOfShortGotos(MountFixture fixture) {
    IcrsPosition start = fixture.rig.truth().pointing();
    DoubleSummaryStatistics misses = new DoubleSummaryStatistics();
    for (int i = 1; i <= 9; i++) {
      IcrsPosition target =
          new IcrsPosition(start.ra().minus(Angle.ofDegrees(0.22 * i)), start.dec());
      fixture.rig.perform(new MountCommand.Goto(new MountTarget.Catalogue(target), null));
      fixture.pass(10);
      misses.accept(east(target, fixture.rig.truth().pointing()));
    }
    return misses.getMax() - misses.getMin();
  }

  /** Peak to peak over a turn of the worm, in arcseconds. */
  private static double wobble(MountFixture fixture) {
    IcrsPosition start = fixture.rig.truth().pointing();
    DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
    for (int i = 0; i < 50; i++) {
      fixture.pass(10);
      seen.accept(east(start, fixture.rig.truth().pointing()));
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

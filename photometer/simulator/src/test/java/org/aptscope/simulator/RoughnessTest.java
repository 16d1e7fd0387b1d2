package org.aptscope.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.Events;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.drivers.apt.PdBoard;
import org.junit.jupiter.api.Test;

/** Each figure of the scenario "rough", alone on an ideal telescope. */
class RoughnessTest {
  private static final Site SITE = Site.ofDegrees(51.44, 0.17, 40);
  private static final double SIDEREAL_STEPS = 10.0274;

  private final SimulatedClock clock = new SimulatedClock(Instant.parse("2026-12-09T20:00:00Z"));
  private final List<PlacedStar> stars = new ArrayList<>();
  private Simulator simulator;
  private PdBoard board;
  private IcrsPosition start;

  private static Scenario with(String figures) {
    return Scenario.parse("test", "base = \"ideal\"\n" + figures);
  }

  private void open(String figures) {
    simulator = new Simulator(with(figures), 1, SITE, clock, () -> stars);
    board = new PdBoard(simulator.pd(), clock, new Events(clock));
    board.poll();
    board.track(SIDEREAL_STEPS, 0);
    start = simulator.truth().pointing();
  }

  private void watchStar(String figures) {
    open(figures);
    stars.add(new PlacedStar("star", start, 7, 0, null));
    board.turnWheel(3);
    board.setVoltage(950);
    pass(300);
  }

  private void pass(double seconds) {
    for (double left = seconds; left > 0; left -= 0.25) {
      clock.sleep(Duration.ofNanos((long) (Math.min(left, 0.25) * 1e9)));
      board.poll();
    }
  }

  private void moveNorthTo(int steps) {
    board.moveTo(0, 400, steps, 400);
    do {
      pass(0.02);
    } while (board.state().orElseThrow().second().moving());
  }

  private double north() {
    return start.offsetTo(simulator.truth().pointing()).orElseThrow().north().arcseconds();
  }

  private DoubleSummaryStatistics sampleNorth(int samples, double every) {
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    for (int i = 0; i < samples; i++) {
      pass(every);
      all.accept(north());
    }
    return all;
  }

  private DoubleSummaryStatistics count(int seconds) {
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    for (int i = 0; i < seconds; i++) {
      board.openGate(1, 1000);
      pass(1.01);
      all.accept(board.tally().count());
    }
    return all;
  }

  @Test
  void aMoveRingsInProportionUpToTwentyStepsAndDiesAway() {
    open("mount.ring_arcsec = 8");
    moveNorthTo(100);
    DoubleSummaryStatistics first = sampleNorth(25, 0.02);
    // The peaks come 1/8 s and 3/8 s after the end of the move.
    assertThat(first.getMax() - 150).isCloseTo(8 * Math.exp(-0.125), within(0.4));
    assertThat(first.getMin() - 150).isCloseTo(-8 * Math.exp(-0.375), within(0.4));
    pass(6);
    assertThat(north()).isCloseTo(150, within(0.2));
    moveNorthTo(105);
    assertThat(sampleNorth(25, 0.02).getMax() - 157.5).isCloseTo(2 * Math.exp(-0.125), within(0.3));
  }

  @Test
  void theWindHasItsRms() {
    open("mount.wind_arcsec = 1.5");
    double squares = 0;
    for (int i = 0; i < 2000; i++) {
      pass(0.23);
      squares += Math.pow(north(), 2);
    }
    assertThat(Math.sqrt(squares / 2000)).isCloseTo(1.5, within(0.15));
  }

  @Test
  void anAxisSticksUntilItIsWoundUp() {
    open("mount.stiction_arcsec = 4");
    moveNorthTo(2);
    assertThat(north()).isCloseTo(0, within(0.1));
    moveNorthTo(3);
    assertThat(north()).isCloseTo(4.5, within(0.1));
  }

  @Test
  void stepsCanBeLongAndReversed() {
    open("mount.step_ratio = 1.01\nmount.dec_reversed = true");
    moveNorthTo(1000);
    assertThat(north()).isCloseTo(-1515, within(1.5));
  }

  @Test
  void theOpticalTubeSagsMoreAsItIsLowered() {
    open("mount.flexure_arcsec = 60");
    ObservedPosition high = simulator.truth().now().pointing();
    board.track(0, 0);
    moveNorthTo(-24_000);
    double sag =
        36_000 - (high.dec().arcseconds() - simulator.truth().now().pointing().dec().arcseconds());
    assertThat(sag)
        .isCloseTo(60 * (Math.sin(Math.toRadians(20)) - Math.sin(Math.toRadians(30))), within(0.1));
  }

  @Test
  void thePinholeIsATiltedEllipseWithAHaloAndAGradient() {
    Aperture ellipse = new Aperture(with("sky.pinhole_axis_ratio = 1.21"));
    assertThat(ellipse.passed(33 * Math.sqrt(0.75), 16.5, 0)).isCloseTo(0.5, within(0.001));
    assertThat(ellipse.passed(-15 / 1.1, 30 / 1.1 * Math.sqrt(0.75), 0))
        .isCloseTo(0.5, within(0.001));
    Aperture halo = new Aperture(with("sky.halo_fraction = 0.1"));
    assertThat(halo.passed(0, 0, 0)).isCloseTo(1 - 0.1 * Math.exp(-2), within(1e-4));
    assertThat(halo.passed(45, 0, 0)).isCloseTo(0.0113, within(0.001));
    Aperture uneven = new Aperture(with("sky.response_gradient = 0.03"));
    assertThat(uneven.passed(15, 0, 0) - uneven.passed(-15, 0, 0)).isCloseTo(0.015, within(1e-6));
  }

  @Test
  void dewDimsAStarAndTheGainDrifts() {
    watchStar(
        "sky.dew_mag_per_hour = 0.5\ntube.gain_drift_per_hour = 0.1\nsky.background = 0\nsky.extinction = 0");
    double before = count(60).getAverage() - 50;
    double firstHours = clock.nanos() / 3.6e12;
    pass(3600);
    double after = count(60).getAverage() - 50;
    double hours = clock.nanos() / 3.6e12 - 30 / 3600.0;
    double dew = Math.pow(10, -0.4 * 0.5 * (hours - 0.5));
    assertThat(after / before)
        .isCloseTo(dew * (1 + 0.1 * hours) / (1 + 0.1 * firstHours), within(0.01));
  }

  @Test
  void spikesAndPickupComeWithoutLight() {
    open("tube.spikes_per_minute = 6\ntube.counts_per_step = 1");
    DoubleSummaryStatistics counts = count(3000);
    assertThat(counts.getMin()).isBetween(7.0, 10.0);
    assertThat(counts.getAverage() - SIDEREAL_STEPS).isCloseTo(50, within(12.0));
  }

  @Test
  void faintStarsHaveTheirDensityAndStayWhereTheyAre() {
    FaintStars faint = new FaintStars(Scenario.builtIn("rough"), 3);
    for (IcrsPosition place :
        List.of(IcrsPosition.ofDegrees(0, -20), IcrsPosition.ofDegrees(90, 89.5))) {
      List<PlacedStar> wide = faint.near(place, Angle.ofDegrees(2));
      assertThat(wide.size() / (4 * Math.PI)).isCloseTo(150, within(12.0));
      assertThat(wide)
          .allMatch(star -> star.magnitude() >= 9 && star.magnitude() <= 13)
          .containsAll(faint.near(place, Angle.ofDegrees(0.5)));
    }
  }

  @Test
  void aSwitchMustBeTrueOrFalse() {
    assertThatThrownBy(() -> with("mount.ra_reversed = 1"))
        .hasMessageContaining("mount.ra_reversed must be true or false");
  }
}

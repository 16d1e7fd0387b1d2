package org.aptscope.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.Events;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.drivers.apt.PdBoard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorTest {
  private static final Site SITE = Site.ofDegrees(51.44, 0.17, 40);
  // New Moon, two hours after the end of twilight.
  private static final Instant START = Instant.parse("2026-12-09T20:00:00Z");

  private final SimulatedClock clock = new SimulatedClock(START);
  private final List<PlacedStar> stars = new ArrayList<>();
  private Simulator simulator;
  private PdBoard board;

  private void open(String scenario, long seed) {
    simulator = new Simulator(Scenario.builtIn(scenario), seed, SITE, clock, () -> stars);
    board = new PdBoard(simulator.pd(), clock, new Events(clock));
    board.poll();
  }

  private void pass(double seconds) {
    for (double left = seconds; left > 0; left -= 0.25) {
      clock.sleep(Duration.ofNanos((long) (Math.min(left, 0.25) * 1e9)));
      board.poll();
    }
  }

  private void move(int west, int north, double speed) {
    board.moveTo(west, speed, north, speed);
    do {
      pass(0.25);
    } while (board.state().orElseThrow().first().moving()
        || board.state().orElseThrow().second().moving());
  }

  private void watchStar(double magnitude, int volts) {
    board.track(10.027, 0);
    stars.add(new PlacedStar("star", simulator.truth().pointing(), magnitude, 0, null));
    board.turnWheel(3);
    board.setVoltage(volts);
    pass(300);
  }

  private int count(double seconds) {
    board.openGate(1, (int) (seconds * 1000));
    pass(seconds + 0.01);
    return board.tally().count();
  }

  @Test
  void aSeventhMagnitudeStarGivesEightThousandCountsOnThreeHundredOfSky() {
    open("ideal", 1);
    watchStar(7, 950);
    double onStar = count(30) / 30.0;
    move(0, 60, 400);
    double sky = count(30) / 30.0;
    assertThat(sky).isCloseTo(305, within(15.0));
    // 20 degrees from the zenith, a further 0.064 airmasses take 1.5 %.
    assertThat(onStar - sky).isCloseTo(7880, within(80.0));
  }

  @Test
  void countsScatterByPhotonNoiseAndScintillation() {
    open("ideal", 2);
    watchStar(7, 950);
    double[] counts = IntStream.range(0, 300).mapToDouble(i -> count(1)).toArray();
    double mean = Arrays.stream(counts).average().orElseThrow();
    double scatter =
        Math.sqrt(Arrays.stream(counts).map(c -> (c - mean) * (c - mean)).average().orElseThrow());
    // Young's formula for 21.2 cm, 1 s and airmass 1.06 gives 0.92 %.
    assertThat(scatter).isCloseTo(Math.sqrt(mean + Math.pow(0.0092 * 7880, 2)), within(15.0));
  }

  @Test
  void halfTheLightIsLostAtThePinholesEdge() {
    open("ideal", 3);
    watchStar(7, 950);
    move(0, 20, 400);
    assertThat(count(10) / 10.0 - 305).isCloseTo(3940, within(700.0));
  }

  @Test
  void deadTimeLosesFourPercentOfASecondMagnitudeStar() {
    open("ideal", 4);
    watchStar(2, 950);
    assertThat(count(10) / 10.0 / 788_000).isCloseTo(1 / (1 + 788_000 * 50e-9), within(0.012));
  }

  @Test
  void belowThePlateauMostPulsesAreLost() {
    open("ideal", 5);
    watchStar(7, 650);
    assertThat(count(1)).isLessThan(800);
  }

  @Test
  void twinklingOverAMicrosecondDoesNotTripTheSupply() {
    open("clear", 6);
    watchStar(4, 950);
    for (int i = 0; i < 300; i++) {
      clock.sleep(Duration.ofNanos(1000));
      simulator.truth().now();
    }
    pass(1);
    assertThat(board.state().orElseThrow().tripped()).isFalse();
  }

  @Test
  void aVeryBrightStarTripsTheSupplyUntilItIsCleared() {
    open("ideal", 6);
    watchStar(0, 950);
    assertThat(board.state().orElseThrow().tripped()).isTrue();
    assertThat(simulator.truth().now().volts()).isZero();
    assertThatThrownBy(() -> board.setVoltage(900)).hasMessageContaining("TRIPPED");
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void theFirstPointingErrorIsSixtyToNinetyArcseconds(long seed) {
    open("clear", seed);
    assertThat(
            simulator.truth().now().pointing().separation(simulator.startPosition()).arcseconds())
        .isBetween(59.9, 90.1);
  }

  @Test
  void turningBackLosesTwelveStepsToBacklash() {
    open("clear", 1);
    ObservedPosition before = simulator.truth().now().pointing();
    move(0, -32, 400);
    assertThat(simulator.truth().now().pointing().separation(before).arcseconds())
        .isCloseTo(20 * 1.5, within(0.01));
  }

  @Test
  void stepsAboveTheTopSpeedAreLost() {
    open("slow-drive", 1);
    board.configureAxis(0, 800, 4800, -100_000, 100_000);
    move(4000, 0, 800);
    assertThat(board.state().orElseThrow().first().position()).isEqualTo(4000);
    assertThat(simulator.truth().now().lostSteps()).isGreaterThan(3500);
  }

  @Test
  void theHostMeasuresTheBoardsFastClock() {
    open("clear", 1);
    pass(120);
    assertThat(board.clockRate()).isCloseTo(1.002, within(5e-6));
  }

  @Test
  void aNoisyLineChangesNothingThatWasAsked() {
    open("ideal", 1);
    simulator.pd().noise(0.001);
    for (int i = 1; i <= 100; i++) {
      move(i * 10, -i, 400);
    }
    assertThat(board.state().orElseThrow().first().position()).isEqualTo(1000);
    assertThat(board.session()).isEqualTo(1);
  }

  @Test
  void theHostFindsTheBoardAgainAfterItsCableWasPulled() {
    open("ideal", 1);
    simulator.pd().plug(false);
    pass(2);
    assertThat(board.problem().orElseThrow()).contains("unplugged");
    simulator.pd().plug(true);
    pass(2);
    assertThat(board.problem()).isEmpty();
    assertThat(board.session()).isEqualTo(2);
  }

  @Test
  void aCloudyNightHasTwoSpellsOfOvercast() {
    open("cloudy", 1);
    Truth truth = simulator.truth();
    assertThat(truth.clearings())
        .hasSize(2)
        .allSatisfy(
            clearing -> {
              assertThat(truth.cloudMagnitudes(clearing.minusSeconds(20 * 60 + 45)))
                  .isGreaterThan(5);
              assertThat(truth.cloudMagnitudes(clearing)).isLessThan(0.7);
            });
  }

  @Test
  void anEclipseIsSymmetricAndAsDeepAsGiven() {
    PlacedStar star =
        new PlacedStar(
            "EA",
            IcrsPosition.ofDegrees(0, 0),
            6,
            0,
            new PlacedStar.Binary(100, 2, 1.5, 0.1, 0.2, 0.5));
    assertThat(star.magnitudeAt(104)).isCloseTo(7.5, within(1e-9));
    assertThat(star.magnitudeAt(105)).isCloseTo(6.1, within(1e-9));
    assertThat(star.magnitudeAt(104.05)).isCloseTo(star.magnitudeAt(103.95), within(1e-9));
    assertThat(star.magnitudeAt(104.21)).isEqualTo(6);
  }

  @Test
  void aScenarioFileChangesItsBaseAndNamesWhatIsWrong() {
    Scenario scenario = Scenario.parse("mine.toml", "base = 'ideal'\n[sky]\nextinction = 0.4");
    assertThat(scenario.get("sky.extinction")).isEqualTo(0.4);
    assertThat(scenario.get("mount.backlash_steps")).isZero();
    assertThatThrownBy(() -> Scenario.parse("mine.toml", "[sky]\nseing = 2"))
        .hasMessage("mine.toml: a scenario has no figure called sky.seing");
    assertThatThrownBy(() -> Scenario.parse("mine.toml", "[sky]\nseeing_arcsec = 0"))
        .hasMessageContaining("above 0");
  }

  @Test
  void theSecondaryOfAnEccentricOrbitComesAtItsOwnPhase() {
    PlacedStar.Binary binary = new PlacedStar.Binary(100, 2, 1.5, 0.4, 0.1, 0.7);
    assertThat(binary.dimming(105.4)).isCloseTo(0.4, within(1e-9));
    assertThat(binary.dimming(105)).isZero();
    assertThat(binary.dimming(104.6)).isZero();
  }

  @Test
  void aPlacedStarThatHasMovedSinceJ2000IsNotShownTwice() {
    IcrsPosition place = new StarCatalogue().find("tau Cet").orElseThrow().position();
    PlacedStar listed = new PlacedStar("mine", place, 3.5, 0.7, null);
    StarField field =
        new StarField(() -> List.of(listed), new FaintStars(Scenario.builtIn("ideal"), 1));
    assertThat(field.around(place, Instant.parse("2026-12-01T00:00:00Z")))
        .filteredOn(star -> star.magnitude() < 5)
        .containsExactly(listed);
  }
}

package org.aptscope.reduction.curve;

import static org.aptscope.reduction.MadeNight.DUSK;
import static org.aptscope.reduction.MadeNight.SITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.JulianDate;
import org.aptscope.astro.LightTime;
import org.aptscope.reduction.MadeNight;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.counts.Recorder;
import org.aptscope.reduction.counts.Round;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReducerTest {
  private static final LocalDate EVENING = LocalDate.of(2026, 12, 20);
  private final MadeNight night = new MadeNight();

  private static Calibration known(Quantity quantity, String filter, double value) {
    return new Calibration(EVENING, quantity, filter, value, 0, "", false);
  }

  private List<LightCurve> reduce(int rounds, Calibration... known) {
    return new Reducer(new Calibrations(List.of(known))).reduce(night.rounds(rounds));
  }

  private static void assertSteady(List<Point> points, double magnitude, double tolerance) {
    assertThat(points)
        .isNotEmpty()
        .allSatisfy(point -> assertThat(point.magnitude()).isCloseTo(magnitude, within(tolerance)));
  }

  @Test
  void aRisingSkyAndThickeningHazeAreInterpolatedAway() {
    night.sky = minute -> 300 + 100 * minute;
    night.cloud = minute -> 0.004 * minute;
    LightCurve curve = reduce(20).get(0);
    assertThat(curve.good()).hasSize(20);
    assertSteady(curve.points().subList(2, 20), 6.18, 0.0002);
  }

  @Test
  void timesAreTheMiddleOfTheVariablesCountingInAllThreeScales() {
    List<Point> points = reduce(150).get(0).points();
    assertThat((points.get(0).jd() - JulianDate.of(DUSK).days()) * 86400)
        .isCloseTo(23, within(0.001));
    LightTime light = new LightTime(SITE, MadeNight.VARIABLE.position());
    Point middle = points.get(75);
    assertThat(middle.hjd())
        .isCloseTo(light.hjd(new JulianDate(middle.jd())), within(0.03 / 86400));
    assertThat(middle.bjd())
        .isCloseTo(light.bjdTdb(new JulianDate(middle.jd())), within(0.03 / 86400));
  }

  @Test
  void deadTimeAndExtinctionAreTakenOut() {
    night.variable = ObservedStar.of("Bright", IcrsPosition.ofDegrees(42, 60), 3, 0);
    night.deadTime = 80e-9;
    night.extinction = 0.4;
    assertSteady(
        reduce(100, known(Quantity.DEAD_TIME, "", 80), known(Quantity.EXTINCTION, "V", 0.4))
            .get(0)
            .points(),
        3,
        0.0002);
    assertThat(reduce(1).get(0).points().get(0).magnitude()).isGreaterThan(3.02);
  }

  @Test
  void anExtendingCounterIsSolvedUntilItHasNoSolution() {
    double counted = 4e6 * Math.exp(-4e6 * 50e-9);
    assertThat(Coefficients.trueRate(counted, 50e-9, true)).isCloseTo(4e6, within(1e-3));
    assertThat(Coefficients.trueRate(8e6, 50e-9, true)).isNaN();
  }

  @Test
  void colourTermsUseTheMeasuredColourWhenTheNightHasBothBands() {
    night.variable = ObservedStar.of("Red", MadeNight.VARIABLE.position(), 6, 1.5);
    night.filters = List.of("B", "V");
    night.secondOrderInB = -0.03;
    night.transformation = 0.05;
    List<Round> rounds = night.rounds(10);
    Calibrations known =
        new Calibrations(
            List.of(
                known(Quantity.SECOND_ORDER, "B", -0.03),
                known(Quantity.TRANSFORMATION, "B", 0.05),
                known(Quantity.TRANSFORMATION, "V", 0.05)));
    List<LightCurve> curves =
        new Reducer(known)
            .stars(s -> s.name().equals("Red") ? ObservedStar.of("Red", s.position(), 6, 0) : s)
            .reduce(rounds);
    assertThat(curves).allMatch(LightCurve::transformed);
    assertSteady(curves.get(0).points(), 7.5, 0.003);
    assertSteady(curves.get(1).points(), 6, 0.001);
  }

  @Test
  void statedErrorsMatchTheScatterAndAClearNightLosesNothing() {
    night.noisy = true;
    night.fading = MadeNight.eclipseAt(200);
    LightCurve curve = reduce(160).get(0);
    assertThat(curve.good()).hasSize(160);
    double squares = 0;
    for (Point point : curve.points()) {
      double minute = (point.jd() - JulianDate.of(DUSK).days()) * 1440;
      squares +=
          Math.pow(
              (point.magnitude() - 6.18 - night.fading.applyAsDouble(minute)) / point.noise(), 2);
    }
    assertThat(Math.sqrt(squares / 160)).isBetween(0.8, 1.1);
  }

  @Test
  void roundsUnderPassingCloudAreFlaggedAndKept() {
    night.noisy = true;
    night.cloud = minute -> minute > 40 && minute < 70 ? 0.4 * Math.pow(Math.sin(minute), 2) : 0;
    LightCurve curve = reduce(45).get(0);
    assertThat(curve.points()).hasSize(45);
    assertThat(curve.good()).hasSizeBetween(29, 35);
    assertSteady(curve.good(), 6.18, 0.015);
  }

  @Test
  void aCheckStarThatDisagreesWithTheCatalogueIsAWarning() {
    LightCurve curve =
        new Reducer(Calibrations.NONE)
            .stars(
                s ->
                    s.equals(MadeNight.CHECK)
                        ? ObservedStar.of(s.name(), s.position(), 7.5, 0.24)
                        : s)
            .reduce(night.rounds(5))
            .get(0);
    assertThat(curve.warnings()).singleElement().asString().contains("0.220, but -0.110");
  }

  @Test
  void aFlagFromTheRunKeepsARoundOutUnlessItIsWaived() {
    List<Round> rounds =
        night.rounds(3).stream()
            .map(r -> new Round(SITE, r.readings(), Set.of("doubtful-time"), false))
            .toList();
    LightCurve flagged = new Reducer(Calibrations.NONE).reduce(rounds).get(0);
    assertThat(flagged.good()).isEmpty();
    assertSteady(flagged.points(), 6.18, 0.0002);
    assertThat(
            new Reducer(Calibrations.NONE)
                .keeping(List.of("doubtful-time"))
                .reduce(rounds)
                .get(0)
                .good())
        .hasSize(3);
  }

  @Test
  void anAavsoSequenceGivesOnePointARoundFromEitherFile(@TempDir Path home) {
    night.sequence = "SCVCVCVCKCS";
    Recorder recorder = new Recorder(new DataFolder(home), "RZ Cas", SITE, false);
    night.record(recorder, 3);
    for (Path file : List.of(recorder.rawFile(DUSK), recorder.measurementFile())) {
      List<Point> points = new Reducer(Calibrations.NONE).read(file).get(0).points();
      assertThat(points).extracting(Point::exposure).containsExactly(90.0, 90.0, 90.0);
      assertSteady(points, 6.18, 0.0002);
    }
  }

  @Test
  void nightsAreKeptApartEvenWhenRowsAreShuffledAndRepeated(@TempDir Path home) throws IOException {
    night.noisy = true;
    Recorder recorder = new Recorder(new DataFolder(home), "RZ Cas", SITE, false);
    night.now = DUSK.plus(Duration.ofMinutes(170));
    night.record(recorder, 8);
    night.now = DUSK.plus(Duration.ofDays(1));
    night.record(recorder, 5);
    Path file = recorder.measurementFile();
    List<LightCurve> curves = new Reducer(Calibrations.NONE).read(file);
    assertThat(curves).extracting(LightCurve::night).containsExactly(EVENING, EVENING.plusDays(1));
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    lines.add(lines.get(3));
    Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
    Files.write(file, lines);
    assertThat(new Reducer(Calibrations.NONE).read(file)).isEqualTo(curves);
  }

  @Test
  void aNightUsesItsOwnExtinctionTheNearestOfTheRestAndNothingSimulated() {
    Calibrations all =
        new Calibrations(
            List.of(
                known(Quantity.EXTINCTION, "V", 0.5),
                new Calibration(EVENING.plusDays(9), Quantity.EXTINCTION, "V", 0.2, 0, "", false),
                new Calibration(EVENING.plusDays(20), Quantity.EXTINCTION, "V", 0.3, 0, "", false),
                known(Quantity.DEAD_TIME, "", 10),
                known(Quantity.DEAD_TIME, "", 40),
                new Calibration(EVENING, Quantity.DEAD_TIME, "", 99, 0, "", true)));
    assertThat(all.on(EVENING, "V", false).extinction()).isEqualTo(0.5);
    assertThat(all.on(EVENING.minusDays(1), "V", false).extinction()).isEqualTo(0.3);
    assertThat(all.on(EVENING.minusYears(1), "B", false).deadTime())
        .isCloseTo(40e-9, within(1e-15));
  }
}

package org.aptscope.reduction.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.reduction.MadeNight;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.counts.Recorder;
import org.aptscope.reduction.curve.Calibration;
import org.aptscope.reduction.curve.Calibrations;
import org.aptscope.reduction.curve.Photometry;
import org.aptscope.reduction.curve.Quantity;
import org.aptscope.reduction.curve.Reducer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrationTest {
  @TempDir Path home;
  private final MadeNight night = new MadeNight();

  /** A field that is setting, from airmass 1.2 to 2 in three hours. */
  CalibrationTest() {
    night.noisy = true;
    night.variable = star("A", 0, 5, 0);
    night.comparison = star("B", 0.2, 6, 1.4);
    night.check = star("C", 0.4, 7, 0.6);
  }

  private static ObservedStar star(String name, double north, double v, double colour) {
    return ObservedStar.of(name, IcrsPosition.ofDegrees(20, 25 + north), v, colour);
  }

  private Standards observe(String run, int rounds, double catalogueError) {
    Recorder recorder = new Recorder(new DataFolder(home), run, MadeNight.SITE, false);
    for (int i = 0; i < rounds; i++) {
      night.record(recorder, 1);
      night.now = night.now.plus(Duration.ofMinutes(8));
    }
    List<Photometry> nights = new ArrayList<>();
    new Reducer(Calibrations.NONE).eachNight(recorder.measurementFile(), nights::add);
    return new Standards(nights.get(0), true, catalogueError);
  }

  private static void assertFinds(Calibration found, double truth, double largestError) {
    assertThat(found.error()).isBetween(largestError / 10, largestError);
    assertThat(found.value()).isCloseTo(truth, within(3 * found.error()));
  }

  @Test
  void extinctionComesFromStarsFollowedDownTheSky() {
    night.extinction = 0.31;
    assertFinds(Extinction.firstOrder(observe("run", 18, 0.01), "V"), 0.31, 0.004);
  }

  @Test
  void extinctionComesFromOneLookAtStandardsHighAndLow() {
    night.extinction = 0.18;
    night.comparison = ObservedStar.of("B", IcrsPosition.ofDegrees(45, 50), 6, 0);
    night.check = ObservedStar.of("C", IcrsPosition.ofDegrees(45, -15), 6, 0);
    assertFinds(Extinction.firstOrder(observe("run", 1, 0.01), "V"), 0.18, 0.02);
  }

  @Test
  void extinctionIsRefusedWithoutARangeOfAirmass() {
    Standards brief = observe("run", 3, 0.01);
    assertThatThrownBy(() -> Extinction.firstOrder(brief, "V")).hasMessageContaining("airmass");
  }

  @Test
  void secondOrderExtinctionComesFromARedAndABlueStar() {
    night.filters = List.of("B", "V");
    night.secondOrderInB = -0.04;
    Standards run = observe("run", 18, 0.01);
    assertFinds(Extinction.secondOrder(run, false), -0.04, 0.006);
    assertFinds(Extinction.secondOrder(run, true), -0.04, 0.006);
  }

  @Test
  void transformationComesFromStandardsOrFromAPair() {
    night.transformation = -0.05;
    assertFinds(Transformation.of(observe("three", 5, 0), "V"), -0.05, 0.003);
    night.sequence = "VCS";
    Calibration pair = Transformation.of(observe("pair", 5, 0.01), "V");
    assertFinds(pair, -0.05, 0.012);
    assertThat(pair.source()).isEqualTo("the pair A and B");
  }

  @Test
  void deadTimeComesFromTheCatalogueOrFromAMaskEvenWhenTheCatalogueIsWrong() {
    night.deadTime = 70e-9;
    night.variable = star("A", 0, 2.2, 0);
    Standards open = observe("open", 6, 0.01);
    assertFinds(new DeadTime(false).fromCatalogue(open), 70, 25);
    night.rateAtSeven /= 5;
    Standards masked = observe("masked", 6, 1);
    assertFinds(new DeadTime(false).fromMask(open, masked), 70, 10);
  }

  @Test
  void calibrationsAreKeptWithTheirDatesButNotIfImpossible() {
    Path file = home.resolve("calibrations.csv");
    LocalDate date = LocalDate.of(2026, 1, 2);
    List<Calibration> one =
        List.of(new Calibration(date, Quantity.SECOND_ORDER, "B", -0.03, 0.002, "a, b", true));
    Calibrations.store(file, one);
    List<Calibration> bad =
        List.of(new Calibration(date, Quantity.EXTINCTION, "B", -0.3, 0, "", true));
    assertThatThrownBy(() -> Calibrations.store(file, bad)).hasMessageContaining("cannot be");
    assertThat(Calibrations.read(file).all()).isEqualTo(one);
  }

  @Test
  void secondOrderExtinctionAllowsForTheNightsOwnHazeBetweenStarsFarApart() {
    night.filters = List.of("B", "V");
    night.secondOrderInB = -0.04;
    night.extinction = 0.5;
    night.comparison = star("B", -8, 6, 1.4);
    Standards run = observe("run", 18, 0.01);
    assertFinds(Extinction.secondOrder(run, true), -0.04, 0.006);
    assertThat(Extinction.secondOrder(run, false).value()).isNotCloseTo(-0.04, within(0.02));
  }
}

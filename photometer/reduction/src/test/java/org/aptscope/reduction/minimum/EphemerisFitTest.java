package org.aptscope.reduction.minimum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.aptscope.reduction.minimum.CountedMinimum.Basis;
import org.aptscope.reduction.minimum.Minima.Entry;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EphemerisFitTest {
  private static final Ephemeris RZ_CAS =
      Ephemeris.catalogued(2456529.766, 1.1952503).withDepths(new Ephemeris.Depths(1.54, 0.08));
  private static final Ephemeris OLD_W_UMA =
      Ephemeris.catalogued(2445765.7385, 0.33363749).withDepths(new Ephemeris.Depths(0.73, 0.68));
  private static final Ephemeris TRUE_W_UMA = Ephemeris.catalogued(2452500.196, 0.33363207);
  private static final double MINUTE = 1 / 1440.0;

  private static Entry at(double hjd) {
    return at(hjd, null, Double.NaN);
  }

  private static Entry at(double hjd, Minima.@Nullable Kind kind, double depth) {
    return new Entry(
        hjd, 0.0001, Double.NaN, "V", "", false, new Minima.Details(kind, depth, 0, "", "", true));
  }

  private static EphemerisFit fit(Ephemeris listed, Entry... minima) {
    return EphemerisFit.of(listed, List.of(minima));
  }

  @Test
  void aSecondaryAloneMendsACircularOrbit() {
    Ephemeris mended = fit(TRUE_W_UMA, at(TRUE_W_UMA.time(26000.5) + 0.02)).ephemeris();
    assertThat(mended.oMinusC(TRUE_W_UMA.time(26010) + 0.02)).isCloseTo(0, within(0.2 * MINUTE));
    assertThat(mended.uncertainty(TRUE_W_UMA.time(26010))).isLessThan(MINUTE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.48, 0.74, 0.85})
  void anEccentricSecondaryGetsItsOwnPhaseAndLeavesThePrimaryAlone(double phase) {
    Ephemeris listed = Ephemeris.catalogued(2460000.5, 7.6407613);
    EphemerisFit fit =
        fit(
            listed,
            at(listed.time(100) + 0.003),
            at(listed.time(103 + phase) + 0.003),
            at(listed.time(150 + phase) + 0.003));
    assertThat(fit.minima()).extracting(CountedMinimum::cycle).containsExactly(100.0, 103.5, 150.5);
    assertThat(fit.ephemeris().secondary().phase()).isCloseTo(phase, within(1e-4));
    assertThat(fit.ephemeris().oMinusC(listed.time(160) + 0.003)).isCloseTo(0, within(MINUTE));
    assertThat(fit.ephemeris().oMinusC(listed.time(160 + phase) + 0.003))
        .isCloseTo(0, within(MINUTE));
  }

  @Test
  void aSecondaryOfALongPeriodSaysLittleOfThePrimary() {
    Ephemeris listed = Ephemeris.catalogued(2442212.7651, 7.6407613);
    Ephemeris refitted = fit(listed, at(listed.time(2500.74))).ephemeris();
    double next = listed.time(2501);
    assertThat(Math.abs(refitted.oMinusC(next))).isLessThan(refitted.uncertainty(next));
    assertThat(refitted.uncertainty(next)).isGreaterThan(60 * MINUTE);
    assertThat(refitted.secondaryUncertainty(next)).isLessThan(2 * MINUTE);
  }

  @Test
  void aCountInDoubtIsSaidToBeSoAndStillGivesThePresentPeriod() {
    EphemerisFit fit =
        fit(OLD_W_UMA, at(2461285.39567), at(2461345.44944), at(2461385.48529), at(2461385.65210));
    assertThat(fit.minima()).extracting(CountedMinimum::basis).containsOnly(Basis.DOUBTFUL);
    assertThat(fit.warnings()).hasSize(1);
    assertThat(fit.ephemeris().period())
        .isCloseTo(0.33363207, within(2 * fit.ephemeris().periodError()));
  }

  @Test
  void theDeeperOfTwoEclipsesIsThePrimary() {
    EphemerisFit fit =
        fit(
            OLD_W_UMA,
            at(2461285.39567),
            at(2461385.48529, null, 0.72),
            at(2461385.65210, null, 0.66));
    assertThat(fit.minima())
        .extracting(CountedMinimum::isPrimary)
        .containsExactly(true, true, false);
    assertThat(fit.minima().get(0).basis()).isEqualTo(Basis.DEPTH);
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.ephemeris().next(2461395.4))
        .isCloseTo(TRUE_W_UMA.next(2461395.4), within(MINUTE));
  }

  @Test
  void anEclipseSeenInPartProvesNothing() {
    EphemerisFit fit = fit(OLD_W_UMA, at(2461385.48529, null, 0.3), at(2461385.65210, null, 0.66));
    assertThat(fit.minima()).extracting(CountedMinimum::basis).containsOnly(Basis.DOUBTFUL);
  }

  @Test
  void oneStatedKindSettlesItsNeighbours() {
    EphemerisFit fit =
        fit(OLD_W_UMA, at(2461285.39567), at(2461385.65210, Minima.Kind.SECONDARY, Double.NaN));
    assertThat(fit.minima()).extracting(CountedMinimum::isPrimary).containsExactly(true, false);
    assertThat(fit.warnings()).isEmpty();
  }

  @Test
  void aDeepEclipseWhereAShallowOneWasDueIsAPrimary() {
    double seen = RZ_CAS.time(4000.45);
    Ephemeris mended = fit(RZ_CAS, at(seen, null, 1.4)).ephemeris();
    assertThat(mended.next(seen + 1)).isCloseTo(seen + 1.1952503, within(MINUTE));
  }

  @Test
  void anOMinusCOfSeveralCyclesIsFollowedOnBothSidesOfTheEpoch() {
    DoubleUnaryOperator truth = cycle -> TRUE_W_UMA.time(cycle) + 1e-9 * cycle * cycle;
    List<Double> cycles = IntStream.rangeClosed(-50, 50).mapToObj(i -> 500.5 * i).toList();
    EphemerisFit fit =
        EphemerisFit.of(
            TRUE_W_UMA, cycles.stream().map(cycle -> at(truth.applyAsDouble(cycle))).toList());
    assertThat(fit.minima()).extracting(CountedMinimum::cycle).isEqualTo(cycles);
    assertThat(fit.periodChanging()).isTrue();
    assertThat(fit.ephemeris().oMinusC(truth.applyAsDouble(25200))).isCloseTo(0, within(MINUTE));
    assertThat(fit.epochCycle()).isEqualTo(25025);
  }

  @Test
  void aMisprintIsLeftOutAndNamed() {
    List<Entry> minima =
        IntStream.range(0, 12)
            .mapToObj(i -> at(RZ_CAS.time(3000 + 80 * i) + (i == 9 ? 0.11 : 0.01)))
            .toList();
    EphemerisFit fit = EphemerisFit.of(RZ_CAS, minima);
    assertThat(fit.leftOut()).extracting(CountedMinimum::entry).containsExactly(minima.get(9));
    assertThat(fit.ephemeris().oMinusC(RZ_CAS.time(4000) + 0.01))
        .isCloseTo(0, within(0.5 * MINUTE));
  }

  @Test
  void oldMinimaDoNotSpoilFreshElements() {
    Ephemeris fresh = new Ephemeris(2461000.5, 1.2, 0.0003, 1e-6);
    List<Entry> old =
        IntStream.range(0, 10)
            .mapToObj(i -> at(fresh.time(-9000 + 200 * i) + 0.05 + 0.002 * i))
            .toList();
    assertThat(fresh.refit(old).oMinusC(fresh.time(300))).isCloseTo(0, within(2 * MINUTE));
  }

  /**
   * Twenty years of two minima a year, whose errors may be understated, and a prediction half a
   * year on.
   */
  @ParameterizedTest
  @CsvSource({"0, 1, 0.5", "0, 8, 2", "2e-6, 1, 1.5", "1e-5, 1, 4"})
  void predictionsAreCloseAndTheirUncertaintyIsNotTooSmall(
      double wander, double understated, double rmsMinutes) {
    Random random = new Random(1);
    int trials = 100;
    int covered = 0;
    double squares = 0;
    for (int trial = 0; trial < trials; trial++) {
      double period = RZ_CAS.period() * (1 + 3e-6 * random.nextGaussian());
      double time = RZ_CAS.epoch();
      List<Entry> minima = new ArrayList<>();
      for (int i = 0; i < 40; i++) {
        minima.add(at(time + 0.0001 * understated * random.nextGaussian()));
        period *= 1 + wander * Math.sqrt(0.5) * random.nextGaussian();
        time += 150 * period;
      }
      Ephemeris refitted = RZ_CAS.refit(minima);
      squares += Math.pow(refitted.oMinusC(time) / MINUTE, 2);
      covered += Math.abs(refitted.oMinusC(time)) < 2 * refitted.uncertainty(time) ? 1 : 0;
    }

    assertThat(Math.sqrt(squares / trials)).isLessThan(rmsMinutes);
    assertThat(covered).isGreaterThan(75);
  }

  @Test
  void aSecondaryThatIsFarTooDeepIsWarnedOf() {
    double time = RZ_CAS.time(1000.5);
    assertThat(fit(RZ_CAS, at(time, null, 0.7)).warnings())
        .singleElement()
        .asString()
        .contains("far deeper");
    assertThat(fit(RZ_CAS, at(time, null, 0.15)).warnings()).isEmpty();
  }
}

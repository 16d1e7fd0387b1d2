package org.aptscope.reduction.minimum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.aptscope.astro.JulianDate;
import org.aptscope.reduction.MadeNight;
import org.aptscope.reduction.curve.Calibrations;
import org.aptscope.reduction.curve.Reducer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinimumTest {
  private final Random random = new Random(7);

  private static double[] every(double step, double from, double to) {
    return IntStream.rangeClosed(0, (int) ((to - from) / step))
        .mapToDouble(i -> from + i * step)
        .toArray();
  }

  private Trace trace(double[] times, DoubleUnaryOperator light, double noise) {
    double[] ones = new double[times.length];
    Arrays.fill(ones, 1);
    double[] values =
        Arrays.stream(times)
            .map(t -> light.applyAsDouble(t) + noise * random.nextGaussian())
            .toArray();
    return new Trace(times, values, ones).ordered();
  }

  private static Timing time(Trace trace) {
    List<Timing> timed = new EclipseTimer(trace, PointErrors.UNKNOWN, false).time(List::of).timed();
    assertThat(timed).hasSize(1);
    return timed.get(0);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "even, 3, 0, 0, 0.005",
    "uneven, 3, 1, 0, 0.005",
    "at random, 3, 30, 0, 0.005",
    "cloud on one branch, 3, 0.5, 190, 0.005",
    "cloud at the bottom, 3, 0.5, 150, 0.005",
    "dense and noisy, 0.3, 0, 0, 0.08",
    "sparse, 10, 0, 0, 0.02",
    "total, 3, 0.5, 0, 0.005"
  })
  void theErrorCoversTheTruthTwoTimesInThree(
      String kind, double step, double jitter, double gap, double noise) {
    int covered = 0;
    int formally = 0;
    for (int i = 0; i < 300; i++) {
      double middle = 140 + 20 * random.nextDouble();
      double[] times =
          Arrays.stream(every(step, 0, 400))
              .map(t -> t + jitter * (2 * random.nextDouble() - 1))
              .filter(t -> Math.abs(t - gap) > 15)
              .toArray();
      DoubleUnaryOperator light =
          MadeNight.eclipseAt(middle)
              .andThen(m -> kind.equals("total") ? 0.6 * Math.tanh(m / 0.3) : m);
      Timing timing = time(trace(times, light, noise));
      assertThat(timing.time()).isCloseTo(middle, within(5 * timing.error()));
      covered += Math.abs(timing.time() - middle) < timing.error() ? 1 : 0;
      formally += Math.abs(timing.time() - middle) < timing.formalError() ? 1 : 0;
    }

    assertThat(formally / 3.0).isBetween(60.0, 76.0);
    assertThat(covered / 3.0).isBetween(60.0, 85.0);
  }

  @Test
  void theErrorIsDeegsForAKnownNoise() {
    // For a slope of 1, S = Z (2 dT)^2 with Z = 19 pairs, so a = 76.
    Trace vee = trace(every(1, -20, 20), t -> -Math.abs(t), 0);
    Timing timing = new EclipseTimer(vee, PointErrors.EXACT, false).time(List::of).deepest();
    assertThat(timing.time()).isCloseTo(0, within(1e-9));
    assertThat(timing.formalError()).isCloseTo(Math.sqrt(2.0 / 76), within(1e-9));
  }

  @Test
  void oneBranchAloneIsRefusedAndSoIsAQuietNight() {
    for (int i = 0; i < 100; i++) {
      double middle = i % 2 == 0 ? 300 + i : -i;
      Trace branch = trace(every(3, 0, 300), MadeNight.eclipseAt(middle), 0.005);
      Trace quiet = trace(every(3, 0, 300), t -> 0, 0.005);
      assertThatThrownBy(() -> time(branch))
          .isInstanceOf(NoMinimum.class)
          .hasMessageContaining("one branch");
      assertThatThrownBy(() -> time(quiet))
          .isInstanceOf(NoMinimum.class)
          .hasMessageContaining("no eclipse");
    }
  }

  @Test
  void aStrayPointNeitherPassesForTheEclipseNorMovesIt() {
    Trace trace = trace(every(3, 0, 500), MadeNight.eclipseAt(200), 0.004);
    trace.depth[10] += 3;
    trace.depth[58] += 0.2;
    assertThat(time(trace).time()).isCloseTo(200, within(0.1));
  }

  @Test
  void theErrorFromCountsCoversTheTruthTwoTimesInThree() {
    MadeNight night = new MadeNight();
    night.noisy = true;
    night.sky = minute -> 500;
    night.sequence = "KCVS";
    int nights = 1000;
    int covered = 0;
    for (int i = 0; i < nights; i++) {
      double middle = 80 + 20 * random.nextDouble();
      night.now = MadeNight.DUSK;
      night.fading = MadeNight.eclipseAt(middle);
      Minimum minimum = Minimum.of(new Reducer(Calibrations.NONE).reduce(night.rounds(72)).get(0));
      double miss = minimum.timing().time() - JulianDate.of(MadeNight.DUSK).days() - middle / 1440;
      covered += Math.abs(miss) <= minimum.error() ? 1 : 0;
    }

    assertThat(100.0 * covered / nights).isBetween(60.0, 80.0);
  }

  @Test
  void countsGiveTheMinimumInAllThreeScales() {
    MadeNight night = new MadeNight();
    night.noisy = true;
    night.fading = MadeNight.eclipseAt(130.7);
    Minimum minimum = Minimum.of(new Reducer(Calibrations.NONE).reduce(night.rounds(130)).get(0));
    double truth = JulianDate.of(MadeNight.DUSK).days() + 130.7 / 1440;
    assertThat(minimum.error() * 86400).isLessThan(5);
    assertThat(minimum.timing().time()).isCloseTo(truth, within(3 * minimum.error()));
    assertThat((minimum.hjd() - truth) * 1440).isBetween(4.0, 5.5);
    assertThat((minimum.bjd() - minimum.hjd()) * 86400).isCloseTo(69.2, within(5.0));
  }

  private static Timings timeAll(Trace trace) {
    return new EclipseTimer(trace, PointErrors.UNKNOWN, false).time(List::of);
  }

  /** A detached binary of 2,000 minutes, with its primary at minute 500. */
  private static DoubleUnaryOperator binary(double secondaryPhase, double secondaryShare) {
    return minute ->
        MadeNight.eclipseAt(0).applyAsDouble(Math.IEEEremainder(minute - 500, 2000))
            + secondaryShare
                * MadeNight.eclipseAt(0)
                    .applyAsDouble(Math.IEEEremainder(minute - 500 - 2000 * secondaryPhase, 2000));
  }

  @ParameterizedTest(name = "at phase {0}, {1} as deep")
  @CsvSource({"0.5, 0.04", "0.5, 0.9", "0.7, 0.5", "0.3, 0.04"})
  void aLongCurveGivesEveryPrimaryAndSecondary(double phase, double share) {
    double[] times =
        Arrays.stream(every(3, 0, 20_200)).filter(t -> t < 8200 || t > 12_200).toArray();
    List<Timing> timed = timeAll(trace(times, binary(phase, share), 0.002)).timed();
    assertThat(timed).hasSize(16);
    for (int i = 0; i < timed.size(); i++) {
      double truth = 500 + 2000 * (Math.floorDiv(i, 2) + (i < 8 ? 0 : 2) + i % 2 * phase);
      assertThat(timed.get(i).time()).isCloseTo(truth, within(5 * timed.get(i).error()));
      assertThat(timed.get(i).kind())
          .isEqualTo(i % 2 == 0 ? Timing.Kind.PRIMARY : Timing.Kind.SECONDARY);
    }
  }

  @Test
  void eclipsesThatAreAlikeAreNotLabelled() {
    assertThat(timeAll(trace(every(3, 0, 8000), binary(0.5, 1), 0.002)).timed())
        .hasSize(8)
        .allMatch(timing -> timing.kind() == Timing.Kind.UNKNOWN);
  }

  @Test
  void aFallAndARiseOfDifferentEclipsesGiveNoTime() {
    double[] times = Arrays.stream(every(3, 0, 3000)).filter(t -> t < 490 || t > 2510).toArray();
    assertThatThrownBy(() -> timeAll(trace(times, binary(0.5, 0), 0.004)))
        .isInstanceOfSatisfying(
            NoMinimum.class,
            none -> assertThat(none.reason()).isEqualTo(NoMinimum.Reason.ONE_BRANCH));
  }

  @Test
  void aKnownShapeNeverGivesATimeBeyondTheData() {
    Timings timings = timeAll(trace(every(3, 0, 2490), binary(0.5, 0), 0.004));
    assertThat(timings.timed()).hasSize(1);
    assertThat(timings.untimed())
        .extracting(Timings.Untimed::reason)
        .containsExactly(NoMinimum.Reason.ONE_BRANCH);
  }

  @Test
  void aMinimumInAGapIsMarked() {
    double[] times = Arrays.stream(every(3, 0, 400)).filter(t -> Math.abs(t - 200) > 15).toArray();
    assertThat(time(trace(times, MadeNight.eclipseAt(200), 0.004)).caveats())
        .contains(Timing.Caveat.GAP);
  }

  @Test
  void aLongGapAtTheBottomIsBridgedOnlyByAKnownShape() {
    List<EclipseShape> known =
        new EclipseTimer(
                trace(every(3, 0, 400), MadeNight.eclipseAt(200), 0.004),
                PointErrors.UNKNOWN,
                false)
            .shapes();
    double[] times = Arrays.stream(every(3, 0, 400)).filter(t -> t < 180 || t > 230).toArray();
    double squares = 0;
    for (int i = 0; i < 40; i++) {
      Trace cut = trace(times, MadeNight.eclipseAt(200), 0.01);
      assertThatThrownBy(() -> time(cut))
          .isInstanceOfSatisfying(
              NoMinimum.class, none -> assertThat(none.reason()).isEqualTo(NoMinimum.Reason.GAP));
      Timing timing = new EclipseTimer(cut, PointErrors.UNKNOWN, false).time(() -> known).deepest();
      assertThat(timing.caveats()).contains(Timing.Caveat.GAP);
      squares += Math.pow((timing.time() - 200) / timing.error(), 2);
    }
    assertThat(Math.sqrt(squares / 40)).isBetween(0.4, 1.4);
  }

  @Test
  void aDriftIsWarnedOfAndCoveredByTheError() {
    for (int i = 0; i < 20; i++) {
      DoubleUnaryOperator light = t -> MadeNight.eclipseAt(200).applyAsDouble(t) + 0.01 * t / 60;
      Timing timing = time(trace(every(2, 0, 400), light, 0.004));
      assertThat(timing.caveats()).containsExactly(Timing.Caveat.SLOPE);
      assertThat(timing.time()).isCloseTo(200, within(2 * timing.error()));
    }
  }
}

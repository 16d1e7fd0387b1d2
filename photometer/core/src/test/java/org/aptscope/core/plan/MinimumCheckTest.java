package org.aptscope.core.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.reduction.curvefile.CurveSeries;
import org.aptscope.reduction.curvefile.CurveUnit;
import org.aptscope.reduction.minimum.CurveTimer;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.reduction.minimum.Minimum;
import org.aptscope.reduction.minimum.NoMinimum;
import org.aptscope.reduction.minimum.Timing;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinimumCheckTest {
  private static final double EPOCH = 2456529.766;
  private static final double PERIOD = 1.1952503;
  private static final int CYCLE = 4000;

  @TempDir Path folder;

  private Programme rzCas() {
    return new Programmes(new Home(folder)).get("RZ Cas");
  }

  private static Minimum dip(double phase, double depth, double hoursSeen) {
    double hjd = EPOCH + (CYCLE + phase) * PERIOD;
    double half = hoursSeen / 48;
    return new Minimum(
        "RZ Cas",
        "V",
        new Timing(
            hjd,
            1e-4,
            1e-4,
            40,
            hjd - half,
            hjd + half,
            0.004,
            depth,
            Timing.Kind.UNKNOWN,
            Timing.Method.FOLDING,
            Set.of()),
        hjd,
        hjd,
        false);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1.5, 4, false,",
    "0, 0.2, 1, false,",
    "0.5, 0.08, 4, false,",
    "0.1, 1.5, 4, false,",
    "0.005, 1.5, 4, true,",
    "0.1, 1.5, 4, true, WRONG_PHASE",
    "0.25, 0.03, 4, false, WRONG_PHASE",
    "0, 0.2, 4, false, TOO_SHALLOW",
    "0, 0.03, 1, false, TOO_SHALLOW",
    "0.1, 0.06, 1, false, TOO_SHALLOW",
    "0.5, 0.03, 4, true, TOO_SHALLOW",
    "0.5, 1.5, 4, true, TOO_DEEP"
  })
  void aDipMustHaveTheProgrammesPhaseAndDepth(
      double phase,
      double depth,
      double hoursSeen,
      boolean timedBefore,
      MinimumCheck.@Nullable Mismatch mismatch) {
    List<Minima.Entry> earlier =
        timedBefore
            ? List.of(
                new Minima.Entry(
                    EPOCH + (CYCLE - 10) * PERIOD, 1e-4, Double.NaN, "V", "aptscope", false))
            : List.of();
    assertThat(
            new MinimumCheck(rzCas(), earlier)
                .doubt(dip(phase, depth, hoursSeen), List.of())
                .map(MinimumCheck.Doubt::mismatch))
        .isEqualTo(Optional.ofNullable(mismatch));
  }

  @ParameterizedTest
  @CsvSource({"0, TOO_SHALLOW", "1.3,"})
  void aNarrowDipMustBeTheBottomOfAnEclipse(
      double furtherRise, MinimumCheck.@Nullable Mismatch mismatch) {
    Minimum dip = dip(0, 0.2, 1);
    List<MinimumCheck.Sample> curve = new ArrayList<>();
    for (int minute = -120; minute <= 120; minute += 2) {
      double rise =
          0.2 * Math.min(1, Math.abs(minute) / 30.0)
              + furtherRise * Math.max(0, Math.abs(minute) - 30) / 90;
      curve.add(new MinimumCheck.Sample(dip.hjd() + minute / 1440.0, -rise));
    }
    assertThat(
            new MinimumCheck(rzCas(), List.of())
                .doubt(dip, curve)
                .map(MinimumCheck.Doubt::mismatch))
        .isEqualTo(Optional.ofNullable(mismatch));
  }

  @Test
  void aMinimumThatTheObserverHasSavedCounts() {
    Minimum dip = dip(0.25, 0.03, 4);
    List<Minima.Entry> saved =
        List.of(new Minima.Entry(dip.hjd(), 1e-4, Double.NaN, "V", "aptscope", false));
    assertThat(new MinimumCheck(rzCas(), saved).doubt(dip, List.of())).isEmpty();
  }

  @Test
  void withNoElementsNothingVouchesForADip() {
    assertThat(
            new MinimumCheck(rzCas().withEclipses(null), List.of())
                .doubt(dip(0, 1.5, 4), List.of())
                .map(MinimumCheck.Doubt::mismatch))
        .contains(MinimumCheck.Mismatch.NO_ELEMENTS);
  }

  @Test
  void noDipOfAConstantStarInRedNoisePassesEvenAtThePredictedTime() {
    Random random = new Random(1);
    MinimumCheck check = new MinimumCheck(rzCas(), List.of());
    List<Timing> dips = new ArrayList<>();
    for (int night = 0; night < 600; night++) {
      CurveSeries series = new CurveSeries(new CurveSeries.Label("RZ Cas", "V", ""));
      double wander = 0;
      for (int minute = -120; minute <= 120; minute += 2) {
        wander = 0.9 * wander + 0.002 * random.nextGaussian();
        series.add(
            EPOCH + (CYCLE + 0.5) * PERIOD + minute / 1440.0,
            wander + 0.004 * random.nextGaussian(),
            0);
      }
      dips.addAll(timed(series));
    }
    assertThat(dips)
        .isNotEmpty()
        .allSatisfy(
            dip ->
                assertThat(
                        check.doubt(
                            new Minimum("RZ Cas", "V", dip, dip.time(), dip.time(), false),
                            List.of()))
                    .isPresent());
  }

  private static List<Timing> timed(CurveSeries series) {
    try {
      return new CurveTimer(series).time(CurveUnit.MAGNITUDES, OptionalDouble.empty()).timed();
    } catch (NoMinimum none) {
      return List.of();
    }
  }
}

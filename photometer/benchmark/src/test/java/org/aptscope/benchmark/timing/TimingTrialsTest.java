package org.aptscope.benchmark.timing;

import static org.assertj.core.api.Assertions.assertThat;

import org.aptscope.reduction.minimum.Timing;
import org.junit.jupiter.api.Test;

/** Small versions of {@code benchmark timing}, with limits that any seed meets. */
class TimingTrialsTest {
  @Test
  void nightsOfAContactBinaryGiveEveryCoveredEclipseAndNoOther() {
    ContactTrials trials = new ContactTrials(40, 1);
    assertThat(trials.covered()).isGreaterThan(60);
    assertThat(trials.missed()).isZero();
    assertThat(trials.falseMinima()).isZero();
  }

  @Test
  void theErrorCoversCorrelatedNoiseAndDriftWhereTheFormalOneDoesNot() {
    ErrorTrials trials = new ErrorTrials(600, CurveNoise.RED, ErrorTrials.Coverage.WHOLE, 1);
    assertThat(trials.timedPercent()).isEqualTo(100);
    assertThat(trials.coveredPercent(Timing::error)).isBetween(55.0, 85.0);
    assertThat(trials.coveredPercent(Timing::formalError)).isLessThan(30);
  }

  @Test
  void independentNoiseAloneDoesNotInflateTheError() {
    ErrorTrials trials = new ErrorTrials(300, CurveNoise.WHITE, ErrorTrials.Coverage.WHOLE, 1);
    assertThat(trials.statedSeconds() / trials.trueSeconds()).isBetween(0.8, 1.5);
    assertThat(trials.warnedPercent()).isLessThan(3);
  }
}

package org.aptscope.reduction.minimum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.reduction.counts.DataFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EphemerisTest {
  private static final Ephemeris CATALOGUE = Ephemeris.catalogued(2456529.766, 1.1952503);

  private static Minima.Entry at(double hjd, boolean simulated) {
    return new Minima.Entry(hjd, 0.0001, Double.NaN, "V", "aptscope", simulated);
  }

  @Test
  void oneMinimumMendsAStalePrediction() {
    double seen = CATALOGUE.time(4000) + 0.02;
    Ephemeris mended = CATALOGUE.refit(List.of(at(seen, false)));
    assertThat(mended.next(seen + 11)).isCloseTo(seen + 10 * 1.1952503, within(0.0001));
    assertThat(CATALOGUE.uncertainty(seen + 11) * 1440).isGreaterThan(30);
    assertThat(mended.uncertainty(seen + 11) * 1440).isLessThan(0.5);
  }

  @Test
  void severalSeasonsGiveThePresentPeriod() {
    Ephemeris now = new Ephemeris(CATALOGUE.time(4000) + 0.02, 1.195258, 0, 0);
    List<Minima.Entry> seen =
        Stream.of(0, 5, 300, 310, 600, 900).map(cycle -> at(now.time(cycle), false)).toList();
    Ephemeris refitted = CATALOGUE.refit(seen);
    assertThat(refitted.period()).isCloseTo(1.195258, within(2 * refitted.periodError()));
    assertThat(refitted.periodError()).isLessThan(3e-7);

    assertThat(CATALOGUE.oMinusC(CATALOGUE.time(10.5) + 0.05)).isCloseTo(0.05, within(1e-8));
  }

  @Test
  void aSecondReductionReplacesTheFirstAndSimulatedMinimaNeverCountAsReal(@TempDir Path home) {
    Minima real = new Minima(new DataFolder(home), "RZ Cas", false);
    real.add(at(2461395.4, false));
    real.add(at(2461395.4002, false));
    real.add(at(2461396.6, true));
    assertThat(real.all()).containsExactly(at(2461395.4002, false));
    assertThat(new Minima(new DataFolder(home), "RZ Cas", true).all()).hasSize(2);
  }
}

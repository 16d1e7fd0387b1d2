package org.aptscope.app.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real runs on the simulator, reduced by the commands and judged by the scenario's figures. */
class SimulatedResultsTest {
  private static final int NIGHTS = 3;

  @TempDir Path folder;

  @Test
  void aSettingFieldGivesTheSimulatorsExtinction() throws IOException {
    List<SimulatedNights.Result> nights = new ArrayList<>();
    for (int seed = 1; seed <= NIGHTS; seed++) {
      nights.add(new SimulatedNights(folder).extinction(seed));
    }

    assertUnbiased(nights, 0.01);
  }

  @Test
  void aBrightStarWithAndWithoutAMaskGivesTheSimulatorsDeadTime() throws IOException {
    List<List<SimulatedNights.Result>> nights = new ArrayList<>();
    for (int seed = 1; seed <= NIGHTS; seed++) {
      nights.add(new SimulatedNights(folder).deadTime(seed));
    }

    assertUnbiased(nights.stream().map(both -> both.get(0)).toList(), 30);
    assertUnbiased(nights.stream().map(both -> both.get(1)).toList(), 30);
  }

  /** Any change of timing draws new noise, and one night in twenty is two errors out by chance. */
  private static void assertUnbiased(List<SimulatedNights.Result> nights, double largestError) {
    assertThat(nights).allMatch(night -> night.error() < largestError);
    double meanMissInErrors =
        nights.stream().mapToDouble(night -> night.miss() / night.error()).average().orElseThrow();
    assertThat(meanMissInErrors).isCloseTo(0, within(3 / Math.sqrt(nights.size())));
  }
}

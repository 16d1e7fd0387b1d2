package org.aptscope.app.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real runs on the simulator, reduced by the commands and judged by the scenario's figures. */
class SimulatedResultsTest {
  @TempDir Path folder;

  @Test
  void aSettingFieldGivesTheSimulatorsExtinction() throws IOException {
    SimulatedNights.Result found = new SimulatedNights(folder).extinction(1);
    assertThat(found.error()).isLessThan(0.01);
    assertThat(found.miss()).isCloseTo(0, within(2 * found.error()));
  }

  @Test
  void aBrightStarWithAndWithoutAMaskGivesTheSimulatorsDeadTime() throws IOException {
    for (SimulatedNights.Result found : new SimulatedNights(folder).deadTime(1)) {
      assertThat(found.error()).isLessThan(30);
      assertThat(found.miss()).isCloseTo(0, within(2 * found.error()));
    }
  }
}

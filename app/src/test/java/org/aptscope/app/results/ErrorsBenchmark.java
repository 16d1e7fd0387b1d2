package org.aptscope.app.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.aptscope.app.results.SimulatedNights.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Holds stated errors against the simulator's truth. It runs only when it is named. */
@Timeout(value = 1, unit = TimeUnit.HOURS)
class ErrorsBenchmark {
  private static final int ECLIPSES = 100;
  private static final int CALIBRATIONS = 20;

  @TempDir Path folder;

  @Test
  void theErrorOfAMinimumCoversTheTruthTwoTimesInThree() throws IOException {
    List<Result> results = new ArrayList<>();
    for (int seed = 1; seed <= ECLIPSES; seed++) {
      results.add(
          new SimulatedNights(folder).minimum(seed, -20 + 40.0 * (seed - 1) / (ECLIPSES - 1)));
    }
    assertThat(percentCovered("minimum, s", results)).isBetween(55.0, 85.0);
    assertThat(results).allMatch(result -> Math.abs(result.miss()) < 30);
  }

  @Test
  void calibrationsRecoverTheSimulatorsFigures() throws IOException {
    List<Result> extinctions = new ArrayList<>();
    List<List<Result>> deadTimes = new ArrayList<>();
    for (int seed = 1; seed <= CALIBRATIONS; seed++) {
      extinctions.add(new SimulatedNights(folder).extinction(seed));
      deadTimes.add(new SimulatedNights(folder).deadTime(seed));
    }
    List<Double> covered =
        List.of(
            percentCovered("extinction", extinctions),
            percentCovered(
                "dead time by catalogue, ns", deadTimes.stream().map(both -> both.get(0)).toList()),
            percentCovered(
                "dead time by mask, ns", deadTimes.stream().map(both -> both.get(1)).toList()));
    assertThat(covered).allMatch(percent -> percent >= 50);
  }

  private static double percentCovered(String what, List<Result> results) {
    double covered =
        100.0
            * results.stream().filter(r -> Math.abs(r.miss()) <= r.error()).count()
            / results.size();
    System.out.printf(
        Locale.ROOT,
        "%s: stated error %.3g; miss %.3g mean, %.3g rms, %.3g worst; covered %.0f %%%n",
        what,
        results.stream().mapToDouble(Result::error).average().orElseThrow(),
        results.stream().mapToDouble(Result::miss).average().orElseThrow(),
        Math.sqrt(results.stream().mapToDouble(r -> r.miss() * r.miss()).average().orElseThrow()),
        results.stream().mapToDouble(r -> Math.abs(r.miss())).max().orElseThrow(),
        covered);
    return covered;
  }
}

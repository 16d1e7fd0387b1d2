package org.aptscope.benchmark;

import java.util.Optional;
import java.util.stream.Stream;
import org.aptscope.testbed.night.Statistics;

/** Several nights' figures together. */
final class NightTotals {
  Statistics acquisitions = Statistics.EMPTY;
  Statistics misses = Statistics.EMPTY;
  Statistics errors = Statistics.EMPTY;
  Statistics stated = Statistics.EMPTY;
  Statistics biases = Statistics.EMPTY;
  double points;
  int lost;

  /** Empty stands for a night on which nothing was measured. */
  void add(Optional<BenchmarkNight> observed) {
    observed.ifPresentOrElse(this::add, () -> lost++);
  }

  private void add(BenchmarkNight night) {
    acquisitions = acquisitions.and(night.run().acquisitionSeconds());
    misses = misses.and(night.run().missArcseconds());
    errors = errors.and(night.residuals().errors());
    stated = stated.and(night.residuals().stated());
    biases =
        biases.and(
            new Statistics(Stream.of(night.residuals().bias()).filter(Double::isFinite).toList()));
    points += night.curve().points().size();
  }

  double flaggedPercent() {
    return 100 * (1 - errors.size() / points);
  }

  double scatterOverStated() {
    return errors.rootMeanSquare() / stated.rootMeanSquare();
  }

  Statistics biasSizes() {
    return new Statistics(biases.values().stream().map(Math::abs).toList());
  }
}

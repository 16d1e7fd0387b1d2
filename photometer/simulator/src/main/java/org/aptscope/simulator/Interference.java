package org.aptscope.simulator;

import org.hipparchus.random.RandomDataGenerator;

/**
 * Pulses that reach the counter without any light: bursts from the mains, and pickup from the
 * stepper drivers.
 */
final class Interference {
  private final double spikesPerSecond;
  private final double spikeCounts;
  private final double countsPerStep;
  private final RandomDataGenerator random;

  Interference(Scenario scenario, RandomDataGenerator random) {
    spikesPerSecond = scenario.get("tube.spikes_per_minute") / 60;
    spikeCounts = scenario.get("tube.spike_counts");
    countsPerStep = scenario.get("tube.counts_per_step");
    this.random = random;
  }

  long pulses(double seconds, double stepsPerSecond) {
    double pulses = countsPerStep * stepsPerSecond * seconds;
    if (spikesPerSecond * spikeCounts > 0) {
      for (int spikes = random.nextPoisson(spikesPerSecond * seconds); spikes > 0; spikes--) {
        pulses += random.nextExponential(spikeCounts);
      }
    }
    return (long) (pulses + random.nextDouble());
  }
}

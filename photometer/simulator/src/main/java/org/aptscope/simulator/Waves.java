package org.aptscope.simulator;

import org.hipparchus.random.RandomGenerator;

/**
 * Smooth noise with an rms of 1: a sum of sines whose periods are spread evenly in their logarithm.
 */
final class Waves {
  private final double[] frequencies;
  private final double[] phases;

  Waves(int count, double shortestSeconds, double longestSeconds, RandomGenerator random) {
    frequencies = new double[count];
    phases = new double[count];
    for (int i = 0; i < count; i++) {
      double period =
          shortestSeconds
              * Math.pow(longestSeconds / shortestSeconds, (i + random.nextDouble()) / count);
      frequencies[i] = 2 * Math.PI / period;
      phases[i] = 2 * Math.PI * random.nextDouble();
    }
  }

  double at(double seconds) {
    double sum = 0;
    for (int i = 0; i < phases.length; i++) {
      sum += Math.sin(frequencies[i] * seconds + phases[i]);
    }
    return sum * Math.sqrt(2.0 / phases.length);
  }
}

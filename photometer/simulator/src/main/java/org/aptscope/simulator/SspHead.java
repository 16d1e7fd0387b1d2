package org.aptscope.simulator;

import java.util.Locale;
import java.util.Optional;
import org.hipparchus.random.RandomGenerator;

/** The detector, amplifier, converter, slider and mirror of an Optec SSP. */
final class SspHead {
  static final int SLOTS = 6;

  private static final double HIGHEST_FREQUENCY = 25_000;
  // What it gives beyond that is not known; here it levels off a little higher.
  private static final double MOST_EXCESS = 5000;
  private static final int COUNTER = 1 << 16;
  private static final double DAY = 86400;

  /** By the digit of the gain command. Resistors are not exact, so neither are the ratios. */
  private static final double[] GAINS = {98.7, 10.08, 1};

  private final RandomGenerator random;
  private final Waves wander;
  private final double wanderSize;
  private final double countsPerPhoton;
  private final double amplifierNoise;
  private final boolean shotNoise;

  int gainCode = 3;

  /** 0 between two filters. */
  int slot = 3;

  boolean toEyepiece;
  private double zero;
  private double zeroSince;
  private double zeroDriftPerSecond;
  private double phase;
  private double left;
  private long pulses;

  SspHead(SimulatedSsp.Model model, Scenario scenario, RandomGenerator random) {
    this.random = random;
    String prefix = model.name().toLowerCase(Locale.ROOT) + ".";
    countsPerPhoton = scenario.get(prefix + "counts_per_photon");
    amplifierNoise = scenario.get(prefix + "noise");
    zero = scenario.get(prefix + "zero");
    wanderSize = scenario.get(prefix + "zero_wander");
    wander = new Waves(6, 3600, DAY / 2, random);
    // A photodiode catches so many photons that only its amplifier's noise shows.
    shotNoise = model == SimulatedSsp.Model.SSP5;
  }

  void setZero(double countsPerSecond, double driftPerHour, double now) {
    zero = countsPerSecond;
    zeroDriftPerSecond = driftPerHour / 3600;
    zeroSince = now;
  }

  /** Counts a second at gain 1, with no light. */
  double zero(double now) {
    return zero + zeroDriftPerSecond * (now - zeroSince) + wanderSize * wander.at(now);
  }

  /** The variance that one second of this light has, in the units of the light. */
  double variance(double light) {
    return Math.pow(amplifierNoise / countsPerPhoton, 2) + (shotNoise ? light : 0);
  }

  /** The filter through which light reaches the detector, if any does. */
  Optional<Band> band() {
    return toEyepiece || slot == 0 ? Optional.empty() : Optional.of(Band.inSlot(slot));
  }

  void open(double seconds) {
    left = seconds;
    pulses = 0;
    phase = random.nextDouble();
  }

  boolean isCounting() {
    return left > 1e-7;
  }

  /** Seconds until the count ends. */
  double left() {
    return left;
  }

  /** Counts on for a short time, in which the light (in photons a second) is steady. */
  void collect(double light, double seconds, double now) {
    double noisy = light + Math.sqrt(variance(light) / seconds) * random.nextGaussian();
    double frequency = Math.max(0, GAINS[gainCode - 1] * (zero(now) + countsPerPhoton * noisy));
    double excess = Math.max(0, frequency - HIGHEST_FREQUENCY);
    phase += seconds * (frequency - excess + excess / (1 + excess / MOST_EXCESS));
    pulses += (long) phase;
    phase %= 1;
    left -= seconds;
  }

  /** It wraps without a sign. */
  int counter() {
    return (int) (pulses % COUNTER);
  }
}

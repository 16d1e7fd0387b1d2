package org.aptscope.drivers.ssp;

import java.time.Duration;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.settings.Settings;

/**
 * The models that speak one dialect. The figures are from real nights, as in the simulator's
 * clear.toml.
 */
public enum SspModel {
  /** A photodiode, whose amplifier is too slow for the shortest counts and makes all its noise. */
  SSP3("SSP-3", 50, 0, 2, 2.2),
  /** A photomultiplier, whose supply and cut-out are its own. */
  SSP5("SSP-5", 20, 0.005, 55, 4.3);

  /** The usual 1 mm, at a focal length of 2,032 mm. */
  private static final double FIELD_STOP_ARCSECONDS = 102;

  private static final double NO_STAR_HARMS_A_PHOTODIODE = -2;

  final Duration shortestCount;

  /** What each count a second adds to the variance of a count of one second, at gain 1. */
  final double shotNoise;

  private final String label;
  private final double rateAtMagnitude7;
  private final double leastRate;

  SspModel(
      String label,
      int shortestMillis,
      double shotNoise,
      double rateAtMagnitude7,
      double leastRate) {
    this.label = label;
    shortestCount = Duration.ofMillis(shortestMillis);
    this.shotNoise = shotNoise;
    this.rateAtMagnitude7 = rateAtMagnitude7;
    this.leastRate = leastRate;
  }

  public String label() {
    return label;
  }

  /** The defaults that differ from those of the APT's photometer. */
  public Settings defaults() {
    return Settings.DEFAULTS
        .with(RunSettings.PINHOLE, FIELD_STOP_ARCSECONDS)
        .with(RunSettings.ZERO_POINT, rateAtMagnitude7)
        .with(RunSettings.LEAST_RATE, leastRate)
        .with(
            PmtSettings.BRIGHTEST,
            this == SSP3 ? NO_STAR_HARMS_A_PHOTODIODE : PmtSettings.BRIGHTEST.fallback());
  }
}

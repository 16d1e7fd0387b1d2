package org.aptscope.reduction.curve;

import java.util.Map;
import java.util.Set;
import org.aptscope.reduction.counts.CountSample;
import org.aptscope.reduction.counts.ObservedStar;

/**
 * One reading of a star with dead time and sky taken out. What cannot be known is NaN.
 *
 * @param star the sample's object, with what star lists add to it
 * @param magnitude instrumental: -2.5 log10 of net counts a second
 * @param noise the magnitude's error from photons and scintillation, or from an analogue
 *     photometer's scatter
 * @param scatter the standard deviation of the reading's integrations, in magnitudes
 */
public record Measure(
    CountSample sample,
    ObservedStar star,
    Background sky,
    double magnitude,
    double noise,
    double scatter,
    double airmass,
    Set<String> flags) {
  /**
   * The sky that was taken off.
   *
   * @param rate as it was counted, interpolated to the star's time
   * @param noise its part in the star's noise, in magnitudes
   * @param since the time of the earlier sky reading that it rests on
   * @param parts for an analogue photometer, that noise by the time of each sky reading
   */
  public record Background(double rate, double noise, double since, Map<Double, Double> parts) {}

  public double jd() {
    return sample.jd();
  }

  double gain() {
    return sample.setup().gain();
  }

  public boolean isGood() {
    return flags.isEmpty();
  }

  /** The expected noise, or the integrations' standard error if that is larger. */
  double error() {
    double measured = scatter / Math.sqrt(sample.tally().integrations());
    // An analogue photometer's noise is a measured one already, and better known than this.
    return measured > (sample.setup().countsPulses() ? noise : 2 * noise) ? measured : noise;
  }
}

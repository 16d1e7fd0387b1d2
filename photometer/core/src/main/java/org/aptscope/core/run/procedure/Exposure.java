package org.aptscope.core.run.procedure;

import java.util.List;
import org.aptscope.core.Context;
import org.aptscope.core.device.Count;
import org.aptscope.core.device.Photometer;
import org.aptscope.core.settings.TelescopeSettings;
import org.aptscope.reduction.curve.Scintillation;

/**
 * The integrations of a reading, and how well they measure it. Rates are pulses a second.
 *
 * @param sky the rate to take off; for a reading of the sky itself, its own
 * @param scintillation in one second, as a fraction of a star's light
 */
public record Exposure(
    List<Count> counts, double sky, double airmass, double scintillation, Photometer photometer) {

  public static Exposure of(
      List<Count> counts, double sky, double airmass, BlockingTelescope telescope) {
    Context context = telescope.context;
    double aperture = context.settings().get(TelescopeSettings.APERTURE);
    double height = context.sky().site().heightMetres();
    return new Exposure(
        counts,
        sky,
        airmass,
        Scintillation.fraction(aperture, airmass, height, 1),
        telescope.photometer());
  }

  public Exposure against(double otherSky) {
    return new Exposure(counts, otherSky, airmass, scintillation, photometer);
  }

  /** The same under so many times the scintillation. */
  public Exposure twinkling(double factor) {
    return new Exposure(counts, sky, airmass, factor * scintillation, photometer);
  }

  /** Other integrations of the same object. */
  public Exposure with(List<Count> others) {
    return new Exposure(others, sky, airmass, scintillation, photometer);
  }

  public double seconds() {
    return counts.stream().mapToDouble(Count::seconds).sum();
  }

  public double rate() {
    return counts.stream().mapToDouble(Count::unamplified).sum() / seconds();
  }

  public double net() {
    return rate() - sky;
  }

  /** The error of the rate that the photometer and scintillation give. */
  public double noise() {
    double own = photometer.variance(rate(), seconds());
    double air = Math.pow(scintillation * net(), 2) / seconds();
    return Math.sqrt(isAnalogue() ? Math.max(own, air) : own + air);
  }

  /** If so, the photometer's noise is a measured one, and the sky is mostly offset. */
  public boolean isAnalogue() {
    return photometer.amplifier().isPresent();
  }

  /** The standard deviation of the integrations' rates; NaN for a single one. */
  public double scatter() {
    double mean = rate();
    return Math.sqrt(
        counts.stream().mapToDouble(count -> Math.pow(count.rate() - mean, 2)).sum()
            / (counts.size() - 1));
  }
}

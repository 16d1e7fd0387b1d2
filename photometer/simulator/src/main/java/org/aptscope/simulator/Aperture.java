package org.aptscope.simulator;

import java.util.Arrays;
import org.hipparchus.special.Erf;

/**
 * The share of a star's light that passes the pinhole and reaches the PMT. Offsets are the star's,
 * in arcseconds.
 */
final class Aperture {
  private static final double SIGMA_PER_FWHM = 0.4247;
  private static final double HALO_SIGMA = 15;
  private static final double HALO_REACH = 5 * HALO_SIGMA;
  private static final int HALO_SAMPLES = 100;
  private static final double TILT_COSINE = Math.cos(Math.toRadians(30));
  private static final double TILT_SINE = Math.sin(Math.toRadians(30));

  private final double radius;
  private final double axisRatio;
  private final double gradient;
  private final double sigma;
  private final double haloFraction;
  // How much of the halo passes, at even distances from the middle out to the reach.
  private final double[] haloPassed = new double[HALO_SAMPLES + 2];

  Aperture(Scenario scenario) {
    radius = scenario.get("sky.pinhole_arcsec") / 2;
    axisRatio = scenario.get("sky.pinhole_axis_ratio");
    gradient = scenario.get("sky.response_gradient");
    sigma = scenario.get("sky.seeing_arcsec") * SIGMA_PER_FWHM;
    haloFraction = scenario.get("sky.halo_fraction");
    if (haloFraction > 0) {
      Arrays.setAll(haloPassed, i -> haloAt(i * (radius + HALO_REACH) / HALO_SAMPLES));
    }
  }

  /** Adds up the halo over the pinhole in strips, each of which has a closed form. */
  private double haloAt(double distance) {
    double passed = 0;
    double width = 2 * radius / HALO_SAMPLES;
    for (int strip = 0; strip < HALO_SAMPLES; strip++) {
      double x = (strip + 0.5) * width - radius;
      double scale = HALO_SIGMA * Math.sqrt(2);
      passed +=
          0.5
              * Erf.erf((x - width / 2 - distance) / scale, (x + width / 2 - distance) / scale)
              * Erf.erf(Math.sqrt(radius * radius - x * x) / scale);
    }
    return passed;
  }

  /** The sigma of a star's image. */
  double sigma() {
    return sigma;
  }

  /** No light passes from a star further than this from the middle. */
  double reach() {
    return radius * Math.sqrt(Math.max(axisRatio, 1 / axisRatio))
        + Math.max(8 * sigma, haloFraction > 0 ? HALO_REACH : 0);
  }

  /** {@code wander} is how far the air has moved the image towards the middle. */
  double passed(double east, double north, double wander) {
    double along = east * TILT_COSINE + north * TILT_SINE;
    double across = north * TILT_COSINE - east * TILT_SINE;
    double distance = Math.sqrt(east * east + north * north);
    double scaled = Math.sqrt(along * along / axisRatio + across * across * axisRatio);
    double inside = (scaled == 0 ? radius : radius * distance / scaled) - distance + wander;
    double core =
        Math.abs(inside) > 6 * sigma
            ? (inside > 0 ? 1 : 0)
            : 0.5 * Erf.erfc(-inside / (sigma * Math.sqrt(2)));
    double response = 1 + gradient * Math.max(-radius, Math.min(radius, east)) / (2 * radius);
    return response * ((1 - haloFraction) * core + haloFraction * halo(scaled));
  }

  private double halo(double distance) {
    double place = Math.min(HALO_SAMPLES, HALO_SAMPLES * distance / (radius + HALO_REACH));
    int below = (int) place;
    return haloPassed[below] + (place - below) * (haloPassed[below + 1] - haloPassed[below]);
  }
}

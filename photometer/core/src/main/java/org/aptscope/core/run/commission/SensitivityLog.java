package org.aptscope.core.run.commission;

import java.util.ArrayList;
import java.util.List;
import org.aptscope.astro.names.Star;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.reduction.curve.Median;

/** Works out what a star of V = 7 gives at the zenith, from each star that has been centred. */
final class SensitivityLog {
  private static final double EXTINCTION = 0.25;
  private static final double EXTINCTION_ERROR = 0.08;
  // A catalogue's V, the star's colour and the counter's dead time leave about this share in doubt.
  private static final double STAR_ERROR = 0.04;

  private final BlockingTelescope telescope;
  private final List<Double> rates = new ArrayList<>();
  private double airmasses;

  SensitivityLog(BlockingTelescope telescope) {
    this.telescope = telescope;
  }

  void note(Star star, CentredStar centred) {
    double airmass = telescope.clock.sky().horizon(star).airmass();
    airmasses += airmass;
    rates.add(
        centred.rate() * Math.pow(10, 0.4 * (star.magnitude() - 7 + EXTINCTION * (airmass - 1))));
  }

  /** The median, since one of the stars may be a variable. */
  Estimate result() {
    double[] all = rates.stream().mapToDouble(Double::doubleValue).toArray();
    double median = Median.of(all);
    double air = 0.4 * Math.log(10) * EXTINCTION_ERROR * (airmasses / all.length - 1);
    return new Estimate(median, Estimate.meanOf(all).error())
        .widened(median * Math.hypot(air, STAR_ERROR / Math.sqrt(all.length)));
  }
}

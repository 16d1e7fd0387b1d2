package org.aptscope.reduction.calibration;

import java.util.List;
import org.aptscope.astro.BadInput;
import org.aptscope.reduction.curve.Calibration;
import org.aptscope.reduction.curve.Measure;
import org.aptscope.reduction.curve.Quantity;

/** How a filter and detector differ from the standard band. */
public final class Transformation {
  private static final double LEAST_COLOUR_RANGE = 0.3;

  private Transformation() {}

  /** The slope of catalogue minus measured magnitude against B-V, for standards or for a pair. */
  public static Calibration of(Standards night, String filter) {
    String needs =
        "transformation in "
            + filter
            + " needs two stars or more, with that magnitude and B-V known, whose colours differ by"
            + " 0.3 or more";
    List<List<Measure>> stars =
        night.catalogued(filter).stream()
            .filter(star -> Double.isFinite(star.get(0).star().colour()))
            .toList();
    List<Measure> firsts = stars.stream().map(star -> star.get(0)).toList();
    if (stars.size() < 2 || Standards.range(firsts, m -> m.star().colour()) < LEAST_COLOUR_RANGE) {
      throw new BadInput(needs);
    }
    LinearFit fit = new LinearFit(true);
    for (List<Measure> star : stars) {
      double offset =
          Standards.mean(star, m -> m.star().magnitude(filter) - night.aboveAtmosphere(m));
      double mean = Standards.mean(star, night::aboveAtmosphere);
      double scatter =
          Math.sqrt(
              Standards.mean(star, m -> Math.pow(night.aboveAtmosphere(m) - mean, 2))
                  / Math.max(1, star.size() - 1));
      double noise = Standards.mean(star, Measure::noise) / Math.sqrt(star.size());
      double sigma = Math.hypot(Math.max(noise, scatter), night.catalogueError);
      fit.add("", offset, sigma, star.get(0).star().colour());
    }
    String source =
        stars.size() == 2
            ? "the pair " + firsts.get(0).star().name() + " and " + firsts.get(1).star().name()
            : stars.size() + " standards";
    return night.result(Quantity.TRANSFORMATION, filter, fit.slope(needs), source);
  }
}

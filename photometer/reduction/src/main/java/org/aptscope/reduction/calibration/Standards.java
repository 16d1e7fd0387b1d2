package org.aptscope.reduction.calibration;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.aptscope.astro.BadInput;
import org.aptscope.reduction.counts.Role;
import org.aptscope.reduction.curve.Calibration;
import org.aptscope.reduction.curve.Measure;
import org.aptscope.reduction.curve.Photometry;
import org.aptscope.reduction.curve.Quantity;

/** One night's good readings of constant stars. */
public final class Standards {
  private final Photometry night;
  private final List<Measure> measures;
  final double catalogueError;

  /**
   * Picks the readings, and refuses a night that has none.
   *
   * @param withVariable whether the star observed as the variable is in truth a constant one
   * @param catalogueError the error of a catalogue magnitude
   */
  public Standards(Photometry night, boolean withVariable, double catalogueError) {
    this.night = night;
    this.catalogueError = catalogueError;
    List<Measure> constant =
        night.measures().stream()
            .filter(m -> m.isGood() && (withVariable || m.sample().role() != Role.VARIABLE))
            .toList();
    if (constant.isEmpty()) {
      throw new BadInput(
          "the night of "
              + night.night()
              + " has no good reading of a constant star; if its variable is one, give"
              + " --with-variable");
    }
    measures = constant.stream().filter(m -> Double.isFinite(m.airmass())).toList();
    if (measures.isEmpty()) {
      throw new BadInput(
          "no star has an airmass; give the site with --site and the positions with --stars");
    }
  }

  public List<String> filters() {
    return measures.stream().map(m -> m.sample().filter()).distinct().toList();
  }

  /** Each star's readings through a filter, in order of time. */
  Map<String, List<Measure>> stars(String filter) {
    return measures.stream()
        .filter(m -> m.sample().filter().equals(filter))
        .collect(
            Collectors.groupingBy(m -> m.star().name(), LinkedHashMap::new, Collectors.toList()));
  }

  /** The stars that have a catalogue magnitude in the filter. */
  List<List<Measure>> catalogued(String filter) {
    return stars(filter).values().stream()
        .filter(star -> Double.isFinite(star.get(0).star().magnitude(filter)))
        .toList();
  }

  /** Only a pulse counter's noise is known in advance; an analogue one's readings count equally. */
  boolean knowsNoise() {
    return measures.get(0).sample().setup().countsPulses();
  }

  double sigma(Measure measure) {
    return knowsNoise() ? measure.noise() : 1;
  }

  double extinction(String filter) {
    return night.coefficients(filter).extinction();
  }

  /** What second-order extinction adds to a reading, as far as it and the colour are known. */
  double reddening(Measure measure) {
    double k = night.coefficients(measure.sample().filter()).secondOrder();
    return orZero(k * measure.airmass() * measure.star().colour());
  }

  /** What transformation adds to a reading, likewise. */
  double colourTerm(Measure measure) {
    return orZero(
        night.coefficients(measure.sample().filter()).transformation() * measure.star().colour());
  }

  /** The magnitude with both orders of extinction taken off. */
  double aboveAtmosphere(Measure measure) {
    return measure.magnitude()
        - extinction(measure.sample().filter()) * measure.airmass()
        - reddening(measure);
  }

  Calibration result(Quantity quantity, String filter, LinearFit.Slope slope, String source) {
    return new Calibration(
        night.night(), quantity, filter, slope.value(), slope.error(), source, night.simulated());
  }

  private static double orZero(double value) {
    return Double.isNaN(value) ? 0 : value;
  }

  static double mean(List<Measure> readings, ToDoubleFunction<Measure> value) {
    return readings.stream().mapToDouble(value).average().orElseThrow();
  }

  static double range(List<Measure> readings, ToDoubleFunction<Measure> value) {
    var summary = readings.stream().mapToDouble(value).summaryStatistics();
    return summary.getMax() - summary.getMin();
  }

  static Measure nearest(List<Measure> readings, Measure to) {
    return readings.stream()
        .min(Comparator.comparingDouble(m -> Math.abs(m.jd() - to.jd())))
        .orElseThrow();
  }
}

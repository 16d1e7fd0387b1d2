package org.aptscope.core.search;

import org.jspecify.annotations.Nullable;

/**
 * What a search looks for. Rates are pulses a second, and a star's are without the sky.
 *
 * @param faintest a fainter star is taken for a neighbour
 * @param brightest a brighter star is taken for a neighbour
 * @param lastResort if no star fits, the one that fits best is taken, down to this rate; infinite
 *     if none is
 * @param uncertainty of the expected place in arcseconds, one standard deviation each way
 * @param reach how far to search in arcseconds, if that is further than the finder's usual
 * @param neighbour one that is known to lie beside the star
 */
public record StarCriteria(
    double sky,
    double expected,
    double faintest,
    double brightest,
    double lastResort,
    double uncertainty,
    double reach,
    @Nullable Neighbour neighbour) {

  /** A star of known brightness whose place is not known at all yet. */
  public static StarCriteria between(
      double sky, double expected, double faintest, double brightest) {
    return new StarCriteria(
        sky, expected, faintest, brightest, Double.POSITIVE_INFINITY, 1000, 0, null);
  }

  public StarCriteria within(double newUncertainty, double newReach) {
    return new StarCriteria(
        sky, expected, faintest, brightest, lastResort, newUncertainty, newReach, neighbour);
  }

  public StarCriteria orAnyDownTo(double rate) {
    return new StarCriteria(
        sky, expected, faintest, brightest, rate, uncertainty, reach, neighbour);
  }

  /** The same star through a sky that passes this much more of its light. */
  public StarCriteria times(double ratio) {
    return new StarCriteria(
        sky,
        expected * ratio,
        faintest * ratio,
        brightest * Math.max(1, ratio),
        lastResort * ratio,
        uncertainty,
        reach,
        neighbour == null ? null : neighbour.times(ratio));
  }

  public StarCriteria beside(@Nullable Neighbour other) {
    return new StarCriteria(
        sky, expected, faintest, brightest, lastResort, uncertainty, reach, other);
  }

  public boolean fits(double rate) {
    return rate >= faintest && rate <= brightest;
  }

  /** The lowest rate that could be accepted as the star. */
  double least() {
    return Math.min(faintest, lastResort);
  }
}

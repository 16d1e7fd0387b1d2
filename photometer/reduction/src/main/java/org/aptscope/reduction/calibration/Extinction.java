package org.aptscope.reduction.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.aptscope.astro.BadInput;
import org.aptscope.reduction.curve.Calibration;
import org.aptscope.reduction.curve.Measure;
import org.aptscope.reduction.curve.Quantity;

/** How the air dims stars, and how much more it dims blue ones. */
public final class Extinction {
  /** Over a smaller range, a small drift of the PMT or the sky would be mistaken for extinction. */
  private static final double LEAST_AIRMASS_RANGE = 0.15;

  private static final double LEAST_COLOUR_RANGE = 0.3;

  private Extinction() {}

  /** k', from stars followed through a range of airmass or else from standards at several. */
  public static Calibration firstOrder(Standards night, String filter) {
    String needs =
        "extinction in "
            + filter
            + " needs a constant star followed through 0.15 of airmass or more, or three stars of"
            + " known magnitude spread as widely";
    List<List<Measure>> followed =
        night.stars(filter).values().stream()
            .filter(
                s -> s.size() > 2 && Standards.range(s, Measure::airmass) >= LEAST_AIRMASS_RANGE)
            .toList();
    LinearFit fit = new LinearFit(night.knowsNoise());
    List<List<Measure>> stars = followed.isEmpty() ? night.catalogued(filter) : followed;
    for (List<Measure> star : stars) {
      for (Measure m : star) {
        double magnitude = m.magnitude() - night.reddening(m);
        if (followed.isEmpty()) {
          // A star's catalogue error is the same in all its readings, and does not average away.
          double sigma = Math.hypot(night.sigma(m), night.catalogueError * Math.sqrt(star.size()));
          fit.add(
              "", magnitude + night.colourTerm(m) - m.star().magnitude(filter), sigma, m.airmass());
        } else {
          fit.add(m.star().name(), magnitude, night.sigma(m), m.airmass());
        }
      }
    }
    List<Measure> all = stars.stream().flatMap(List::stream).toList();
    if (all.size() < 3 || Standards.range(all, Measure::airmass) < LEAST_AIRMASS_RANGE) {
      throw new BadInput(needs);
    }
    String how = followed.isEmpty() ? " standards" : " followed";
    String source = all.size() + " readings of " + stars.size() + how + airmasses(all);
    return night.result(Quantity.EXTINCTION, filter, fit.slope(needs), source);
  }

  /**
   * k'' in B: the slope of d(b-v) against X d(b-v) for the reddest and the bluest star.
   *
   * @param unequalAirmass whether to take off the first-order extinction between the two stars,
   *     which the usual method neglects as they are close together
   */
  public static Calibration secondOrder(Standards night, boolean unequalAirmass) {
    String needs =
        "second-order extinction needs a red and a blue star close together, each read three"
            + " times or more in both B and V through a range of airmass";
    Map<String, List<Measure>> b = night.stars("B");
    Map<String, List<Measure>> v = night.stars("V");
    record Star(List<Measure> b, List<Measure> v) {
      double colour() {
        return Standards.mean(b, m -> m.magnitude() - Standards.nearest(v, m).magnitude());
      }
    }
    List<Star> stars =
        b.keySet().stream()
            .map(name -> new Star(b.getOrDefault(name, List.of()), v.getOrDefault(name, List.of())))
            .filter(star -> star.b.size() > 2 && star.v.size() > 2)
            .sorted(Comparator.comparingDouble(Star::colour))
            .toList();
    if (stars.size() < 2) {
      throw new BadInput(needs);
    }
    Star blue = stars.get(0);
    Star red = stars.get(stars.size() - 1);
    if (red.colour() - blue.colour() < LEAST_COLOUR_RANGE
        || Standards.range(blue.b, Measure::airmass) < LEAST_AIRMASS_RANGE) {
      throw new BadInput(needs);
    }
    double inB = unequalAirmass ? tonights(night, "B") : 0;
    double inV = unequalAirmass ? tonights(night, "V") : 0;
    LinearFit fit = new LinearFit(night.knowsNoise());
    for (Measure blueB : blue.b) {
      Measure blueV = Standards.nearest(blue.v, blueB);
      Measure redB = Standards.nearest(red.b, blueB);
      Measure redV = Standards.nearest(red.v, redB);
      List<Measure> four = List.of(blueB, blueV, redB, redV);
      double colour = blueB.magnitude() - blueV.magnitude() - redB.magnitude() + redV.magnitude();
      double firstOrder =
          inB * (blueB.airmass() - redB.airmass()) - inV * (blueV.airmass() - redV.airmass());
      double sigma = 2 * Math.sqrt(Standards.mean(four, m -> Math.pow(night.sigma(m), 2)));
      fit.add("", colour - firstOrder, sigma, Standards.mean(four, Measure::airmass) * colour);
    }
    String pair = blue.b.get(0).star().name() + " and " + red.b.get(0).star().name();
    String source = fit.size() + " measures of " + pair + airmasses(blue.b);
    return night.result(Quantity.SECOND_ORDER, "B", fit.slope(needs), source);
  }

  /** The pair itself has been followed through the air, and shows more than a usual figure does. */
  private static double tonights(Standards night, String filter) {
    Calibration own = firstOrder(night, filter);
    boolean sound =
        own.quantity().allows(own.value()) && own.error() <= own.quantity().largestUsefulError();
    return sound ? own.value() : night.extinction(filter);
  }

  private static String airmasses(List<Measure> readings) {
    var range = readings.stream().mapToDouble(Measure::airmass).summaryStatistics();
    return String.format(Locale.ROOT, " at airmass %.2f to %.2f", range.getMin(), range.getMax());
  }
}

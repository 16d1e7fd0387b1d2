package org.aptscope.core.mount.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The terms that best explain some sightings. Each term is also held loosely to zero, so one star
 * moves only the indexes and further terms come in as the stars spread over the sky.
 */
final class PointingFit {
  // What centring, periodic error and backlash leave in a sighting.
  private static final double NOISE = Math.toRadians(10.0 / 3600);
  private static final double INDEX_SPREAD = Math.toRadians(10);
  private static final double[] USUAL_ARCMINUTES = {0, 0, 3, 2, 8, 8};
  private static final double ROUGH_MOUNT = 10;
  // Five standard deviations, squared.
  private static final double OUTLIER = 25;
  private static final double OUTLIER_OVER_MEDIAN = 15;
  // A miss of five arcminutes, in the same terms.
  private static final double MOST_FLEXURE = 900;
  private static final int OVERDETERMINED = 4;
  private static final int MAX_PASSES = 8;
  private static final double CONVERGED = 5e-8;

  private final List<AlignmentStar> kept;
  private final double[][] covariance = new double[PointingTerms.COUNT][PointingTerms.COUNT];
  private PointingTerms terms;
  // Two for each sighting, with the misses that the latest pass left.
  private List<Equation> residuals = List.of();

  private PointingFit(List<AlignmentStar> kept, PointingTerms start, double roughness) {
    this.kept = kept;
    terms = start;
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      // Sightings that contradict each other ask for absurd terms, from which further passes would
      // run wild; one linear pass is enough to show which is to blame.
      if (improve(start, roughness) < CONVERGED || isAbsurd(roughness)) {
        break;
      }
    }
  }

  private boolean isAbsurd(double roughness) {
    return IntStream.range(PointingTerms.CONE, PointingTerms.COUNT)
        .anyMatch(i -> Math.abs(terms.get(i)) > 5 * spread(i, roughness));
  }

  private static double spread(int term, double roughness) {
    return term < PointingTerms.CONE
        ? INDEX_SPREAD
        : Math.toRadians(USUAL_ARCMINUTES[term] / 60) * roughness;
  }

  /** Fits all but the outliers. The latest sighting comes last, and wins a tie. */
  static PointingFit of(List<AlignmentStar> sightings, PointingTerms start) {
    PointingFit usual = withoutOutliers(sightings, start, 1);
    if (usual.kept.size() == sightings.size() || sightings.size() < OVERDETERMINED) {
      return usual;
    }
    // A mount that is degrees out of true makes good stars look like outliers. But wide terms fit
    // any three stars, wrong or right, so it takes more to show it.
    PointingFit rough = withoutOutliers(sightings, start, ROUGH_MOUNT);
    return rough.kept.size() > usual.kept.size() && rough.kept.size() >= OVERDETERMINED
        ? rough
        : usual;
  }

  private static PointingFit withoutOutliers(
      List<AlignmentStar> sightings, PointingTerms start, double roughness) {
    PointingFit fit = new PointingFit(List.copyOf(sightings), start, roughness);
    while (fit.kept.size() > 1) {
      double[] chiSquared = fit.chiSquared();
      chiSquared[chiSquared.length - 1] *= 0.9;
      int worst = 0;
      for (int i = 1; i < chiSquared.length; i++) {
        worst = chiSquared[i] > chiSquared[worst] ? i : worst;
      }
      if (chiSquared[worst] < OUTLIER) {
        break;
      }
      List<AlignmentStar> others = new ArrayList<>(fit.kept);
      others.remove(worst);
      PointingFit rest = new PointingFit(others, start, roughness);
      // On a mount that flexes every star misses by more than the noise, and none stands out.
      if (others.size() >= 5
          && chiSquared[worst]
              < Math.min(MOST_FLEXURE, OUTLIER_OVER_MEDIAN * rest.medianSurprise())) {
        break;
      }
      fit = rest;
    }
    return fit;
  }

  PointingTerms terms() {
    return terms;
  }

  List<AlignmentStar> kept() {
    return kept;
  }

  /** A term's standard error, in radians. */
  double error(int term) {
    return Math.sqrt(covariance[term][term]);
  }

  /** The root mean square of the misses, in radians. */
  double scatter() {
    return Math.sqrt(
        kept.stream().mapToDouble(star -> Math.pow(star.miss(terms), 2)).average().orElse(0));
  }

  /** One equation: how a miss along one direction on the sky depends on each term. */
  private static final class Equation {
    final double miss;
    final double[] slopes;

    Equation(double miss, double... slopes) {
      this.miss = miss;
      this.slopes = slopes;
    }
  }

  private List<Equation> equations(AlignmentStar star) {
    Axes axes = star.counted().plus(terms.index());
    UnitVector pointed = terms.direction(axes);
    double x = star.direction().x() - pointed.x();
    double y = star.direction().y() - pointed.y();
    double z = star.direction().z() - pointed.z();
    double sinH = Math.sin(axes.primary());
    double cosH = Math.cos(axes.primary());
    double sinD = Math.sin(axes.secondary());
    double cosD = Math.cos(axes.secondary());
    return List.of(
        new Equation(y * cosH - x * sinH, cosD, 0, 1, -sinD, -sinD * cosH, -sinD * sinH),
        new Equation(z * cosD - (x * cosH + y * sinH) * sinD, 0, 1, 0, 0, sinH, -cosH));
  }

  /** One Gauss-Newton pass, taking the equations one at a time; gives the largest change. */
  private double improve(PointingTerms start, double roughness) {
    double[] change = new double[PointingTerms.COUNT];
    for (int i = 0; i < PointingTerms.COUNT; i++) {
      change[i] = (i < PointingTerms.CONE ? start.get(i) : 0) - terms.get(i);
      Arrays.fill(covariance[i], 0);
      covariance[i][i] = Math.pow(spread(i, roughness), 2);
    }
    List<Equation> all = kept.stream().flatMap(star -> equations(star).stream()).toList();
    for (Equation equation : all) {
      double[] gain = timesCovariance(equation.slopes);
      double variance = dot(equation.slopes, gain) + NOISE * NOISE;
      double unexplained = equation.miss - dot(equation.slopes, change);
      for (int i = 0; i < PointingTerms.COUNT; i++) {
        change[i] += gain[i] * unexplained / variance;
        for (int j = 0; j < PointingTerms.COUNT; j++) {
          covariance[i][j] -= gain[i] * gain[j] / variance;
        }
      }
    }
    residuals =
        all.stream()
            .map(old -> new Equation(old.miss - dot(old.slopes, change), old.slopes))
            .toList();
    double[] improved = terms.toArray();
    Arrays.setAll(improved, i -> improved[i] + change[i]);
    terms = new PointingTerms(improved);
    return Arrays.stream(change).map(Math::abs).max().orElse(0);
  }

  /** For each sighting, the chi-squared of its miss from what the others alone predict. */
  private double[] chiSquared() {
    return IntStream.range(0, kept.size())
        .mapToDouble(i -> surprise(residuals.get(2 * i), residuals.get(2 * i + 1)))
        .toArray();
  }

  private double surprise(Equation a, Equation b) {
    double[] spreadOfA = timesCovariance(a.slopes);
    double aa = NOISE * NOISE - dot(a.slopes, spreadOfA);
    double ab = -dot(b.slopes, spreadOfA);
    double bb = NOISE * NOISE - dot(b.slopes, timesCovariance(b.slopes));
    return (a.miss * a.miss * bb - 2 * a.miss * b.miss * ab + b.miss * b.miss * aa)
        / (aa * bb - ab * ab);
  }

  private double medianSurprise() {
    double[] sorted = chiSquared();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }

  private double[] timesCovariance(double[] slopes) {
    double[] product = new double[PointingTerms.COUNT];
    Arrays.setAll(product, i -> dot(covariance[i], slopes));
    return product;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}

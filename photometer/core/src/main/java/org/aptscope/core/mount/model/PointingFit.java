package org.aptscope.core.mount.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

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
  private RealMatrix covariance =
      MatrixUtils.createRealMatrix(PointingTerms.COUNT, PointingTerms.COUNT);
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
    return Math.sqrt(covariance.getEntry(term, term));
  }

  /** The root mean square of the misses, in radians. */
  double scatter() {
    return Math.sqrt(
        kept.stream().mapToDouble(star -> Math.pow(star.miss(terms), 2)).average().orElse(0));
  }

  /** How a miss along one direction on the sky depends on each term. */
  private record Equation(double miss, RealVector slopes) {
    static Equation of(double miss, double... slopes) {
      return new Equation(miss, new ArrayRealVector(slopes));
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
        Equation.of(y * cosH - x * sinH, cosD, 0, 1, -sinD, -sinD * cosH, -sinD * sinH),
        Equation.of(z * cosD - (x * cosH + y * sinH) * sinD, 0, 1, 0, 0, sinH, -cosH));
  }

  /** One Gauss-Newton pass; gives the largest change. */
  private double improve(PointingTerms start, double roughness) {
    List<Equation> all = kept.stream().flatMap(star -> equations(star).stream()).toList();
    // Each row is divided by its standard deviation. The first rows hold each term to its prior
    // value.
    RealMatrix design =
        MatrixUtils.createRealMatrix(PointingTerms.COUNT + all.size(), PointingTerms.COUNT);
    RealVector misses = new ArrayRealVector(design.getRowDimension());
    for (int i = 0; i < PointingTerms.COUNT; i++) {
      double prior = i < PointingTerms.CONE ? start.get(i) : 0;
      design.setEntry(i, i, 1 / spread(i, roughness));
      misses.setEntry(i, (prior - terms.get(i)) / spread(i, roughness));
    }
    for (int i = 0; i < all.size(); i++) {
      design.setRowVector(PointingTerms.COUNT + i, all.get(i).slopes.mapDivide(NOISE));
      misses.setEntry(PointingTerms.COUNT + i, all.get(i).miss / NOISE);
    }
    DecompositionSolver solver = new QRDecomposition(design).getSolver();
    RealVector change = solver.solve(misses);
    RealMatrix pseudoInverse = solver.getInverse();
    covariance = pseudoInverse.multiplyTransposed(pseudoInverse);
    residuals =
        all.stream()
            .map(old -> new Equation(old.miss - old.slopes.dotProduct(change), old.slopes))
            .toList();
    terms = new PointingTerms(new ArrayRealVector(terms.toArray()).add(change).toArray());
    return change.getLInfNorm();
  }

  /** For each sighting, the chi-squared of its miss from what the others alone predict. */
  private double[] chiSquared() {
    return IntStream.range(0, kept.size())
        .mapToDouble(i -> surprise(residuals.get(2 * i), residuals.get(2 * i + 1)))
        .toArray();
  }

  private double surprise(Equation a, Equation b) {
    double aa = NOISE * NOISE - covarianceOf(a, a);
    double ab = -covarianceOf(a, b);
    double bb = NOISE * NOISE - covarianceOf(b, b);
    return (a.miss * a.miss * bb - 2 * a.miss * b.miss * ab + b.miss * b.miss * aa)
        / (aa * bb - ab * ab);
  }

  private double medianSurprise() {
    double[] sorted = chiSquared();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }

  /** The covariance of the values that the fit gives to two equations. */
  private double covarianceOf(Equation a, Equation b) {
    return a.slopes.dotProduct(covariance.operate(b.slopes));
  }
}

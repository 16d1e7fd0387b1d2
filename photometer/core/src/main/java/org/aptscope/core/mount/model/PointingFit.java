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
 * The least-squares fit of the pointing terms to some stars. Each term also has a weak prior, so
 * one star changes only the index errors, and the other terms are fitted as the stars spread over
 * the sky.
 */
final class PointingFit {
  // The error that centring, periodic error and backlash leave in a star's position.
  private static final double NOISE = Math.toRadians(10.0 / 3600);
  private static final double INDEX_SPREAD = Math.toRadians(10);
  // Holds the primary index where it is while no star can measure it.
  private static final double HELD_SPREAD = Math.toRadians(1.0 / 3600);
  // A step scale is in arcminutes for each radian, so that 10 is 0.3 %.
  private static final double[] USUAL_ARCMINUTES = {0, 0, 3, 2, 8, 8, 10, 10, 1, 1};
  private static final double UNUSED_SPREAD = 1e-12;
  private static final int ENOUGH_FOR_FLEXURE = 5;
  // In chi-squared. Chance gives four more terms this much in about one fit of a thousand.
  private static final double WORTH_FLEXURE = 18;
  private static final double ROUGH_MOUNT = 10;
  // Five standard deviations, squared.
  private static final double OUTLIER = 25;
  private static final double OUTLIER_OVER_MEDIAN = 15;
  // The chi-squared of a miss of five arcminutes.
  private static final double MOST_FLEXURE = 900;
  private static final int OVERDETERMINED = 4;
  private static final int MAX_PASSES = 8;
  private static final double CONVERGED = 5e-8;

  /** Which terms are fitted, and how many times their usual size they may be. */
  private record Priors(int terms, double roughness) {}

  private final List<AlignmentStar> kept;
  private final Priors priors;
  private RealMatrix covariance =
      MatrixUtils.createRealMatrix(PointingTerms.COUNT, PointingTerms.COUNT);
  private PointingTerms terms;
  // Two for each star, with the misses that remain after the latest pass.
  private List<Equation> residuals = List.of();

  private PointingFit(List<AlignmentStar> kept, PointingTerms start, Priors priors) {
    this.kept = kept;
    this.priors = priors;
    terms = start;
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      // Stars that contradict each other give implausible terms, from which further passes would
      // diverge. One linear pass is enough to identify the outlier.
      if (improve(start) < CONVERGED || isImplausible()) {
        break;
      }
    }
  }

  private boolean isImplausible() {
    return IntStream.range(PointingTerms.CONE, priors.terms)
        .anyMatch(i -> Math.abs(terms.get(i)) > 5 * spread(i));
  }

  private double spread(int term) {
    if (term >= priors.terms) {
      return UNUSED_SPREAD;
    }
    if (term == PointingTerms.PRIMARY_INDEX && kept.stream().allMatch(AlignmentStar::isNearPole)) {
      return HELD_SPREAD;
    }
    return term < PointingTerms.CONE
        ? INDEX_SPREAD
        : Math.toRadians(USUAL_ARCMINUTES[term] / 60)
            * (term < PointingTerms.RIGID ? priors.roughness : 1);
  }

  /**
   * Fits all but the outliers. The latest star must come last; in a tie, an older one is rejected.
   */
  static PointingFit of(List<AlignmentStar> stars, PointingTerms start) {
    PointingFit rigid =
        of(
            stars,
            start.with(Arrays.copyOf(start.toArray(), PointingTerms.RIGID)),
            PointingTerms.RIGID);
    if (stars.size() < ENOUGH_FOR_FLEXURE
        || (rigid.kept.size() == stars.size() && rigid.misfit() < WORTH_FLEXURE)) {
      return rigid;
    }
    // Four more terms would only add noise on a stiff mount with true steps, so the stars must call
    // for them.
    PointingFit flexible = of(stars, start, PointingTerms.COUNT);
    // They can also bend to fit one wrong star, so they must win back two.
    boolean better =
        flexible.kept.equals(rigid.kept)
            ? rigid.misfit() - flexible.misfit() > WORTH_FLEXURE
            : flexible.kept.size() > rigid.kept.size() + 1
                || (flexible.kept.size() > rigid.kept.size()
                    && rigid.misfit() - flexible.misfit() > WORTH_FLEXURE);
    return better ? flexible : rigid;
  }

  /** The chi-squared of all the misses. */
  private double misfit() {
    return kept.size() * Math.pow(scatter() / NOISE, 2);
  }

  boolean hasFlexure() {
    return priors.terms > PointingTerms.RIGID;
  }

  private static PointingFit of(List<AlignmentStar> stars, PointingTerms start, int terms) {
    PointingFit usual = withoutOutliers(stars, start, new Priors(terms, 1));
    if (usual.kept.size() == stars.size() || stars.size() < OVERDETERMINED) {
      return usual;
    }
    // On a mount that is degrees out of alignment, good stars look like outliers, so wider priors
    // are tried. Those fit any three stars, right or wrong, so at least four must agree.
    PointingFit rough = withoutOutliers(stars, start, new Priors(terms, ROUGH_MOUNT));
    return rough.kept.size() > usual.kept.size() && rough.kept.size() >= OVERDETERMINED
        ? rough
        : usual;
  }

  private static PointingFit withoutOutliers(
      List<AlignmentStar> stars, PointingTerms start, Priors priors) {
    PointingFit fit = new PointingFit(List.copyOf(stars), start, priors);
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
      PointingFit rest = new PointingFit(others, start, priors);
      // On a mount that flexes every star misses by more than the noise, and none stands out.
      if (others.size() >= 5
          && chiSquared[worst]
              < Math.min(MOST_FLEXURE, OUTLIER_OVER_MEDIAN * rest.medianChiSquared())) {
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
    UnitVector zenith = terms.zenith();
    double upEast = -zenith.x() * sinH;
    double upNorth = zenith.z() * cosD - zenith.x() * cosH * sinD;
    return List.of(
        Equation.of(
            y * cosH - x * sinH,
            cosD,
            0,
            1,
            -sinD,
            -sinD * cosH,
            -sinD * sinH,
            axes.primary() * cosD,
            0,
            -upEast,
            0),
        Equation.of(
            z * cosD - (x * cosH + y * sinH) * sinD,
            0,
            1,
            0,
            0,
            sinH,
            -cosH,
            0,
            axes.secondary(),
            -upNorth,
            -cosH));
  }

  /** One Gauss-Newton pass; gives the largest change. */
  private double improve(PointingTerms start) {
    List<Equation> all = kept.stream().flatMap(star -> equations(star).stream()).toList();
    // Each row is divided by its standard deviation. The first rows hold each term to its prior
    // value.
    RealMatrix design =
        MatrixUtils.createRealMatrix(PointingTerms.COUNT + all.size(), PointingTerms.COUNT);
    RealVector misses = new ArrayRealVector(design.getRowDimension());
    for (int i = 0; i < PointingTerms.COUNT; i++) {
      double prior = i < PointingTerms.CONE ? start.get(i) : 0;
      design.setEntry(i, i, 1 / spread(i));
      misses.setEntry(i, (prior - terms.get(i)) / spread(i));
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
    double[] improved = new ArrayRealVector(terms.toArray()).add(change).toArray();
    terms = terms.with(Arrays.copyOf(improved, priors.terms));
    return change.getLInfNorm();
  }

  /** For each star, the chi-squared of its miss from what the others alone predict. */
  private double[] chiSquared() {
    return IntStream.range(0, kept.size())
        .mapToDouble(i -> chiSquaredOf(residuals.get(2 * i), residuals.get(2 * i + 1)))
        .toArray();
  }

  private double chiSquaredOf(Equation a, Equation b) {
    double aa = NOISE * NOISE - covarianceOf(a, a);
    double ab = -covarianceOf(a, b);
    double bb = NOISE * NOISE - covarianceOf(b, b);
    return (a.miss * a.miss * bb - 2 * a.miss * b.miss * ab + b.miss * b.miss * aa)
        / (aa * bb - ab * ab);
  }

  private double medianChiSquared() {
    double[] sorted = chiSquared();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }

  /** The covariance of the values that the fit gives to two equations. */
  private double covarianceOf(Equation a, Equation b) {
    return a.slopes.dotProduct(covariance.operate(b.slopes));
  }
}

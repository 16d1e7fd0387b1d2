package org.aptscope.core.run.commission;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.PerAxis;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Fits the motors' angles at each centring to the stars' places. The size of a step is what is
 * wanted. The polar axis, flexure and the worm mimic it over a few degrees, so they are fitted too,
 * each held to what is usual for an amateur's mount; what they leave uncertain is in the errors.
 */
final class AxisFit {
  /**
   * One centring. The motors' angles are arcseconds by the settings' steps; the first counts truly
   * westwards, and the second as the settings take north to be.
   */
  record Fix(ObservedPosition star, double ra, double dec) {}

  /** A term of the model, and its usual size in arcseconds, or as a fraction for a scale. */
  private enum Term {
    RA_INDEX(1e4),
    DEC_INDEX(1e4),
    RA_SCALE(0.03),
    DEC_SCALE(0.03),
    POLAR_AZIMUTH(600),
    POLAR_ELEVATION(600),
    SKEW(180),
    CONE(180),
    TUBE_FLEXURE(60),
    FORK_FLEXURE(60),
    WORM_SINE(20),
    WORM_COSINE(20),
    SECOND_SINE(3),
    SECOND_COSINE(3);

    private final double usual;

    Term(double usual) {
      this.usual = usual;
    }
  }

  private static final int TERMS = Term.values().length;
  // A centring's error, with what the catalogue lacks of a star's motion.
  private static final double FIX_ARCSECONDS = 2.5;
  // A wheel that is off centre by 20" changes the scale by this much from place to place.
  private static final double WHEEL_ERROR = 1e-4;

  private final Fix origin;
  private final double latitude;
  private final double decSense;
  private final double wormArcseconds;
  // In units of each term's usual size.
  private final RealVector terms;
  private final RealMatrix covariance;

  /**
   * @param decSense -1 if the Dec motor turns the other way than the settings say
   * @param wormArcseconds a turn of the worm, by the settings' steps
   */
  AxisFit(List<Fix> fixes, Angle latitude, int decSense, double wormArcseconds) {
    origin = fixes.get(0);
    this.latitude = latitude.radians();
    this.decSense = decSense;
    this.wormArcseconds = wormArcseconds;
    List<double[]> rows = new ArrayList<>();
    RealVector excess = new ArrayRealVector(2 * fixes.size());
    for (Fix fix : fixes) {
      excess.setEntry(rows.size(), fix.ra - origin.ra - west(fix.star));
      rows.add(raRow(fix.star, fix.ra).toArray());
      excess.setEntry(rows.size(), decSense * (fix.dec - origin.dec) - north(fix.star));
      rows.add(decRow(fix.star).toArray());
    }
    RealMatrix design =
        MatrixUtils.createRealMatrix(rows.toArray(double[][]::new))
            .scalarMultiply(1 / FIX_ARCSECONDS);
    excess.mapDivideToSelf(FIX_ARCSECONDS);
    RealMatrix inverse =
        MatrixUtils.inverse(
            design.transposeMultiply(design).add(MatrixUtils.createRealIdentityMatrix(TERMS)));
    terms = inverse.operate(design.preMultiply(excess));
    double misfit = Math.pow(excess.subtract(design.operate(terms)).getNorm(), 2);
    double fitted = TERMS - inverse.getTrace();
    covariance = inverse.scalarMultiply(Math.max(1, misfit / Math.max(1, rows.size() - fitted)));
  }

  private double west(ObservedPosition star) {
    return star.hourAngle().minus(origin.star.hourAngle()).signed().arcseconds();
  }

  private double north(ObservedPosition star) {
    return star.dec().minus(origin.star.dec()).arcseconds();
  }

  private RealVector raRow(ObservedPosition star, double motor) {
    double sin = star.hourAngle().sin();
    double secant = 1 / star.dec().cos();
    double tangent = star.dec().sin() * secant;
    double phase = 2 * Math.PI * motor / wormArcseconds;
    RealVector row = new ArrayRealVector(TERMS);
    set(row, Term.RA_INDEX, 1);
    set(row, Term.RA_SCALE, west(star));
    set(row, Term.POLAR_AZIMUTH, -star.hourAngle().cos() * tangent);
    set(row, Term.POLAR_ELEVATION, sin * tangent);
    set(row, Term.SKEW, tangent);
    set(row, Term.CONE, secant);
    set(row, Term.TUBE_FLEXURE, Math.cos(latitude) * sin * secant);
    set(row, Term.WORM_SINE, Math.sin(phase));
    set(row, Term.WORM_COSINE, Math.cos(phase));
    set(row, Term.SECOND_SINE, Math.sin(2 * phase));
    set(row, Term.SECOND_COSINE, Math.cos(2 * phase));
    return row;
  }

  private RealVector decRow(ObservedPosition star) {
    double cos = star.hourAngle().cos();
    RealVector row = new ArrayRealVector(TERMS);
    set(row, Term.DEC_INDEX, 1);
    set(row, Term.DEC_SCALE, north(star));
    set(row, Term.POLAR_AZIMUTH, star.hourAngle().sin());
    set(row, Term.POLAR_ELEVATION, cos);
    set(
        row,
        Term.TUBE_FLEXURE,
        Math.cos(latitude) * cos * star.dec().sin() - Math.sin(latitude) * star.dec().cos());
    set(row, Term.FORK_FLEXURE, cos);
    return row;
  }

  private static void set(RealVector row, Term term, double effect) {
    row.setEntry(term.ordinal(), effect * term.usual);
  }

  private Estimate along(RealVector row) {
    return new Estimate(row.dotProduct(terms), Math.sqrt(row.dotProduct(covariance.operate(row))));
  }

  private Estimate term(Term term) {
    RealVector row = new ArrayRealVector(TERMS);
    set(row, term, 1);
    return along(row);
  }

  /** The motors' angles at which a star should be centred. */
  PerAxis<Estimate> predict(ObservedPosition star) {
    double ra = origin.ra + west(star);
    Estimate raExcess = along(raRow(star, ra + west(star) * term(Term.RA_SCALE).value()));
    Estimate decExcess = along(decRow(star));
    return new PerAxis<>(
        new Estimate(ra + raExcess.value(), raExcess.error()),
        new Estimate(origin.dec + decSense * (north(star) + decExcess.value()), decExcess.error()));
  }

  /** The true size of a step over that of the settings. */
  Estimate stepRatio(Axis axis) {
    Estimate scale = term(axis == Axis.PRIMARY ? Term.RA_SCALE : Term.DEC_SCALE);
    return new Estimate(1 / (1 + scale.value()), scale.error()).widened(WHEEL_ERROR);
  }

  WormCurve worm(Angle motorStep) {
    return new WormCurve(
        wormArcseconds / motorStep.arcseconds(), harmonics().map(Estimate::value).toList());
  }

  /** The error of the worm's curve from peak to peak. */
  double wormError() {
    return Math.sqrt(2 * harmonics().mapToDouble(each -> each.error() * each.error()).sum());
  }

  private Stream<Estimate> harmonics() {
    return Stream.of(Term.WORM_SINE, Term.WORM_COSINE, Term.SECOND_SINE, Term.SECOND_COSINE)
        .map(this::term);
  }
}

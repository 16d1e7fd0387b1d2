package org.aptscope.core.run.acquisition;

import org.aptscope.astro.Angle;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * The worm's periodic error in one field, or what a correction table leaves of it, learnt from the
 * centrings. It is a sine of the worm's phase, fitted by recursive least squares. Errors are
 * arcseconds east, counted from the latest centring.
 */
final class WormError {
  private static final double USUAL_AMPLITUDE = 10;

  private final int teeth;
  private RealVector amplitudes = new ArrayRealVector(2);
  private RealMatrix covariance =
      MatrixUtils.createRealIdentityMatrix(2).scalarMultiply(USUAL_AMPLITUDE * USUAL_AMPLITUDE);
  private @Nullable RealVector lastCentring;

  WormError(int teeth) {
    this.teeth = teeth;
  }

  /** How far a star at this hour angle is expected to be out. */
  double at(Angle hourAngle) {
    return amplitudes.dotProduct(change(hourAngle));
  }

  /** A star was out by so much, give or take an error of this variance. */
  void learn(Angle hourAngle, double east, double variance) {
    RealVector change = change(hourAngle);
    RealVector spread = covariance.operate(change);
    RealVector gain = spread.mapDivide(variance + change.dotProduct(spread));
    amplitudes = amplitudes.add(gain.mapMultiply(east - at(hourAngle)));
    covariance = covariance.subtract(gain.outerProduct(spread));
  }

  void centred(Angle hourAngle) {
    lastCentring = phase(hourAngle);
  }

  private RealVector change(Angle hourAngle) {
    return lastCentring == null ? new ArrayRealVector(2) : phase(hourAngle).subtract(lastCentring);
  }

  private RealVector phase(Angle hourAngle) {
    double phase = teeth * hourAngle.radians();
    return new ArrayRealVector(new double[] {Math.sin(phase), Math.cos(phase)});
  }
}

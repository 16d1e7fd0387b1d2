package org.aptscope.reduction.minimum;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** An eclipse's light against the time from its middle: a cubic spline through both branches. */
final class EclipseShape {
  private static final int[] PIECES = {1, 2, 3, 5, 8, 12, 18};

  /** Just enough stiffness to carry the spline across a gap, as a share of one point's weight. */
  private static final double STIFFNESS = 1e-3;

  private final double reach;
  private final int pieces;
  private final double[] coefficients;
  private final double chiSquared;
  private final int points;

  private EclipseShape(Trace trace, double middle, int pieces) {
    this.pieces = pieces;
    points = trace.size();
    reach = Math.max(middle - trace.time[0], trace.time[points - 1] - middle);
    int size = pieces + 3;
    double[][] normal = new double[size][size];
    double[] sums = new double[size];
    double usual = Trace.quantile(trace.sigma, 0.5);
    for (int i = 0; i < points; i++) {
      double offset = trace.time[i] - middle;
      int piece = piece(offset);
      double[] basis = basis(offset);
      double weight = Math.pow(usual / trace.sigma[i], 2);
      accumulate(normal, piece, basis, weight);
      for (int k = 0; k < basis.length; k++) {
        sums[piece + k] += weight * basis[k] * trace.depth[i];
      }
    }
    for (int k = 0; k + 2 < size; k++) {
      accumulate(normal, k, new double[] {1, -2, 1}, STIFFNESS);
    }
    RealMatrix matrix = MatrixUtils.createRealMatrix(normal);
    RealVector right = MatrixUtils.createRealVector(sums);
    try {
      coefficients = new CholeskyDecomposition(matrix, 1, 0).getSolver().solve(right).toArray();
    } catch (MathIllegalArgumentException singular) {
      throw new NoMinimum(NoMinimum.Reason.SHORT_BRANCH);
    }
    double sum = 0;
    for (int i = 0; i < points; i++) {
      sum += Math.pow((trace.depth[i] - at(trace.time[i] - middle)) / trace.sigma[i], 2);
    }
    chiSquared = sum;
  }

  /** With as many pieces as the points warrant, by the Bayesian information criterion. */
  static EclipseShape of(Trace trace, double middle) {
    int n = trace.size();
    return Arrays.stream(PIECES)
        .filter(pieces -> pieces == 1 || 3 * (pieces + 3) <= n)
        .mapToObj(pieces -> new EclipseShape(trace, middle, pieces))
        .min(Comparator.comparingDouble(s -> n * Math.log(s.chiSquared) + s.pieces * Math.log(n)))
        .orElseThrow();
  }

  private static void accumulate(double[][] normal, int first, double[] row, double weight) {
    for (int j = 0; j < row.length; j++) {
      for (int k = 0; k < row.length; k++) {
        normal[first + j][first + k] += weight * (row[j] * row[k]);
      }
    }
  }

  private int piece(double offset) {
    return (int) Math.min(pieces - 1, Math.abs(offset) / reach * pieces);
  }

  private double[] basis(double offset) {
    double u = Math.abs(offset) / reach * pieces - piece(offset);
    double v = 1 - u;
    return new double[] {
      v * v * v / 6, (4 - 3 * u * u * (1 + v)) / 6, (4 - 3 * v * v * (1 + u)) / 6, u * u * u / 6
    };
  }

  double at(double offset) {
    int piece = piece(offset);
    double[] basis = basis(offset);
    double value = 0;
    for (int k = 0; k < basis.length; k++) {
      value += basis[k] * coefficients[piece + k];
    }
    return value;
  }

  double slope(double offset) {
    double step = reach / 1000;
    return (at(offset + step) - at(offset - step)) / (2 * step);
  }

  /** What is left of each point when this shape, centred on a time, is taken off. */
  double[] residuals(Trace trace, double middle) {
    return IntStream.range(0, trace.size())
        .mapToDouble(i -> trace.depth[i] - at(trace.time[i] - middle))
        .toArray();
  }

  /** How far from the middle the shape is known. */
  double reach() {
    return reach;
  }

  int parameters() {
    return coefficients.length;
  }

  /** The number of points that it rests on in each unit of time from the middle. */
  double density() {
    return points / reach;
  }
}

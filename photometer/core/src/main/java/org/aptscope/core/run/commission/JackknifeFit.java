package org.aptscope.core.run.commission;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * A least-squares fit whose errors come from leaving out each group of points in turn. The points
 * of one scan share the wind and the drift, so their own scatter would make the errors too small.
 */
final class JackknifeFit {
  /** The value that a point should have. */
  interface Model {
    double at(double[] parameters, int point);
  }

  /** {@code error} only weighs the point against the others. */
  record Datum(double value, double error, int group) {}

  private static final int MOST_ITERATIONS = 30;
  private static final int MOST_HALVINGS = 12;
  private static final double CONVERGED = 1e-5;
  private static final double DIFFERENCE = 1e-5;

  private final Model model;
  private final List<Datum> data;
  private double[] best;
  private final List<double[]> replicates = new ArrayList<>();

  /**
   * Fits by Gauss-Newton steps, which are halved until they help.
   *
   * @param takeTurn is run between steps, so that a stop does not wait for the whole fit
   */
  JackknifeFit(Model model, List<Datum> data, double[] start, Runnable takeTurn) {
    this.model = model;
    this.data = data;
    best = start.clone();
    for (int i = 0; i < MOST_ITERATIONS; i++) {
      takeTurn.run();
      if (!improve()) {
        break;
      }
    }
    double[][] slopes = slopes();
    double[] residuals = residuals(best);
    for (int group : data.stream().mapToInt(Datum::group).distinct().toArray()) {
      takeTurn.run();
      replicates.add(plus(step(slopes, residuals, group), 1));
    }
  }

  private boolean improve() {
    double[] residuals = residuals(best);
    double before = squares(residuals);
    RealVector step = step(slopes(), residuals, -1);
    for (int i = 0; i < MOST_HALVINGS; i++) {
      double[] tried = plus(step, Math.pow(0.5, i));
      double after = squares(residuals(tried));
      if (after < before) {
        best = tried;
        return after < before * (1 - CONVERGED);
      }
    }
    return false;
  }

  private double[] plus(RealVector step, double share) {
    return step.mapMultiply(share).add(new ArrayRealVector(best)).toArray();
  }

  private static double squares(double[] residuals) {
    return Arrays.stream(residuals).map(residual -> residual * residual).sum();
  }

  private double[] residuals(double[] parameters) {
    double[] residuals = new double[data.size()];
    Arrays.setAll(
        residuals, i -> (data.get(i).value - model.at(parameters, i)) / data.get(i).error);
    return residuals;
  }

  private double[][] slopes() {
    double[] here = residuals(best);
    double[][] slopes = new double[here.length][best.length];
    for (int k = 0; k < best.length; k++) {
      double[] moved = best.clone();
      moved[k] += DIFFERENCE;
      double[] there = residuals(moved);
      for (int i = 0; i < here.length; i++) {
        slopes[i][k] = (here[i] - there[i]) / DIFFERENCE;
      }
    }
    return slopes;
  }

  /** The pseudo-inverse leaves alone a parameter that only the omitted group depends on. */
  private RealVector step(double[][] slopes, double[] residuals, int omitted) {
    double[][] normal = new double[best.length][best.length];
    double[] right = new double[best.length];
    for (int i = 0; i < residuals.length; i++) {
      if (data.get(i).group != omitted) {
        for (int j = 0; j < best.length; j++) {
          right[j] += slopes[i][j] * residuals[i];
          for (int k = 0; k < best.length; k++) {
            normal[j][k] += slopes[i][j] * slopes[i][k];
          }
        }
      }
    }
    return new SingularValueDecomposition(MatrixUtils.createRealMatrix(normal))
        .getSolver()
        .solve(new ArrayRealVector(right));
  }

  double[] parameters() {
    return best.clone();
  }

  /** Any function of the parameters, with its error. */
  Estimate estimate(ToDoubleFunction<double[]> function) {
    Estimate spread = Estimate.meanOf(replicates.stream().mapToDouble(function).toArray());
    return new Estimate(function.applyAsDouble(best), spread.error() * (replicates.size() - 1));
  }
}

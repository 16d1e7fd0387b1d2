package org.aptscope.reduction.calibration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.aptscope.astro.BadInput;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** Weighted linear least squares: y is its group's own constant plus one slope on x. */
final class LinearFit {

  record Slope(double value, double error) {}

  private record Datum(int group, double y, double sigma, double x) {}

  private final Map<String, Integer> groups = new LinkedHashMap<>();
  private final List<Datum> data = new ArrayList<>();
  private final boolean sigmasAreLeast;

  /**
   * @param sigmasAreLeast true if errors may be scaled up to the residuals but not down; false if
   *     the sigmas are only relative weights
   */
  LinearFit(boolean sigmasAreLeast) {
    this.sigmasAreLeast = sigmasAreLeast;
  }

  void add(String group, double y, double sigma, double x) {
    groups.putIfAbsent(group, groups.size());
    data.add(new Datum(groups.getOrDefault(group, 0), y, sigma, x));
  }

  int size() {
    return data.size();
  }

  /**
   * @param needs what to observe, for when the data cannot give the slope and its error
   */
  Slope slope(String needs) {
    int unknowns = 1 + groups.size();
    int freedom = data.size() - unknowns;
    if (freedom < (sigmasAreLeast ? 0 : 1)) {
      throw new BadInput(needs);
    }
    RealMatrix design = MatrixUtils.createRealMatrix(data.size(), unknowns);
    RealVector y = MatrixUtils.createRealVector(data.size());
    for (int i = 0; i < data.size(); i++) {
      Datum datum = data.get(i);
      design.setEntry(i, 0, datum.x / datum.sigma);
      design.setEntry(i, 1 + datum.group, 1 / datum.sigma);
      y.setEntry(i, datum.y / datum.sigma);
    }
    QRDecomposition factors = new QRDecomposition(design, 1e-9 * design.getFrobeniusNorm());
    DecompositionSolver solver = factors.getSolver();
    if (!solver.isNonSingular()) {
      throw new BadInput(needs);
    }
    RealVector best = solver.solve(y);
    RealMatrix triangle = factors.getR().getSubMatrix(0, unknowns - 1, 0, unknowns - 1);
    double error = new QRDecomposition(triangle).getSolver().getInverse().getRowVector(0).getNorm();
    double scatter = design.operate(best).subtract(y).getNorm() / Math.sqrt(Math.max(1, freedom));
    return new Slope(best.getEntry(0), error * (sigmasAreLeast ? Math.max(1, scatter) : scatter));
  }
}

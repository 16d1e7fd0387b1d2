package org.aptscope.core.run.commission;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.search.Offset;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;

/**
 * Fits a scan with an ellipse whose edge the star's image blurs, whose response slopes, and whose
 * middle drifts smoothly.
 */
final class PinholeFit {
  private static final int RADIUS = 0;
  private static final int STRETCH = 1;
  private static final int SHEAR = 2;
  private static final int BLUR = 3;
  private static final int LEVEL = 4;
  private static final int HALO = 5;
  private static final int SLOPE_EAST = 6;
  private static final int SLOPE_NORTH = 7;
  // An axis that sticks or rings is a little behind its count while it is being stepped.
  private static final int LAG_EAST = 8;
  private static final int LAG_NORTH = 9;
  // What the sky has gained since it was measured, as at dusk, and how that changes.
  private static final int SKY = 10;
  private static final int SKY_CHANGE = 11;
  // The coefficients of two polynomials in time. RA has the periodic error to follow.
  private static final int DRIFT_EAST = 12;
  private static final int DRIFT_NORTH = 18;
  private static final int PARAMETERS = 21;

  private static final double FWHM_PER_SIGMA = 2.355;
  // Scattered light is taken to be this wide, in radii.
  private static final double HALO_WIDTH = 0.5;
  private static final double MODEL_ERROR = 0.01;
  private static final double OUTLIER = 2.5;
  private static final int LEAST_IN_A_LINE = 5;
  // The share of the seeing, and of the diameter, that the model's simple shapes may be out by.
  private static final double SEEING_SYSTEMATIC = 0.06;
  private static final double DIAMETER_SYSTEMATIC = 0.006;
  // Few lines cross the middle, so their scatter may by chance be too small.
  private static final double GRADIENT_SYSTEMATIC_PERCENT = 0.5;
  private static final int CELLS = 23;
  private static final double PICTURE_DIAMETERS = 1.4;

  private final List<PinholeScan.Sample> samples;
  // The star's place, in arcseconds from the first guess of the middle; and the time, from -1 to 1.
  private final double[] east;
  private final double[] north;
  private final double[] time;
  private final JackknifeFit fit;

  /**
   * @param star as it was centred just after the scan
   * @param step how far a step forwards moves the star in the pinhole: east by RA, north by Dec
   */
  PinholeFit(List<PinholeScan.Sample> samples, CentredStar star, Offset step, Runnable takeTurn) {
    this.samples = samples;
    double first = samples.get(0).seconds();
    double span = samples.get(samples.size() - 1).seconds() - first;
    east = column(sample -> (sample.place().ra() - star.place().ra()) * step.east());
    north = column(sample -> (sample.place().dec() - star.place().dec()) * step.north());
    time = column(sample -> 2 * (sample.seconds() - first) / span - 1);
    double[] start = new double[PARAMETERS];
    startDrift(
        start, DRIFT_EAST, sample -> (sample.roughMiddle().ra() - star.place().ra()) * step.east());
    startDrift(
        start,
        DRIFT_NORTH,
        sample -> (sample.roughMiddle().dec() - star.place().dec()) * step.north());
    start[RADIUS] = star.diameter() / 2;
    start[BLUR] = star.diameter() / 10;
    start[LEVEL] = 1;
    // Until the drift is known, a halo and a slope would be used to explain it away.
    JackknifeFit.Model plain = (p, i) -> blurred(inside(p, i), Math.abs(p[BLUR]), p[RADIUS]);
    double[] placed = new JackknifeFit(plain, data(i -> 1), start, takeTurn).parameters();
    double[] rough = new JackknifeFit(this::light, data(i -> 1), placed, takeTurn).parameters();
    fit = new JackknifeFit(this::light, data(i -> error(rough, i)), rough, takeTurn);
  }

  private double[] column(ToDoubleFunction<PinholeScan.Sample> value) {
    return samples.stream().mapToDouble(value).toArray();
  }

  /** Begins a polynomial as the parabola that best follows the middle as the scan judged it. */
  private void startDrift(double[] start, int at, ToDoubleFunction<PinholeScan.Sample> middle) {
    double[][] powers =
        Arrays.stream(time).mapToObj(t -> new double[] {1, t, t * t}).toArray(double[][]::new);
    double[] parabola =
        new QRDecomposition(MatrixUtils.createRealMatrix(powers))
            .getSolver()
            .solve(MatrixUtils.createRealVector(column(middle)))
            .toArray();
    System.arraycopy(parabola, 0, start, at, parabola.length);
  }

  private List<JackknifeFit.Datum> data(IntToDoubleFunction error) {
    return IntStream.range(0, samples.size())
        .mapToObj(
            i ->
                new JackknifeFit.Datum(
                    samples.get(i).light(), error.applyAsDouble(i), samples.get(i).line()))
        .toList();
  }

  /**
   * The image's motion makes the edge far noisier than the middle. A spike or a gust gets little
   * weight.
   */
  private double error(double[] p, int i) {
    double edge = 0.3 * Math.exp(-0.2 * Math.pow(inside(p, i) / p[BLUR], 2));
    double error = Math.hypot(Math.hypot(samples.get(i).noise(), MODEL_ERROR), edge);
    return Math.max(error, Math.abs(samples.get(i).light() - light(p, i)) / OUTLIER);
  }

  private double east(double[] p, int i) {
    double lag = samples.get(i).along() == Axis.PRIMARY ? p[LAG_EAST] : 0;
    return east[i] - lag - polynomial(p, DRIFT_EAST, DRIFT_NORTH, time[i]);
  }

  private double north(double[] p, int i) {
    double lag = samples.get(i).along() == Axis.SECONDARY ? p[LAG_NORTH] : 0;
    return north[i] - lag - polynomial(p, DRIFT_NORTH, PARAMETERS, time[i]);
  }

  private static double polynomial(double[] p, int from, int to, double x) {
    double sum = 0;
    for (int k = to - 1; k >= from; k--) {
      sum = sum * x + p[k];
    }
    return sum;
  }

  /** Arcseconds from the edge towards the middle. The ellipse's matrix has a determinant of 1. */
  private double inside(double[] p, int i) {
    double x = east(p, i);
    double y = north(p, i);
    double square = x * x + y * y + 1e-9;
    double form = diagonal(p) * square + p[STRETCH] * (x * x - y * y) + 2 * p[SHEAR] * x * y;
    return p[RADIUS] * Math.sqrt(square / form) - Math.sqrt(square);
  }

  private static double diagonal(double[] p) {
    return Math.sqrt(1 + p[STRETCH] * p[STRETCH] + p[SHEAR] * p[SHEAR]);
  }

  private double light(double[] p, int i) {
    double slope = (p[SLOPE_EAST] * east(p, i) + p[SLOPE_NORTH] * north(p, i)) / (2 * p[RADIUS]);
    return (1 + slope) * edge(p, inside(p, i)) + p[SKY] + p[SKY_CHANGE] * time[i];
  }

  private static double edge(double[] p, double inside) {
    double wide = HALO_WIDTH * p[RADIUS];
    return p[LEVEL]
        * ((1 - p[HALO]) * blurred(inside, Math.abs(p[BLUR]), p[RADIUS])
            + p[HALO] * blurred(inside, wide, p[RADIUS]));
  }

  /**
   * A Gaussian's share within a curved edge, by the logistic form of the normal distribution of
   * Bowling et al. (2009), which is right to 0.0002 and much quicker than the error function.
   */
  private static double blurred(double inside, double sigma, double radius) {
    double z = inside / sigma - sigma / (2 * radius);
    return 1 / (1 + Math.exp(-z * (1.5976 + 0.07056 * z * z)));
  }

  /** The light of a star that is so many arcseconds inside the edge, as a fraction. */
  DoubleUnaryOperator edge() {
    double[] p = fit.parameters();
    return inside -> edge(p, inside);
  }

  Estimate diameter() {
    Estimate diameter = fit.estimate(p -> 2 * p[RADIUS]);
    return diameter.widened(DIAMETER_SYSTEMATIC * diameter.value());
  }

  /** Noise can only lengthen a circle, so the error is that of the two components together. */
  Estimate axisRatio() {
    double[] p = fit.parameters();
    return new Estimate(
        diagonal(p) + Math.hypot(p[STRETCH], p[SHEAR]),
        Math.hypot(fit.estimate(q -> q[STRETCH]).error(), fit.estimate(q -> q[SHEAR]).error()));
  }

  Estimate gradientEast() {
    return fit.estimate(p -> 100 * p[SLOPE_EAST]).widened(GRADIENT_SYSTEMATIC_PERCENT);
  }

  Estimate gradientNorth() {
    return fit.estimate(p -> 100 * p[SLOPE_NORTH]).widened(GRADIENT_SYSTEMATIC_PERCENT);
  }

  Estimate seeing() {
    Estimate seeing = fit.estimate(p -> FWHM_PER_SIGMA * Math.abs(p[BLUR]));
    return seeing.widened(SEEING_SYSTEMATIC * seeing.value());
  }

  /** The rms by which whole lines are brighter or fainter than the fit, as a fraction. */
  double unsteadiness() {
    double[] p = fit.parameters();
    Map<Integer, DoubleSummaryStatistics> lines =
        IntStream.range(0, samples.size())
            .filter(i -> inside(p, i) > p[RADIUS] / 3)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> samples.get(i).line(),
                    Collectors.summarizingDouble(i -> samples.get(i).light() - light(p, i))));
    return Math.sqrt(
        lines.values().stream()
            .filter(line -> line.getCount() >= LEAST_IN_A_LINE)
            .mapToDouble(line -> Math.pow(line.getAverage(), 2))
            .average()
            .orElse(0));
  }

  /** The counts themselves, with the drift taken out, so that dust or a burr shows. */
  PinholePicture picture() {
    double[] p = fit.parameters();
    double cell = PICTURE_DIAMETERS * 2 * p[RADIUS] / CELLS;
    double[] x = IntStream.range(0, samples.size()).mapToDouble(i -> east(p, i) / cell).toArray();
    double[] y = IntStream.range(0, samples.size()).mapToDouble(i -> north(p, i) / cell).toArray();
    double full = edge(p, p[RADIUS]);
    List<List<Double>> rows = new ArrayList<>();
    for (int row = CELLS / 2; row >= -CELLS / 2; row--) {
      List<Double> cells = new ArrayList<>();
      for (int column = CELLS / 2; column >= -CELLS / 2; column--) {
        double sum = 0;
        double weights = 0;
        for (int i = 0; i < x.length; i++) {
          double weight = Math.exp(-Math.pow(x[i] - column, 2) - Math.pow(y[i] - row, 2));
          sum += weight * samples.get(i).light();
          weights += weight;
        }
        cells.add(weights > 0 ? Math.round(100 * sum / weights / full) / 100.0 : 0);
      }
      rows.add(cells);
    }
    return new PinholePicture(cell, rows);
  }
}

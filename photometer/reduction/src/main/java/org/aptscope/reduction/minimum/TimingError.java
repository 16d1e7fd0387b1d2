package org.aptscope.reduction.minimum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;

/**
 * How far correlated noise and drift may have moved a time of minimum.
 *
 * <p>The part of the noise that looks like a shift in time cannot be seen, but the rest can. So the
 * residuals are weighed against a range of noise models: independent noise, plus noise that is
 * correlated exponentially, plus a straight drift. Each model gives the shift and its variance by
 * generalised least squares, and has the weight of its marginal likelihood.
 */
final class TimingError {
  /** Amplitudes of correlated noise, in units of the independent noise. */
  private static final double[] WANDERS = {0.5, 0.8, 1.3, 2, 4, 10};

  /** Its correlation times, as shares of the eclipse's half-width. */
  private static final double[] MEMORIES = {0.06, 0.2, 0.6};

  /** Standard deviations of the drift over the half-width, in units of the independent noise. */
  private static final double[] DRIFTS = {1.5, 3, 8, 30};

  /**
   * The chances, before the curve is seen, of a night with neither kind of noise, with just one,
   * and with both. They come together, as both come from the air and the comparison star.
   */
  private static final double[] PRIORS = {0.72, 0.04, 0.2};

  private static final double ONE_SIGMA = 0.6827;
  private static final double CONVINCING = 0.97;

  /**
   * One residual.
   *
   * @param offset time from the minimum; they come in rising order
   * @param variance that of its independent noise
   * @param gradient its change with each unit of shift in time, then with each other parameter that
   *     is fitted
   */
  @SuppressWarnings("ArrayRecordComponent") // Residuals are never compared.
  record Residual(double offset, double value, double variance, double... gradient) {}

  private record Model(
      double logWeight, double shift, double sigma, boolean wanders, boolean drifts) {}

  private final List<Residual> residuals;
  private final boolean folded;
  private final double noise;
  private final double halfWidth;
  private final List<Model> models = new ArrayList<>();
  private final Model white;
  private final double[] weights;

  /**
   * @param folded whether each residual is half the difference between the branches
   * @param noise the independent noise of a usual point
   */
  TimingError(List<Residual> residuals, boolean folded, double noise) {
    this.residuals = residuals;
    this.folded = folded;
    this.noise = noise;
    halfWidth = residuals.stream().mapToDouble(one -> Math.abs(one.offset)).max().orElseThrow();
    addModels(0, 1, 1);
    white = models.get(0);
    for (double wander : WANDERS) {
      for (double memory : MEMORIES) {
        addModels(wander, memory, 1.0 / WANDERS.length / MEMORIES.length);
      }
    }
    double best = models.stream().mapToDouble(Model::logWeight).max().orElseThrow();
    weights = models.stream().mapToDouble(model -> Math.exp(model.logWeight - best)).toArray();
    double total = Arrays.stream(weights).sum();
    Arrays.setAll(weights, i -> weights[i] / total);
  }

  /** The error of the shift if all the noise were independent. */
  double formal() {
    return white.sigma;
  }

  /** How far the true time may be from the one that takes all the noise as independent. */
  double total() {
    double low = 0;
    double high = 0;
    for (Model model : models) {
      high = Math.max(high, Math.abs(model.shift - white.shift) + model.sigma);
    }
    for (int i = 0; i < 24; i++) {
      double middle = (low + high) / 2;
      if (chanceWithin(middle) < ONE_SIGMA) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private double chanceWithin(double error) {
    double chance = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 1e-4) {
        double miss = models.get(i).shift - white.shift;
        double unit = Math.sqrt(2) * models.get(i).sigma;
        chance += weights[i] * Erf.erf((-error - miss) / unit, (error - miss) / unit) / 2;
      }
    }
    return chance;
  }

  /** A slope, or else an asymmetry, if the residuals leave no doubt of one. */
  Set<Timing.Caveat> caveats() {
    if (chance(model -> model.wanders || model.drifts) < CONVINCING) {
      return Set.of();
    }
    return Set.of(chance(Model::drifts) > 0.7 ? Timing.Caveat.SLOPE : Timing.Caveat.ASYMMETRY);
  }

  private double chance(Predicate<Model> test) {
    return IntStream.range(0, weights.length)
        .filter(i -> test.test(models.get(i)))
        .mapToDouble(i -> weights[i])
        .sum();
  }

  /** Adds the models that have this correlated noise, without a drift and with each size of one. */
  private void addModels(double wander, double memory, double share) {
    int fitted = residuals.get(0).gradient.length;
    int drift = fitted;
    int data = fitted + 1;
    double[][] sums = new double[fitted + 2][fitted + 2];
    double logDeterminant = whiten(Math.pow(wander * noise, 2), memory * halfWidth, sums);
    for (int other = 1; other < fitted; other++) {
      logDeterminant += eliminate(sums, other);
    }
    for (int i = -1; i < DRIFTS.length; i++) {
      double[][] left = Arrays.stream(sums).map(double[]::clone).toArray(double[][]::new);
      double cost = logDeterminant;
      if (i >= 0) {
        double variance = Math.pow(DRIFTS[i] * noise / halfWidth, 2);
        left[drift][drift] += 1 / variance;
        cost += Math.log(variance) + eliminate(left, drift);
      }
      double shift = left[0][data] / left[0][0];
      double sigma = 1 / Math.sqrt(left[0][0]);
      cost += eliminate(left, 0);
      cost += left[data][data];
      double prior =
          PRIORS[(wander > 0 ? 1 : 0) + (i < 0 ? 0 : 1)] * share / (i < 0 ? 1 : DRIFTS.length);
      double logWeight = Math.log(prior) - cost / 2;
      if (!Double.isFinite(logWeight + shift + sigma)) {
        throw new NoMinimum(NoMinimum.Reason.SHORT_BRANCH);
      }
      models.add(new Model(logWeight, shift, sigma, wander > 0, i >= 0));
    }
  }

  /**
   * Runs a Kalman filter along the gradients, the offsets and the values, which gives their
   * weighted products without inverting the covariance matrix.
   *
   * @return the logarithm of that matrix's determinant
   */
  private double whiten(double wanderVariance, double memory, double[][] sums) {
    int columns = sums.length;
    // Half the difference of the branches has half the variance, and none at the minimum itself.
    double steady = folded ? wanderVariance / 2 : wanderVariance;
    double uncertainty = folded ? 0 : steady;
    double previous = folded ? 0 : residuals.get(0).offset;
    double[] expected = new double[columns];
    double[] row = new double[columns];
    double logDeterminant = 0;
    for (Residual one : residuals) {
      double kept = Math.exp((previous - one.offset) / memory);
      previous = one.offset;
      uncertainty = kept * kept * uncertainty + (1 - kept * kept) * steady;
      double variance = uncertainty + one.variance;
      double gain = uncertainty / variance;
      System.arraycopy(one.gradient, 0, row, 0, columns - 2);
      row[columns - 2] = one.offset;
      row[columns - 1] = one.value;
      for (int j = 0; j < columns; j++) {
        row[j] -= kept * expected[j];
        expected[j] = kept * expected[j] + gain * row[j];
      }
      for (int j = 0; j < columns; j++) {
        for (int k = 0; k < columns; k++) {
          sums[j][k] += row[j] * row[k] / variance;
        }
      }
      uncertainty *= 1 - gain;
      logDeterminant += Math.log(variance);
    }
    return logDeterminant;
  }

  /** Integrates one parameter out of the products, and gives the logarithm of its precision. */
  private static double eliminate(double[][] sums, int parameter) {
    double[] row = sums[parameter].clone();
    for (int j = 0; j < row.length; j++) {
      for (int k = 0; k < row.length; k++) {
        sums[j][k] -= row[j] * row[k] / row[parameter];
      }
    }
    return Math.log(row[parameter]);
  }
}

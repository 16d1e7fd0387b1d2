package org.aptscope.reduction.minimum;

/**
 * A Kalman filter that follows a star's O-C along the cycles, for a period that changes by a random
 * walk. Its state is the primary's O-C, the correction to the period, and how much later than
 * listed the secondary comes, all in days.
 */
final class PeriodFilter {
  /** What can be observed, as a row of the measurement matrix. */
  enum Observable {
    PRIMARY(1, 0, 0),
    SECONDARY(1, 0, 1),
    PERIOD(0, 1, 0),
    DISPLACEMENT(0, 0, 1);

    private final double time;
    private final double period;
    private final double displacement;

    Observable(double time, double period, double displacement) {
      this.time = time;
      this.period = period;
      this.displacement = displacement;
    }

    static Observable of(double cycle) {
      return cycle % 1 == 0 ? PRIMARY : SECONDARY;
    }

    private double dot(double[] vector) {
      return time * vector[0] + period * vector[1] + displacement * vector[2];
    }
  }

  /** Spots and differing filters move a minimum by some seconds, whatever its stated error. */
  static final double LEAST_ERROR = 0.00005;

  /** Spots can hold the secondary of a circular orbit this far from phase 0.5. */
  private static final double LEAST_DISPLACEMENT = 0.0005;

  /**
   * An eccentric orbit turns, which moves its secondary by up to this share of the displacement in
   * a year.
   */
  private static final double APSIDAL_MOTION = 0.05;

  private static final double YEAR = 365.25;

  private final Ephemeris listed;
  private final double wander;
  private final double[] state = new double[3];
  private final double[][] covariance = new double[3][3];
  private double cycle;

  /**
   * Starts at the listed epoch, with its errors.
   *
   * @param wander the fraction by which the period changes in a year, as a standard deviation
   * @param eccentric whether the secondary may be anywhere
   */
  PeriodFilter(Ephemeris listed, double wander, boolean eccentric) {
    this.listed = listed;
    this.wander = wander;
    covariance[0][0] = square(Math.max(LEAST_ERROR, listed.epochError()));
    covariance[1][1] = square(Math.max(1e-12, listed.periodError()));
    covariance[2][2] =
        eccentric
            ? square(listed.period() / 4)
            : Math.max(
                square(LEAST_DISPLACEMENT),
                square(listed.secondary().error()) - square(listed.epochError()));
  }

  /** Forwards or backwards. */
  void moveTo(double next) {
    double step = next - cycle;
    double years = Math.abs(step) * listed.period() / YEAR;
    double change = square(wander * listed.period()) * years;
    state[0] += step * state[1];
    covariance[0][0] += step * (2 * covariance[0][1] + step * (covariance[1][1] + change / 3));
    covariance[0][1] += step * (covariance[1][1] + change / 2);
    covariance[0][2] += step * covariance[1][2];
    covariance[1][0] = covariance[0][1];
    covariance[2][0] = covariance[0][2];
    covariance[1][1] += change;
    covariance[2][2] += square(APSIDAL_MOTION * state[2]) * years;
    cycle = next;
  }

  /** Forgets the O-C and keeps the period, for a gap over which cycles cannot be counted. */
  void unlink() {
    covariance[0][0] += square(listed.period());
  }

  double expected(Observable what) {
    return what.dot(state);
  }

  double variance(Observable what) {
    return Math.max(0, what.dot(covarianceWith(what)));
  }

  private double[] covarianceWith(Observable what) {
    return new double[] {what.dot(covariance[0]), what.dot(covariance[1]), what.dot(covariance[2])};
  }

  /**
   * Multiplies the variances of O-C and period, for elements that prove worse than they were said
   * to be.
   */
  void distrust(double factor) {
    for (int i = 0; i < 2; i++) {
      covariance[i][0] *= factor;
      covariance[i][1] *= factor;
    }
  }

  void observe(Observable what, double value, double error) {
    double[] shared = covarianceWith(what);
    double total = variance(what) + square(error);
    double miss = value - expected(what);
    for (int i = 0; i < 3; i++) {
      state[i] += shared[i] * miss / total;
      for (int j = 0; j < 3; j++) {
        covariance[i][j] -= shared[i] * shared[j] / total;
      }
    }
  }

  /** The straight line that holds at the present cycle, with its epoch there. */
  Ephemeris ephemeris() {
    double whole = Math.floor(cycle);
    double period = listed.period() + state[1];
    double phase = listed.secondary().phase() + state[2] / period;
    return new Ephemeris(
        listed.time(whole) + state[0] + (whole - cycle) * state[1],
        period,
        Math.sqrt(variance(Observable.PRIMARY)),
        Math.sqrt(variance(Observable.PERIOD)),
        new Ephemeris.Secondary(
            phase - Math.floor(phase), Math.sqrt(variance(Observable.SECONDARY))),
        listed.depths());
  }

  static double square(double value) {
    return value * value;
  }
}

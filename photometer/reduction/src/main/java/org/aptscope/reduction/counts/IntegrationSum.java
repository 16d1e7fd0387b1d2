package org.aptscope.reduction.counts;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.aptscope.astro.JulianDate;

/**
 * Integrations summed.
 *
 * @param middle the mean time of counting, which gaps between integrations do not disturb
 * @param exposure seconds of counting in all
 * @param rate counts a second, before any correction
 * @param scatter the standard deviation of the integrations' rates; NaN if it is unknown
 */
public record IntegrationSum(
    JulianDate middle, double exposure, int integrations, double rate, double scatter) {
  /** For files that give each count and only the time of their middle. */
  static IntegrationSum of(Instant middle, double seconds, List<Long> counts) {
    Duration each = Duration.ofNanos(Math.round(seconds * 1e9));
    Instant start = middle.minus(each.dividedBy(2));
    return of(counts.stream().map(count -> new Integration(start, each, count)).toList());
  }

  static IntegrationSum of(List<Integration> integrations) {
    Instant first = integrations.get(0).start();
    double exposure = 0;
    double counts = 0;
    double moment = 0;
    for (Integration one : integrations) {
      double after = Duration.between(first, one.start()).toNanos() / 1e9;
      exposure += one.seconds();
      counts += (double) one.counts();
      moment += one.seconds() * (after + one.seconds() / 2);
    }
    double rate = counts / exposure;
    double squares = 0;
    for (Integration one : integrations) {
      squares += Math.pow((double) one.counts() / one.seconds() - rate, 2);
    }
    int n = integrations.size();
    return new IntegrationSum(
        JulianDate.of(first.plusNanos(Math.round(moment / exposure * 1e9))),
        exposure,
        n,
        rate,
        n > 1 ? Math.sqrt(squares / (n - 1)) : Double.NaN);
  }
}

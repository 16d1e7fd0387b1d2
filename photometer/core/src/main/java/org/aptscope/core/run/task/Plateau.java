package org.aptscope.core.run.task;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.pmt.PmtSettings;

/** Finds the flat part of a curve of count rate against voltage. */
final class Plateau {
  // The usual mark of a plateau: under this fraction of the rate for each 100 V.
  private static final double FLAT = 0.1;
  private static final int LEAST_WIDTH_VOLTS = 50;

  /** A rate and its error, in pulses a second. */
  record Step(int volts, double rate, double noise) {}

  private Plateau() {}

  /** Steps are in rising order. Throws {@link Refused} if they show no plateau. */
  static Outcome propose(List<Step> steps) {
    double top = steps.stream().mapToDouble(Step::rate).max().orElse(0);
    Step low = null;
    Step high = null;
    for (int first = 0; first < steps.size(); first++) {
      // Below the knee the curve is flat too, at nothing.
      if (steps.get(first).rate <= top / 10) {
        continue;
      }
      int last = first;
      while (last + 1 < steps.size() && isFlat(steps, last + 1)) {
        last++;
      }
      if (low == null
          || high == null
          || steps.get(last).volts - steps.get(first).volts > high.volts - low.volts) {
        low = steps.get(first);
        high = steps.get(last);
      }
    }
    if (low == null || high == null || high.volts - low.volts < LEAST_WIDTH_VOLTS) {
      throw new Refused(
          Refusal.FAILED,
          "the counts show no plateau; centre a steady star, and scan a wider range or count longer");
    }
    // Low on the plateau is kinder to the PMT, and further from where dark counts take off.
    int proposed = 10 * (int) Math.round((low.volts + 0.4 * (high.volts - low.volts)) / 10);
    double slope = 1e4 * (high.rate - low.rate) / low.rate / (high.volts - low.volts);
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("proposed_volts", (double) proposed);
    figures.put("plateau_from_volts", (double) low.volts);
    figures.put("plateau_to_volts", (double) high.volts);
    figures.put("slope_percent_per_100_volts", slope);
    return new Outcome.Done(
        String.format(
            Locale.ROOT,
            "the plateau runs from %d to %d V, rising %.1f %% in 100 V; set %s = %d",
            low.volts,
            high.volts,
            slope,
            PmtSettings.VOLTS.key(),
            proposed),
        figures);
  }

  /** Judged over at least the least width, as close steps differ by little but their noise. */
  private static boolean isFlat(List<Step> steps, int index) {
    Step from = steps.get(index - 1);
    int end = index;
    while (end + 1 < steps.size() && steps.get(end).volts - from.volts < LEAST_WIDTH_VOLTS) {
      end++;
    }
    Step to = steps.get(end);
    return Math.abs(to.rate - from.rate)
        <= FLAT * from.rate * (to.volts - from.volts) / 100 + 2 * Math.hypot(from.noise, to.noise);
  }
}

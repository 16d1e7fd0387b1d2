package org.aptscope.reduction.report;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.aptscope.astro.JulianDate;
import org.aptscope.files.Csv;
import org.aptscope.reduction.time.SiteTime;
import org.jspecify.annotations.Nullable;

/** A range of values with round ticks: plain numbers, or Julian dates shown by a clock. */
record PlotAxis(double low, double high, @Nullable SiteTime clock) {
  record Tick(double share, String label) {}

  private static final int[] MINUTES = {1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, 1440};

  /** Holds the values with a little room, and is never narrower than the least span. */
  static PlotAxis around(DoubleStream values, double leastSpan, @Nullable SiteTime clock) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    if (range.getCount() == 0) {
      return new PlotAxis(0, 1, clock);
    }
    double middle = (range.getMin() + range.getMax()) / 2;
    double half = Math.max(leastSpan, range.getMax() - range.getMin()) * 0.53;
    return new PlotAxis(middle - half, middle + half, clock);
  }

  /** From 0 at the low end to 1 at the high end. */
  double share(double value) {
    return (value - low) / (high - low);
  }

  double at(double share) {
    return low + share * (high - low);
  }

  List<Tick> ticks(int most) {
    double step = step((high - low) / most);
    double origin =
        clock == null
            ? 0
            : 0.5 - clock.offset(new JulianDate(low).toInstant()).getTotalSeconds() / 86400.0;
    int decimals = (int) Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
    List<Tick> ticks = new ArrayList<>();
    for (double n = Math.ceil((low - origin) / step); origin + n * step <= high; n++) {
      double value = origin + n * step;
      ticks.add(
          new Tick(
              share(value),
              clock == null
                  ? Csv.number(value, decimals)
                  : clock.bareMinute(new JulianDate(value).toInstant().plusSeconds(30))));
    }
    return ticks;
  }

  private double step(double least) {
    if (clock != null) {
      for (int minutes : MINUTES) {
        if (minutes / 1440.0 >= least) {
          return minutes / 1440.0;
        }
      }
    }
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
  }

  /** As "UTC" or "local time (UTC-07:00)", for a caption. */
  String clockName() {
    if (clock == null || !clock.isLocal()) {
      return "UTC";
    }
    return Stream.of(low, high)
        .map(jd -> clock.offset(new JulianDate(jd).toInstant()))
        .distinct()
        .map(offset -> ZoneId.ofOffset("UTC", offset).getId())
        .collect(Collectors.joining(", then ", "local time (", ")"));
  }
}

package org.aptscope.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A benchmark's results, each with its target if it has one. */
public final class Figures {
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
  private final StringBuilder text = new StringBuilder();
  private final List<String> missed = new ArrayList<>();

  public void add(String key, double value) {
    put(key, value, "");
  }

  public void atLeast(String key, double value, double target) {
    judge(key, value, "at least", target, value >= target);
  }

  public void atMost(String key, double value, double target) {
    judge(key, value, "at most", target, value <= target);
  }

  public void between(String key, double value, double least, double most) {
    judge(key, value, format(least) + " to", most, value >= least && value <= most);
  }

  private void judge(String key, double value, String relation, double target, boolean met) {
    put(key, value, relation + " " + format(target) + (met ? ": met" : ": MISSED"));
    if (!met) {
      missed.add(key);
    }
  }

  private void put(String key, double value, String remark) {
    fields.put(key, Double.isFinite(value) ? value : null);
    text.append(
            String.format(Locale.ROOT, "%-48s %8s  %s", key, format(value), remark).stripTrailing())
        .append('\n');
  }

  private static String format(double value) {
    return String.format(
        Locale.ROOT, value == Math.rint(value) ? "%.0f" : value < 100 ? "%.3g" : "%.1f", value);
  }

  /** Prints them, and gives the exit status: 1 if a target was missed. */
  public int print(BenchmarkOptions options) throws IOException {
    fields.put("missed", missed);
    options.print(fields, text.toString());
    return missed.isEmpty() ? 0 : 1;
  }
}

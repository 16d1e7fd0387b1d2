package org.aptscope.app.sky;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.aptscope.app.cli.Output;
import org.aptscope.astro.Angle;
import org.aptscope.astro.text.Dates;
import org.aptscope.files.Csv;
import org.aptscope.reduction.time.SiteTime;
import org.jspecify.annotations.Nullable;

/** A result in both its forms: named fields for programs, and labelled lines for people. */
final class LabelledResult {
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
  private final StringBuilder text = new StringBuilder();

  void put(String key, @Nullable Object value) {
    fields.put(key, value);
  }

  /** NaN stands for no value. */
  void number(String key, double value, int decimals) {
    put(
        key,
        Double.isFinite(value)
            ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN)
            : null);
  }

  void degrees(String key, Angle angle) {
    number(key, angle.degrees(), 8);
  }

  void time(String key, @Nullable Instant time) {
    put(key, time == null ? null : iso(time));
  }

  void line(String label, String value) {
    text.append(String.format(Locale.ROOT, "%-18s %s\n", label, value));
  }

  /** Adds nothing if the site has no zone. */
  void localTime(SiteTime clock, Instant time) {
    if (clock.isLocal()) {
      line(
          "Local time",
          clock.bareDateAndSecond(time)
              + " in "
              + clock.zone()
              + " ("
              + ZoneId.ofOffset("UTC", clock.offset(time))
              + ")");
    }
  }

  void plain(String line) {
    text.append(line).append('\n');
  }

  Map<String, @Nullable Object> fields() {
    return fields;
  }

  String csvHeader() {
    return Csv.line(List.copyOf(fields.keySet()));
  }

  String csvRow() {
    return Csv.line(fields.values().stream().map(LabelledResult::cell).toList());
  }

  void print(Output output) {
    output.print(fields, text::toString);
  }

  /** To the millisecond, and with no decimals if they are all zero. */
  static String iso(Instant time) {
    return Dates.iso(time, 3).replace(".000", "");
  }

  static String fixed(double value, int decimals) {
    return Csv.number(value, decimals);
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof BigDecimal number) {
      return number.toPlainString();
    }
    return value == null ? "" : value.toString();
  }
}

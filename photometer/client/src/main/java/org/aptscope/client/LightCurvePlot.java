package org.aptscope.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** The latest programme's light curve in characters, brighter upwards, to fit 80 by 24. */
final class LightCurvePlot {
  private static final int COLUMNS = 68;
  private static final int ROWS = 10;
  private static final double LEAST_SPAN_MAG = 0.02;

  private LightCurvePlot() {}

  static String draw(List<JsonNode> all, ClockText clock) {
    List<JsonNode> measured =
        all.stream().filter(point -> point.path("delta_mag").isNumber()).toList();
    if (measured.isEmpty()) {
      return "No points yet.";
    }
    JsonNode last = measured.get(measured.size() - 1);
    List<JsonNode> programme = same(measured, "programme", last);
    // Always the first filter, so that the plot does not change with each turn of the wheel.
    List<JsonNode> points = same(programme, "filter", programme.get(0));
    List<JsonNode> good = points.stream().filter(LightCurvePlot::isGood).toList();
    DoubleSummaryStatistics magnitudes =
        (good.isEmpty() ? points : good)
            .stream().mapToDouble(LightCurvePlot::magnitude).summaryStatistics();
    double span = Math.max(LEAST_SPAN_MAG, magnitudes.getMax() - magnitudes.getMin());
    double top = (magnitudes.getMin() + magnitudes.getMax() - span) / 2;
    JsonNode first = points.get(0);
    JsonNode latest = points.get(points.size() - 1);
    double length = Math.max(1, seconds(latest) - seconds(first));

    char[][] grid = new char[ROWS][COLUMNS];
    Arrays.stream(grid).forEach(row -> Arrays.fill(row, ' '));
    for (JsonNode point : points) {
      char[] row = grid[cell((magnitude(point) - top) / span, ROWS)];
      int column = cell((seconds(point) - seconds(first)) / length, COLUMNS);
      row[column] = isGood(point) || row[column] == '*' ? '*' : 'x';
    }

    StringBuilder text =
        new StringBuilder(TextFormats.field(last, "programme"))
            .append(" minus comparison in ")
            .append(TextFormats.field(first, "filter"))
            .append(good.size() < points.size() ? " (x is flagged)\n" : "\n");
    for (int i = 0; i < ROWS; i++) {
      String label =
          i % 3 == 0 ? String.format(Locale.ROOT, "%+.3f", top + span * i / (ROWS - 1)) : "";
      text.append(String.format(Locale.ROOT, "%8s |%s", label, new String(grid[i])).stripTrailing())
          .append('\n');
    }
    return text
        + String.format(
            Locale.ROOT,
            "%10s%-" + COLUMNS / 2 + "s%" + COLUMNS / 2 + "s",
            clock.word() + " ",
            clock.timeOfDay(first.path("time")),
            clock.timeOfDay(latest.path("time")));
  }

  private static List<JsonNode> same(List<JsonNode> points, String field, JsonNode as) {
    return points.stream().filter(point -> point.path(field).equals(as.path(field))).toList();
  }

  /** What is off the scale lies on its edge. */
  private static int cell(double fraction, int cells) {
    return (int) Math.round(Math.max(0, Math.min(1, fraction)) * (cells - 1));
  }

  private static boolean isGood(JsonNode point) {
    return point.path("flags").isEmpty();
  }

  private static double magnitude(JsonNode point) {
    return point.path("delta_mag").asDouble();
  }

  private static double seconds(JsonNode point) {
    try {
      return (double) Instant.parse(TextFormats.field(point, "time")).getEpochSecond();
    } catch (DateTimeParseException e) {
      throw ClientException.noServer("the server sent a point with no readable time");
    }
  }
}

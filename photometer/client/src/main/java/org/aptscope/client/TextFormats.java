package org.aptscope.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Pieces of what the client prints. */
final class TextFormats {
  private TextFormats() {}

  /** Replaces terminal control characters, and those that reverse the direction of the text. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069&&[^\\n]]", "?");
  }

  /** A field's text on one line; empty if it is null. */
  static String field(JsonNode object, String name) {
    return object.path(name).asText("").replace('\n', ' ');
  }

  /** A field's number; a dash if it is null. */
  static String number(JsonNode object, String name, String format) {
    JsonNode value = object.path(name);
    return value.isNumber() ? String.format(Locale.ROOT, format, value.asDouble()) : "-";
  }

  /** A field's number in full; empty if it is null. */
  static String plain(JsonNode object, String name) {
    return object.path(name).isNumber() ? plain(object.path(name).asDouble()) : "";
  }

  static String plain(double number) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number)
            .round(MathContext.DECIMAL64)
            .stripTrailingZeros()
            .toPlainString()
        : "-";
  }

  static String joined(JsonNode list) {
    return list.valueStream()
        .map(JsonNode::asText)
        .collect(Collectors.joining(", "))
        .replace('\n', ' ');
  }

  static String logLine(JsonNode line, ClockText clock) {
    String level = field(line, "level");
    return clock.dateAndTime(line.path("time"))
        + "  "
        + (level.equals("info") ? "" : level + ": ")
        + field(line, "text");
  }

  static String point(JsonNode point, ClockText clock) {
    return clock.timeOfDay(point.path("time"))
        + "  "
        + field(point, "programme")
        + " "
        + field(point, "filter")
        + "  "
        + number(point, "delta_mag", "%+.4f")
        + " +/- "
        + number(point, "error_mag", "%.4f")
        + "  check "
        + number(point, "check_delta_mag", "%+.4f")
        + (point.path("flags").isEmpty() ? "" : "  flagged: " + joined(point.path("flags")));
  }

  static String outcome(JsonNode done, String otherwise) {
    String message = done.path("message").asText("");
    return message.isEmpty() ? otherwise : message;
  }

  static String lines(JsonNode list, Function<JsonNode, String> line) {
    return list.valueStream().map(line).collect(Collectors.joining("\n"));
  }

  static String table(List<String> header, JsonNode items, Function<JsonNode, List<String>> row) {
    List<List<String>> rows = new ArrayList<>(List.of(header));
    items.forEach(item -> rows.add(row.apply(item)));
    return table(rows);
  }

  static String table(List<List<String>> rows) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        line.append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length() + 2));
      }
      lines.add(line.toString().stripTrailing());
    }
    return String.join("\n", lines);
  }
}

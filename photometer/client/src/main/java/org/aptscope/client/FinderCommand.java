package org.aptscope.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Locale;

/** The simulated finder, as a chart and a list. North is up and east is left. */
final class FinderCommand {
  private static final int HALF_ROWS = 8;
  // A character is about twice as high as it is wide.
  private static final int HALF_COLUMNS = 2 * HALF_ROWS;
  private static final int LISTED = 9;

  private FinderCommand() {}

  static ClientCommand finder() {
    return new ClientCommand("Look through the finder of a simulated telescope.")
        .option("--field", "DEGREES", "The width of the view, from 0.02 to 90 (default: 6).")
        .runs(
            call ->
                call.print(
                    call.server()
                        .get("/simulator/finder?field_deg=" + call.number("--field", 6, 0.02, 90)),
                    FinderCommand::text));
  }

  private static String text(JsonNode view) {
    JsonNode stars = view.path("stars");
    if (stars.isEmpty()) {
      return "No star is in view; try a wider --field.";
    }
    double radius = view.path("field_deg").asDouble() / 2;
    StringBuilder text = new StringBuilder(chart(stars, radius));
    for (int i = 0; i < Math.min(LISTED, stars.size()); i++) {
      JsonNode star = stars.get(i);
      text.append(
          String.format(
              Locale.ROOT,
              "\n%d  %-14s V %4.1f  %14s  %14s",
              i + 1,
              star.path("name").asText(),
              star.path("v_mag").asDouble(),
              way(star.path("east_deg").asDouble(), "east", "west"),
              way(star.path("north_deg").asDouble(), "north", "south")));
    }
    return text.toString();
  }

  private static String chart(JsonNode stars, double radius) {
    char[][] rows = new char[2 * HALF_ROWS + 1][2 * HALF_COLUMNS + 1];
    for (char[] row : rows) {
      Arrays.fill(row, ' ');
      row[HALF_COLUMNS] = '|';
    }
    Arrays.fill(rows[HALF_ROWS], '-');
    rows[HALF_ROWS][HALF_COLUMNS] = '+';
    for (int i = stars.size() - 1; i >= 0; i--) {
      long up = Math.round(stars.get(i).path("north_deg").asDouble() / radius * HALF_ROWS);
      long left = Math.round(stars.get(i).path("east_deg").asDouble() / radius * HALF_COLUMNS);
      rows[HALF_ROWS - (int) up][HALF_COLUMNS - (int) left] = i < LISTED ? (char) ('1' + i) : '.';
    }
    StringBuilder text = new StringBuilder(" ".repeat(HALF_COLUMNS + 2) + "N\n");
    for (int i = 0; i < rows.length; i++) {
      text.append(((i == HALF_ROWS ? "E " : "  ") + new String(rows[i])).stripTrailing())
          .append('\n');
    }
    return text.toString();
  }

  private static String way(double degrees, String positive, String negative) {
    double size = Math.abs(degrees);
    return (size < 0.1
            ? String.format(Locale.ROOT, "%.0f\" ", size * 3600)
            : String.format(Locale.ROOT, "%.2f deg ", size))
        + (degrees < 0 ? negative : positive);
  }
}

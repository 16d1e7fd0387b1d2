package org.aptscope.client;

import static org.aptscope.client.TextFormats.field;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A run's prompts, and the reports that it leaves, in words. */
final class PromptText {
  // A character is about twice as high as it is wide.
  private static final int HALF_HEIGHT = 7;
  private static final int HALF_WIDTH = 2 * HALF_HEIGHT + 1;
  private static final Map<String, Character> LETTERS =
      Map.of("variable", 'V', "comparison", 'C', "check", 'K', "sky", 'S');

  private PromptText() {}

  /** With a finder chart, if there is something to find. */
  static String withChart(JsonNode prompt, ApiClient server, String ending)
      throws InterruptedException {
    JsonNode aim = prompt.path("aim");
    List<String> lines = new ArrayList<>();
    if (aim.isObject()) {
      lines.add(
          chart(
              aim,
              server.get(
                  "/sky/finder?ra_deg="
                      + TextFormats.plain(aim, "ra_deg")
                      + "&dec_deg="
                      + TextFormats.plain(aim, "dec_deg")
                      + "&field_deg="
                      + TextFormats.plain(aim, "field_deg"))));
    }
    prompt.path("notes").forEach(note -> lines.add(note.asText()));
    String text = TextFormats.joined(prompt.path("instructions"));
    lines.add(
        (prompt.path("steps").asInt() > 0
                ? "[" + field(prompt, "step") + "/" + field(prompt, "steps") + "] "
                : "")
            + text.substring(0, 1).toUpperCase(Locale.ROOT)
            + text.substring(1)
            + ending);
    return String.join("\n", lines);
  }

  /** How the prompt's last line ends for someone at the keyboard. */
  static String keys(JsonNode prompt) {
    if (field(prompt, "kind").equals("doubt")) {
      return ". Press Enter to repeat, or type reject or keep";
    }
    return ", then press Enter"
        + (prompt.path("answers").size() > 1 ? " (or type repeat or reject)" : "");
  }

  /** The same for someone who answers with a command. */
  static String command(JsonNode prompt) {
    return ".\nAnswer with 'aptscope run answer "
        + field(prompt, "id")
        + " "
        + TextFormats.joined(prompt.path("answers")).replace(", ", "|")
        + "'";
  }

  private static String chart(JsonNode aim, JsonNode finder) {
    char[][] grid = new char[2 * HALF_HEIGHT + 1][2 * HALF_WIDTH + 1];
    Arrays.stream(grid).forEach(row -> Arrays.fill(row, ' '));
    double radius = aim.path("field_deg").asDouble() / 2;
    for (int i = finder.path("stars").size() - 1; i >= 0; i--) {
      JsonNode star = finder.path("stars").get(i);
      double magnitude = star.path("v_mag").asDouble();
      put(grid, star, radius, magnitude < 6 ? '@' : magnitude < 7.5 ? '*' : '.');
    }
    // The sky is often within a character of a star, which then hides it.
    for (int i = aim.path("places").size() - 1; i >= 0; i--) {
      JsonNode place = aim.path("places").get(i);
      put(grid, place, radius, LETTERS.getOrDefault(field(place, "role"), '?'));
    }
    grid[HALF_HEIGHT][HALF_WIDTH] = LETTERS.getOrDefault(field(aim, "role"), '?');
    for (int side : new int[] {-1, 1}) {
      if (!Character.isLetter(grid[HALF_HEIGHT][HALF_WIDTH + side])) {
        grid[HALF_HEIGHT][HALF_WIDTH + side] = side < 0 ? '[' : ']';
      }
    }
    List<String> key =
        List.of(
            TextFormats.plain(aim, "field_deg") + " degrees across",
            "V variable, C comparison",
            "K check, S sky",
            "@ brighter than 6, * than 7.5");
    String edge = "-".repeat(HALF_WIDTH);
    StringBuilder text = new StringBuilder("+" + edge + "N" + edge + "+\n");
    for (int row = 0; row < grid.length; row++) {
      text.append(row == HALF_HEIGHT ? 'E' : '|').append(grid[row]).append('|');
      text.append(row < key.size() ? "  " + key.get(row) : "").append('\n');
    }
    return text + "+" + edge + "-" + edge + "+";
  }

  private static void put(char[][] grid, JsonNode place, double radius, char mark) {
    long column = HALF_WIDTH - Math.round(place.path("east_deg").asDouble() / radius * HALF_WIDTH);
    long row = HALF_HEIGHT - Math.round(place.path("north_deg").asDouble() / radius * HALF_HEIGHT);
    if (row >= 0 && row < grid.length && column >= 0 && column < grid[0].length) {
      grid[(int) row][(int) column] = mark;
    }
  }

  /** The run's line, and below it the reports that it has left. */
  static String runWithReports(JsonNode run, ClockText clock) {
    List<String> lines = new ArrayList<>(List.of(StatusText.run(run)));
    if (run.hasNonNull("ends_by")) {
      lines.add("It ends by " + clock.minute(run.path("ends_by")));
    }
    if (run.path("schedule").findValues("until").stream().anyMatch(JsonNode::isTextual)
        || run.path("schedule").findValues("from").stream().anyMatch(JsonNode::isTextual)) {
      lines.add("Schedule (" + clock.word() + ")");
      run.path("schedule").forEach(slot -> lines.add(slot(slot, clock)));
    }
    for (JsonNode report : run.path("reports")) {
      lines.add(
          "The AAVSO report of "
              + field(report, "programme")
              + (report.path("ready").asBoolean()
                  ? " is ready to submit"
                  : " is NOT ready to submit")
              + (report.hasNonNull("file")
                  ? ": reports/" + field(report, "file")
                  : ", and no file was written"));
      report.path("results").forEach(result -> lines.add("  " + result.asText()));
      report.path("problems").forEach(problem -> lines.add("  " + field(problem, "text")));
      if (!report.path("ready").asBoolean()) {
        lines.add(
            "  To make it again, in the home: aptscope reduce raw/"
                + field(report, "raw_file")
                + " --format aavso --observer CODE");
      }
    }
    return String.join("\n", lines);
  }

  private static String slot(JsonNode slot, ClockText clock) {
    return String.format(
        Locale.ROOT,
        "  %-7s  %5s to %5s%s  %s%s",
        field(slot, "progress"),
        clock.bareMinute(slot.path("from")),
        clock.bareMinute(slot.path("until")),
        clock.isLocal()
            ? " ("
                + ClockText.UTC.bareMinute(slot.path("from"))
                + " to "
                + ClockText.UTC.bareMinute(slot.path("until"))
                + " UTC)"
            : "",
        field(slot, "programme"),
        slot.hasNonNull("minimum") ? ", minimum at " + clock.bareMinute(slot.path("minimum")) : "");
  }
}

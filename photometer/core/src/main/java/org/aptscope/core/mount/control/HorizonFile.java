package org.aptscope.core.mount.control;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aptscope.astro.BadInput;
import org.aptscope.core.mount.control.HorizonProfile.Point;
import org.aptscope.core.settings.Home;
import org.aptscope.files.Columns;
import org.aptscope.files.Csv;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.aptscope.files.TextFile;

/** Reads and writes {@code horizon.csv}. */
public final class HorizonFile {
  public static final String FILE = "horizon.csv";

  private static final Columns COLUMNS =
      Columns.of("azimuth", "altitude")
          .alias("azimuth", "az", "azimuth_deg", "az_deg")
          .alias("altitude", "alt", "altitude_deg", "alt_deg", "elevation");

  private static final String HEADING =
      "# The skyline, in degrees. Azimuth runs from north through east; straight lines join the points.";
  private static final double TOP = -1;
  private static final double BOTTOM = 361;

  /** A line of the file, and the azimuth at which it belongs. */
  private record Line(double azimuth, String text) {}

  private HorizonFile() {}

  /** Without the file there are no points. */
  public static HorizonProfile read(Home home) {
    Path file = home.resolve(FILE);
    if (Files.notExists(file)) {
      return new HorizonProfile(List.of());
    }
    List<Point> points = new ArrayList<>();
    Map<Double, Integer> repeats = new HashMap<>();
    for (Row row : Table.read(file, COLUMNS)) {
      Point point = point(row);
      if (repeats.merge(point.azimuth(), 1, Integer::sum) > HorizonProfile.MOST_AT_ONE_AZIMUTH) {
        throw row.error(
            "azimuth " + row.text("azimuth") + " comes too often; a wall needs it twice");
      }
      points.add(point);
    }
    // A failed save must not quietly take away the walls that the telescope keeps clear of.
    if (points.isEmpty()) {
      throw new BadInput(
          FILE
              + " has no points; add rows of azimuth and altitude, or delete it for a level horizon");
    }
    return new HorizonProfile(points);
  }

  /**
   * Stores the points in order of azimuth; with none, the file is removed. A comment stays above
   * the point that it stood above, or else above the next one. Of a file that cannot be understood,
   * every line is kept as a comment.
   */
  public static void write(Home home, List<Point> points) {
    Path file = home.resolve(FILE);
    if (points.isEmpty()) {
      TextFile.delete(file);
      return;
    }
    if (points.stream()
        .collect(Collectors.groupingBy(Point::azimuth, Collectors.counting()))
        .values()
        .stream()
        .anyMatch(repeats -> repeats > HorizonProfile.MOST_AT_ONE_AZIMUTH)) {
      throw new BadInput("one azimuth comes too often; a wall needs it twice");
    }
    List<Line> lines =
        new ArrayList<>(Files.exists(file) ? comments(home) : List.of(new Line(TOP, HEADING)));
    lines.add(new Line(TOP, Csv.line(COLUMNS.names())));
    for (Point point : points) {
      List<String> cells = List.of(Csv.exact(point.azimuth()), Csv.exact(point.altitude()));
      lines.add(new Line(point.azimuth(), Csv.line(cells)));
    }
    lines.sort(Comparator.comparingDouble(Line::azimuth));
    TextFile.replace(
        file, lines.stream().map(Line::text).collect(Collectors.joining("\n", "", "\n")));
  }

  /** A title and the cells of the observer's own columns become comments too. */
  private static List<Line> comments(Home home) {
    Path file = home.resolve(FILE);
    List<Line> comments = new ArrayList<>();
    if (!isLegible(home)) {
      TextFile.eachLine(file, (text, number) -> keep(comments, TOP, text));
      return comments;
    }
    try (Table table = Table.open(file, COLUMNS)) {
      List<String> header = table.header();
      Collection<String> ours = table.titles().values();
      table.preamble().stream()
          .filter(text -> !table.cells(text).equals(header))
          .forEach(text -> keep(comments, TOP, text));
      List<String> above = new ArrayList<>();
      table.onComment(above::add);
      table.forEach(
          row -> {
            IntStream.range(0, header.size())
                .filter(column -> !ours.contains(header.get(column)))
                .forEach(column -> above.add(row.cell(column)));
            above.forEach(text -> keep(comments, row.number("azimuth"), text));
            above.clear();
          });
      above.forEach(text -> keep(comments, BOTTOM, text));
    }
    return comments;
  }

  private static boolean isLegible(Home home) {
    try {
      read(home);
      return true;
    } catch (BadInput e) {
      return false;
    }
  }

  private static void keep(List<Line> comments, double azimuth, String text) {
    if (!text.isBlank()) {
      comments.add(new Line(azimuth, text.strip().startsWith("#") ? text : "# " + text));
    }
  }

  private static Point point(Row row) {
    double azimuth = row.number("azimuth");
    double altitude = row.number("altitude");
    try {
      return new Point(azimuth, altitude);
    } catch (BadInput e) {
      throw row.error(String.valueOf(e.getMessage()));
    }
  }
}

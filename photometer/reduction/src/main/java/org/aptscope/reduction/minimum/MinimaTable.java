package org.aptscope.reduction.minimum;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.aptscope.astro.BadInput;
import org.aptscope.files.Columns;
import org.aptscope.files.Csv;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.aptscope.reduction.minimum.Minima.Entry;
import org.aptscope.reduction.minimum.Minima.Kind;
import org.jspecify.annotations.Nullable;

/** The rows of a list of minima. A column whose meaning is in doubt is refused, not guessed. */
final class MinimaTable {
  private static final List<String> ERROR_NAMES =
      List.of("error_d", "error", "err", "sigma", "uncertainty", "hjd_error", "hjd_err", "e_hjd");

  static final Columns COLUMNS =
      Columns.of("hjd")
          .optional(
              "error_d",
              "bjd_tdb",
              "filter",
              "source",
              "simulated",
              "kind",
              "depth_mag",
              "points",
              "method",
              "observer")
          .alias("hjd", "hjd_utc", "minimum")
          .alias("error_d", ERROR_NAMES.toArray(String[]::new))
          .alias("kind", "type", "min", "min_type")
          .appended();

  private static final double UNSTATED_ERROR = 0.001;

  /**
   * In days. With no header to say so, a larger figure is taken for an error only with a warning.
   */
  private static final double LARGE_ERROR = 0.1;

  /** And one of this size not at all. */
  private static final double LARGEST_ERROR = 10;

  /** BJD (TDB) is about 0.0008 d later than HJD (UTC). */
  private static final double FURTHEST_BJD = 0.01;

  private static final Pattern OTHER_SCALE =
      Pattern.compile("(?i).*[(\\[].*((?<![a-z])([BGM]JD|JD(?!.*hel))|TDB|(?<![a-z])TT).*");
  private static final Pattern OTHER_UNIT =
      Pattern.compile(
          "(?i).*[(\\[](?!(in|days?|d|H?JD|sd|rms|(1[ -]?)?(sigma|\\u03c3)|[\\s.,+/\\u00b1-]){0,20}[)\\]]).*");
  private static final Pattern DATE_TITLE = Pattern.compile("(?i)[HBGM]?JD.*");
  private static final Pattern HELIOCENTRIC_TITLE = Pattern.compile("(?i)HJD(_?UTC?)?|JD_?hel.*");
  private static final Pattern NO_ERROR_TITLE =
      Pattern.compile("(?i)O\\W?C.*|E|N|cycles?|epoch|resid.*|phase|.*_(s|sec|min)");
  private static final Pattern PROSE = Pattern.compile("(?i)of|and|in|from|with|the|times|minima");
  private static final String CURE =
      "put a header above the rows, such as hjd,error_d; columns of other names are passed over";

  private static final String NOT_OURS =
      "there is no header, and the columns are not HJD, its error in days and BJD; " + CURE;

  private MinimaTable() {}

  /** Reads the rest of a table, and closes it. */
  static List<Entry> entries(String name, Table table, Consumer<String> warnings) {
    List<Row> rows = table.rows();
    if (!table.header().isEmpty()) {
      checkTitles(name, table.titles());
    } else if (!rows.isEmpty()) {
      checkComment(table.preamble(), rows.get(0), warnings);
      rows.forEach(MinimaTable::checkUnnamed);
      checkLargeErrors(rows, warnings);
    }
    rows.stream()
        .filter(row -> row.has("kind") && kind(row) == null)
        .findFirst()
        .ifPresent(
            row ->
                warnings.accept(
                    row.where()
                        + ": \""
                        + row.text("kind")
                        + "\" is passed over, as the kind of a minimum is primary or secondary (or I or II)"));
    return rows.stream().map(MinimaTable::entry).toList();
  }

  private static void checkTitles(String name, Map<String, String> titles) {
    String time = titles.getOrDefault("hjd", "");
    if (OTHER_SCALE.matcher(time).matches()) {
      throw new BadInput(
          name
              + ": \""
              + time
              + "\" is not HJD on UTC; convert the times, and call the column hjd");
    }
    String error = titles.getOrDefault("error_d", "");
    if (OTHER_UNIT.matcher(error).matches()) {
      throw new BadInput(
          name
              + ": \""
              + error
              + "\" is not in days; convert the errors, and call the column error_d");
    }
  }

  /** A header behind a # must not be passed over if it says that the columns are not ours. */
  private static void checkComment(List<String> preamble, Row first, Consumer<String> warnings) {
    for (String line : preamble) {
      List<String> words =
          List.of(line.replaceAll("[#\"]|[(\\[].*?[)\\]]", "").strip().split("[\\s,;|]+"));
      boolean header =
          words.size() == first.cells().size()
              && DATE_TITLE.matcher(words.get(0)).matches()
              && words.stream().noneMatch(PROSE.asMatchPredicate());
      if (!header) {
        continue;
      }
      String doubt =
          "the comment \""
              + line.strip()
              + "\" names columns that are not all known; take away its #, and call the times hjd and their errors error_d";
      if (!HELIOCENTRIC_TITLE.matcher(words.get(0)).matches()
          || (words.size() > 1 && NO_ERROR_TITLE.matcher(words.get(1)).matches())) {
        throw first.error(doubt);
      }
      if (words.size() > 1) {
        warnings.accept(first.where() + ": column 2 is taken for the error in days, but " + doubt);
      }
    }
  }

  private static void checkUnnamed(Row row) {
    if (row.cell(0).matches("\\p{L}.*")) {
      throw row.error(
          "no column is called hjd; give that name to the times of minimum, which must be HJD on UTC");
    }
    double error = row.optionalNumber("error_d").orElse(0);
    double bjd = row.optionalNumber("bjd_tdb").orElse(row.number("hjd"));
    if (error < 0 || error >= LARGEST_ERROR || Math.abs(bjd - row.number("hjd")) > FURTHEST_BJD) {
      throw row.error(NOT_OURS);
    }
  }

  /**
   * A slow star's minima may be uncertain by days, but only cycle numbers rise in step with time.
   */
  private static void checkLargeErrors(List<Row> rows, Consumer<String> warnings) {
    List<Row> large =
        rows.stream()
            .filter(row -> row.optionalNumber("error_d").orElse(0) >= LARGE_ERROR)
            .toList();
    if (large.isEmpty()) {
      return;
    }
    double[] figures =
        rows.stream()
            .filter(row -> row.optionalNumber("error_d").isPresent())
            .sorted(Comparator.comparingDouble(row -> row.number("hjd")))
            .mapToDouble(row -> row.number("error_d"))
            .toArray();
    if (figures[0] < figures[figures.length - 1]
        && Arrays.stream(figures).allMatch(figure -> figure % 0.5 == 0)
        && IntStream.range(1, figures.length).allMatch(i -> figures[i - 1] <= figures[i])) {
      throw large.get(0).error(NOT_OURS);
    }
    warnings.accept(
        large.get(0).where()
            + ": "
            + large.get(0).text("error_d")
            + " is taken for an error in days; "
            + CURE);
  }

  private static Entry entry(Row row) {
    double hjd = row.number("hjd");
    if (hjd < 2_300_000 || hjd > 2_600_000) {
      throw row.error(row.text("hjd") + " is not a whole HJD; write it as 2459000.5123");
    }
    OptionalDouble error = row.optionalNumber("error_d");
    return new Entry(
        hjd,
        Math.abs(error.orElse(UNSTATED_ERROR)),
        row.optionalNumber("bjd_tdb").orElse(Double.NaN),
        row.text("filter", ""),
        row.text("source", ""),
        row.yes("simulated"),
        new Minima.Details(
            kind(row),
            row.optionalNumber("depth_mag").orElse(Double.NaN),
            row.text("points", "").matches("\\d{1,9}") ? row.integer("points") : 0,
            row.text("method", ""),
            row.text("observer", ""),
            error.isPresent()));
  }

  private static @Nullable Kind kind(Row row) {
    return switch (row.text("kind", "").toLowerCase(Locale.ROOT).replaceFirst("^min\\.? ?", "")) {
      case "primary", "prim", "pri", "p", "i", "1" -> Kind.PRIMARY;
      case "secondary", "sec", "s", "ii", "2" -> Kind.SECONDARY;
      default -> null;
    };
  }

  static List<String> cells(Entry entry) {
    Minima.Details details = entry.details();
    return List.of(
        Csv.number(entry.hjd(), 6),
        Csv.number(entry.error(), 6),
        Csv.number(entry.bjd(), 6),
        entry.filter(),
        entry.source(),
        entry.simulated() ? "yes" : "no",
        details.kind() == null ? "" : details.kind().word(),
        Csv.number(details.depth(), 3),
        details.points() == 0 ? "" : Integer.toString(details.points()),
        details.method(),
        details.observer());
  }
}

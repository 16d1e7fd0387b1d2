package org.aptscope.reduction.minimum;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.aptscope.astro.BadInput;
import org.aptscope.files.Columns;
import org.aptscope.files.ContinuedTable;
import org.aptscope.files.Csv;
import org.aptscope.files.Row;
import org.aptscope.reduction.counts.DataFolder;

/** One star's stored minima. Rows are only ever added; observers may type in published ones. */
public final class Minima {
  /**
   * One time of minimum.
   *
   * @param hjd UTC
   * @param error in days
   * @param bjd TDB, or NaN
   */
  public record Entry(
      double hjd, double error, double bjd, String filter, String source, boolean simulated) {
    /** A later row for the same eclipse, filter and source is a better reduction of it. */
    private boolean repeats(Entry other) {
      return Math.abs(hjd - other.hjd) < 0.03
          && filter.equalsIgnoreCase(other.filter)
          && source.equalsIgnoreCase(other.source)
          && simulated == other.simulated;
    }
  }

  private static final Columns COLUMNS =
      Columns.of("hjd")
          .optional("error_d", "bjd_tdb", "filter", "source", "simulated")
          .alias("hjd", "hjd_utc", "minimum")
          .alias("error_d", "error")
          .appended();
  private static final double UNSTATED_ERROR = 0.001;

  private final Path file;
  private final ContinuedTable table;
  private final boolean simulated;
  private Consumer<String> warnings = warning -> {};

  /**
   * Opens nothing until it is used.
   *
   * @param simulated whether simulated minima count; they must never move a real prediction
   */
  public Minima(DataFolder folder, String star, boolean simulated) {
    file = folder.minima(star);
    table = new ContinuedTable(file, COLUMNS);
    this.simulated = simulated;
  }

  /** Who is told of a damaged file. */
  public Minima warnings(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  public Path file() {
    return file;
  }

  /** In order of time. */
  public List<Entry> all() {
    return with(List.of());
  }

  /** As they would be if these were added. */
  public List<Entry> with(List<Minimum> more) {
    List<Entry> entries = new ArrayList<>();
    List<Row> rows = new ArrayList<>();
    if (ContinuedTable.exists(file)) {
      // A later row replaces an earlier one, so the order must not change when a file is saved.
      List<Path> readable = table.readableParts(warnings);
      ContinuedTable.parts(file).stream()
          .filter(readable::contains)
          .forEach(part -> rows.addAll(table.open(part, warnings).rows()));
    }
    Stream.concat(rows.stream().map(Minima::entry), more.stream().map(Minima::entry))
        .filter(entry -> Double.isFinite(entry.hjd) && (simulated || !entry.simulated))
        .forEach(
            entry -> {
              entries.removeIf(entry::repeats);
              entries.add(entry);
            });
    entries.sort(Comparator.comparingDouble(Entry::hjd));
    return entries;
  }

  private static Entry entry(Minimum one) {
    return new Entry(one.hjd(), one.error(), one.bjd(), one.filter(), "aptscope", one.simulated());
  }

  private static Entry entry(Row row) {
    double hjd = row.number("hjd");
    if (hjd < 2_300_000 || hjd > 2_600_000) {
      throw row.error(row.text("hjd") + " is not a whole HJD; write it as 2459000.5123");
    }
    return new Entry(
        hjd,
        Math.abs(row.optionalNumber("error_d").orElse(UNSTATED_ERROR)),
        row.optionalNumber("bjd_tdb").orElse(Double.NaN),
        row.text("filter", ""),
        row.text("source", ""),
        row.yes("simulated"));
  }

  /** Stores a minimum, in place of an earlier reduction of the same eclipse. */
  public void add(Minimum minimum) {
    add(entry(minimum));
  }

  public void add(Entry entry) {
    if (!(entry.hjd > 2_300_000 && entry.hjd < 2_600_000)) {
      throw new BadInput(
          "a stored minimum needs a whole HJD, and so the star's position; give it with --stars");
    }
    if (all().stream().anyMatch(e -> e.repeats(entry) && Math.abs(e.hjd - entry.hjd) < 1e-6)) {
      return;
    }
    List<String> row =
        List.of(
            Csv.number(entry.hjd, 6),
            Csv.number(entry.error, 6),
            Csv.number(entry.bjd, 6),
            entry.filter,
            entry.source,
            entry.simulated ? "yes" : "no");
    table.append(List.of(row), warnings);
  }

  /** The best prediction: a catalogue's ephemeris refitted to these minima. */
  public Ephemeris improve(Ephemeris catalogued) {
    return catalogued.refit(all());
  }
}

package org.aptscope.core.run.task;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import org.aptscope.astro.text.Dates;
import org.aptscope.core.Context;
import org.aptscope.core.settings.Home;
import org.aptscope.files.Columns;
import org.aptscope.files.Csv;
import org.aptscope.files.Table;
import org.aptscope.files.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * {@code dark-counts.csv}: the record by which an ageing detector or a light leak is noticed. The
 * reduction does not use it, since the dark current is in the sky's reading too and goes with that.
 */
public final class DarkCounts {
  /**
   * One dark count, with its rate and standard error in counts a second.
   *
   * @param volts null if aptscope controls no supply
   * @param throughDarkFilter if not, it is dark only if the observer covered the telescope
   */
  public record DarkCount(
      Instant time,
      @Nullable Integer volts,
      double seconds,
      double rate,
      double error,
      boolean throughDarkFilter) {}

  private static final Columns COLUMNS =
      Columns.of(
          "time_utc", "volts", "seconds", "counts_per_s", "error_counts_per_s", "dark_filter");

  private final Path file;

  public DarkCounts(Context context) {
    file = context.home().resolve(Home.stateName("dark-counts.csv", context.simulated()));
  }

  void add(DarkCount count) {
    Csv.append(
        file,
        COLUMNS,
        List.of(
            List.of(
                count.time.truncatedTo(ChronoUnit.SECONDS).toString(),
                Objects.toString(count.volts, ""),
                Csv.number(count.seconds, 3),
                Csv.number(count.rate, 4),
                Csv.number(count.error, 4),
                count.throughDarkFilter ? "yes" : "no")));
  }

  /** In the order in which they were made. */
  public List<DarkCount> all() {
    if (!Files.exists(file) || TextFile.read(file).isEmpty()) {
      return List.of();
    }
    return Table.read(file, COLUMNS.appended().further()).stream()
        .map(
            row ->
                new DarkCount(
                    row.parse("time_utc", text -> Dates.parse(text, Instant.EPOCH)),
                    row.has("volts") ? row.integer("volts") : null,
                    row.number("seconds"),
                    row.number("counts_per_s"),
                    row.number("error_counts_per_s"),
                    row.yes("dark_filter")))
        .toList();
  }
}

package org.aptscope.reduction.counts;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.JulianDate;
import org.aptscope.astro.text.Dates;
import org.aptscope.files.Columns;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.aptscope.reduction.minimum.Minima;

/**
 * Reads the home's {@code runs.csv}, which says who observed when, and what the site was called.
 */
public record RunLog(DataFolder folder) {
  public static final Columns COLUMNS =
      Columns.of("start_utc", "end_utc", "programme", "observer", "strategy", "rounds", "ended")
          .optional("simulated", "site")
          .appended();

  /** Either may be empty. */
  public record Credit(String observer, String site) {}

  public Path file() {
    return folder.home().resolve("runs.csv");
  }

  /** The row of the programme under way, or of one that a crash cut short. */
  public Path openRow() {
    return folder.home().resolve("unfinished-row.csv");
  }

  /**
   * Those of the runs that were under way at any of these Julian dates. They are found by time, as
   * a programme may have been renamed since.
   */
  public List<Credit> during(List<Double> times, boolean simulated, Consumer<String> warnings) {
    Set<Credit> credits = new LinkedHashSet<>();
    for (Path file : List.of(file(), openRow())) {
      try {
        for (Row row : Files.exists(file) ? Table.read(file, COLUMNS) : List.<Row>of()) {
          double start = JulianDate.of(row.parse("start_utc", Dates::parse)).days();
          double end = JulianDate.of(row.parse("end_utc", Dates::parse)).days();
          if (row.yes("simulated") == simulated
              && times.stream().anyMatch(time -> time >= start && time <= end)) {
            credits.add(new Credit(row.text("observer", ""), row.text("site", "")));
          }
        }
      } catch (BadInput | UncheckedIOException e) {
        warnings.accept("the observer may be missing from the report: " + e.getMessage());
      }
    }
    return List.copyOf(credits);
  }

  /** Who had the run that timed a minimum. The light's time is less than any branch. */
  public Optional<String> observerOf(Minima.Entry minimum, Consumer<String> warnings) {
    if (!minimum.isOwn()) {
      return Optional.empty();
    }
    return during(List.of(minimum.hjd()), minimum.simulated(), warnings).stream()
        .map(Credit::observer)
        .filter(name -> !name.isBlank())
        .findFirst();
  }
}

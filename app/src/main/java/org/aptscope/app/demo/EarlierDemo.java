package org.aptscope.app.demo;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.aptscope.astro.text.Dates;
import org.aptscope.core.Context;
import org.aptscope.core.settings.Home;
import org.aptscope.files.Columns;
import org.aptscope.files.ContinuedTable;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.aptscope.files.TextFile;
import org.aptscope.reduction.counts.DataFolder;

/**
 * Clears away what an earlier simulation of the same star and night wrote, which would otherwise be
 * reduced together with the new one. Rows that are not marked as simulated are never touched.
 */
final class EarlierDemo {
  private EarlierDemo() {}

  /** For the night that the clock shows. A failure is only a warning. */
  static void remove(Context context, String star) {
    Site site = context.sky().site();
    try {
      remove(context.home(), star, site, DataFolder.night(context.clock().now(), site));
    } catch (BadInput | UncheckedIOException e) {
      context.events().warn("an earlier simulation of this night may remain: " + e.getMessage());
    }
  }

  private static void remove(Home home, String star, Site site, LocalDate night) {
    DataFolder folder = new DataFolder(home.folder());
    Predicate<Instant> thatNight = time -> DataFolder.night(time, site).equals(night);
    for (Path file : List.of(folder.measurements(star), folder.raw(star, night))) {
      ContinuedTable.parts(file).forEach(part -> remove(part, "round", thatNight, row -> true));
    }
    remove(
        home.resolve("runs.csv"),
        "start_utc",
        thatNight,
        row -> row.text("programme", "").equals(star));
  }

  private static void remove(
      Path file, String timeColumn, Predicate<Instant> thatNight, Predicate<Row> thatStar) {
    if (!Files.exists(file)) {
      return;
    }
    Set<Integer> lines = new HashSet<>();
    Columns columns =
        Columns.of(timeColumn).optional("simulated", "programme").further().appended();
    Table.open(file, columns)
        .forEach(
            row -> {
              if (row.text("simulated", "").equals("yes")
                  && thatStar.test(row)
                  && thatNight.test(row.parse(timeColumn, Dates::parse))) {
                lines.add(row.line());
              }
            });
    if (!lines.isEmpty()) {
      StringBuilder kept = new StringBuilder();
      TextFile.eachLine(
          file,
          (line, number) -> {
            if (!lines.contains(number)) {
              kept.append(line).append('\n');
            }
          });
      TextFile.replace(file, kept.toString());
    }
  }
}

package org.aptscope.core.run.lifecycle;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.text.Dates;
import org.aptscope.core.programme.Names;
import org.aptscope.core.run.RunState;
import org.aptscope.core.settings.Home;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.aptscope.reduction.counts.DataFolder;

/**
 * Tells which programmes a run still needs, whether it is under way, paused or waiting to be
 * resumed.
 */
public final class ProgrammesInUse {
  private ProgrammesInUse() {}

  /** The state is {@link RunState#IDLE} if no server is running. */
  public static boolean includes(Home home, RunState run, String name) {
    return Stream.concat(Stream.ofNullable(run.programme()), run.queue().stream())
            .anyMatch(used -> Names.same(used, name))
        || Stream.of(RunFiles.FILE, RunFiles.SIMULATED_FILE)
            .flatMap(file -> unfinished(home.resolve(file)).stream())
            .anyMatch(
                row ->
                    Names.same(row.text("programme", ""), name) || awaitsReport(home, row, name));
  }

  /** The morning report of a planned night reads the stars that are done, too. */
  private static boolean awaitsReport(Home home, Row row, String name) {
    // The date of a night's evening may be a day behind the date in UTC.
    return row.optional("planned", Dates::parse)
        .map(dusk -> LocalDate.ofInstant(dusk, ZoneOffset.UTC).minusDays(1))
        .filter(
            evening ->
                new DataFolder(home.folder())
                    .nights(name).stream().anyMatch(night -> !night.isBefore(evening)))
        .isPresent();
  }

  private static List<Row> unfinished(Path file) {
    try {
      return Files.exists(file) ? Table.read(file, RunFiles.UNFINISHED) : List.of();
    } catch (BadInput damaged) {
      // No run can be resumed from it.
      return List.of();
    }
  }
}

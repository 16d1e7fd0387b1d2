package org.aptscope.core.run.lifecycle;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Context;
import org.aptscope.core.run.round.PendingWrites;
import org.aptscope.files.Columns;
import org.aptscope.files.Csv;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.aptscope.files.TextFile;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.counts.RunLog;

/**
 * {@code runs.csv}, which says who observed what and when. The row of the programme under way is
 * kept in a file of its own, from which the next start adds it after a crash.
 */
final class RunJournal {
  private static final Columns COLUMNS = RunLog.COLUMNS;

  private final Context context;
  private final PendingWrites pendingWrites;
  private final Path journal;
  private final Path openRow;

  RunJournal(Context context, PendingWrites pendingWrites) {
    this.context = context;
    this.pendingWrites = pendingWrites;
    RunLog log = new RunLog(new DataFolder(context.home().folder()));
    journal = log.file();
    openRow = log.openRow();
  }

  /** Notes how far a programme has got, in case nothing more can be written. */
  void note(RunRequest run, String programme, Instant start, int rounds) {
    List<String> row =
        row(run, programme, start, rounds, "it was cut short by a crash or a power cut");
    pendingWrites.write(
        () ->
            Csv.replace(
                openRow,
                "What runs.csv gets if aptscope ends without warning.",
                COLUMNS.names(),
                List.of(row)));
  }

  void add(RunRequest run, String programme, Instant start, int rounds, String ended) {
    append(List.of(row(run, programme, start, rounds, ended)));
  }

  /** Adds the row that a crash has left, unless the crash came just after it was added. */
  void recover() {
    if (!Files.exists(openRow)) {
      return;
    }
    try {
      List<Row> known = Files.exists(journal) ? Table.read(journal, COLUMNS) : List.of();
      append(
          Table.read(openRow, COLUMNS).stream()
              .filter(row -> known.stream().noneMatch(other -> key(other).equals(key(row))))
              .map(row -> COLUMNS.names().stream().map(column -> row.text(column, "")).toList())
              .toList());
    } catch (BadInput | UncheckedIOException e) {
      context.events().warn("the run that was cut short is not in the journal: " + e.getMessage());
    }
  }

  private static List<String> key(Row row) {
    return List.of(row.text("start_utc", ""), row.text("programme", ""));
  }

  private void append(List<List<String>> rows) {
    pendingWrites.write(
        () -> {
          try {
            Csv.append(journal, COLUMNS, rows);
          } catch (BadInput spoilt) {
            context.events().warn("the run is not in the journal: " + spoilt.getMessage());
          }
        });
    pendingWrites.write(() -> TextFile.delete(openRow));
  }

  private List<String> row(
      RunRequest run, String programme, Instant start, int rounds, String ended) {
    return List.of(
        start.truncatedTo(ChronoUnit.SECONDS).toString(),
        context.clock().now().truncatedTo(ChronoUnit.SECONDS).toString(),
        programme,
        run.observer(),
        run.attendance() == Attendance.CENTRING
            ? "eye"
            : run.strategy().name().toLowerCase(Locale.ROOT),
        Integer.toString(rounds),
        ended,
        context.simulated() ? "yes" : "no",
        run.site());
  }
}

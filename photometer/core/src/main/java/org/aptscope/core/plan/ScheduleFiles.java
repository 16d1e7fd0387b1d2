package org.aptscope.core.plan;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.text.Dates;
import org.aptscope.core.Context;
import org.aptscope.core.run.ScheduledSlot;
import org.aptscope.core.settings.Home;
import org.aptscope.files.Columns;
import org.aptscope.files.Csv;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.aptscope.files.TextFile;

/** The home's {@code schedules} folder, which has a file for each planned night. */
public final class ScheduleFiles {
  private static final Columns COLUMNS =
      Columns.of("programme", "from", "until")
          .optional("eclipse", "minimum", "uncertainty_s")
          .further();

  private final Home home;
  private final boolean simulated;

  /** A simulation has files of its own, so that it changes no real plan. */
  public ScheduleFiles(Home home, boolean simulated) {
    this.home = home;
    this.simulated = simulated;
  }

  public static ScheduleFiles of(Context context) {
    return new ScheduleFiles(context.home(), context.simulated());
  }

  private Path file(LocalDate night) {
    return home.resolve("schedules").resolve(Home.stateName(night + ".csv", simulated));
  }

  public boolean has(LocalDate night) {
    return Files.exists(file(night));
  }

  /** Empty if the night has none, or one that is damaged, of which {@code warnings} is told. */
  public Optional<NightSchedule> read(LocalDate night, Consumer<String> warnings) {
    try {
      List<Row> rows = has(night) ? Table.read(file(night), COLUMNS) : List.of();
      return rows.isEmpty()
          ? Optional.empty()
          : Optional.of(new NightSchedule(rows.stream().map(ScheduleFiles::slot).toList()));
    } catch (BadInput | UncheckedIOException e) {
      warnings.accept("the schedule of " + night + " cannot be used: " + e.getMessage());
      return Optional.empty();
    }
  }

  private static ScheduledSlot slot(Row row) {
    return new ScheduledSlot(
        row.text("programme"),
        row.parse("from", Dates::parse),
        row.parse("until", Dates::parse),
        row.optional("minimum", Dates::parse)
            .map(
                minimum ->
                    new ScheduledSlot.Prediction(
                        !row.text("eclipse").equalsIgnoreCase("secondary"),
                        minimum,
                        Duration.ofSeconds(Math.round(row.number("uncertainty_s")))))
            .orElse(null));
  }

  public void write(LocalDate night, NightSchedule schedule) {
    Csv.replace(
        file(night),
        "What was queued for the night of " + night + ".",
        COLUMNS.names(),
        schedule.slots().stream().map(ScheduleFiles::cells).toList());
  }

  private static List<String> cells(ScheduledSlot slot) {
    ScheduledSlot.Prediction eclipse = slot.eclipse();
    return List.of(
        slot.programme(),
        String.valueOf(slot.from()),
        String.valueOf(slot.until()),
        eclipse == null ? "" : eclipse.primary() ? "primary" : "secondary",
        eclipse == null ? "" : eclipse.minimum().toString(),
        eclipse == null ? "" : Long.toString(eclipse.uncertainty().toSeconds()));
  }

  public void delete(LocalDate night) {
    TextFile.delete(file(night));
  }
}

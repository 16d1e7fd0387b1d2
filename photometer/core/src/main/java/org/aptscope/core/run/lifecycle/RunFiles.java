package org.aptscope.core.run.lifecycle;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.text.Dates;
import org.aptscope.core.Context;
import org.aptscope.core.plan.NightSchedule;
import org.aptscope.core.plan.ScheduleFiles;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunSchedule;
import org.aptscope.core.run.ScheduledSlot;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.run.procedure.Instruments;
import org.aptscope.core.run.round.PendingWrites;
import org.aptscope.core.settings.Home;
import org.aptscope.core.time.ClockWatch;
import org.aptscope.files.Columns;
import org.aptscope.files.Csv;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.aptscope.files.TextFile;
import org.aptscope.reduction.counts.DataFolder;
import org.jspecify.annotations.Nullable;

/**
 * What a run is resumed from after a crash: {@code unfinished-run.csv}, and a planned night's
 * schedule.
 */
final class RunFiles {
  static final String FILE = "unfinished-run.csv";
  // A simulation on the real home must not leave a run for the real telescope to resume.
  static final String SIMULATED_FILE = Home.stateName(FILE, true);
  static final Columns UNFINISHED =
      Columns.of("programme", "from", "until", "rounds", "observer", "strategy", "filter")
          .optional("planned", "saved", "by_eye", "clock_confirmed");

  private final Context context;
  private final PendingWrites pendingWrites;
  private final ClockWatch clockWatch;
  private final Path unfinished;
  private final ScheduleFiles schedules;

  RunFiles(Instruments instruments, PendingWrites pendingWrites) {
    context = instruments.context();
    clockWatch = instruments.clockWatch();
    this.pendingWrites = pendingWrites;
    unfinished = context.home().resolve(context.simulated() ? SIMULATED_FILE : FILE);
    schedules = ScheduleFiles.of(context);
    if (context.simulated()) {
      adoptEarlierFile();
    }
  }

  /**
   * Release 0.1 kept a simulation's run under the real one's name, and without the later columns.
   */
  private void adoptEarlierFile() {
    Path earlier = context.home().resolve(FILE);
    try {
      if (Files.exists(earlier)
          && !Files.exists(unfinished)
          && Table.read(earlier, UNFINISHED).stream()
              .noneMatch(row -> row.has("clock_confirmed"))) {
        TextFile.replace(unfinished, TextFile.read(earlier));
        TextFile.delete(earlier);
      }
    } catch (BadInput | UncheckedIOException e) {
      context.events().warn("the run that was cut short cannot be resumed: " + e.getMessage());
    }
  }

  /** The schedule of the run that was cut short, if that was a planned one. */
  Optional<NightSchedule> loadSchedule(RunCommand.Start left) {
    boolean timed =
        left.queue().stream().allMatch(entry -> entry.from() != null && entry.until() != null);
    return time("planned", row -> timed)
        .map(
            planned -> {
              // Earlier releases stored no schedule, so the queue itself may be all there is.
              List<ScheduledSlot> stored =
                  schedules
                      .read(DataFolder.night(planned, context.sky().site()), context.events()::warn)
                      .map(NightSchedule::slots)
                      .orElse(List.of());
              return new NightSchedule(RunSchedule.of(stored, left.queue()).slots());
            });
  }

  void saveSchedule(NightSchedule schedule) {
    pendingWrites.write(() -> schedules.write(schedule.night(context.sky().site()), schedule));
  }

  void forgetSchedule(NightSchedule schedule) {
    pendingWrites.write(() -> schedules.delete(schedule.night(context.sky().site())));
  }

  /** When the run that was cut short last changed; empty if its file does not say. */
  Optional<Instant> loadSaved() {
    return time("saved", row -> true);
  }

  /** The same, but only if nothing had vouched for the clock by then. */
  Optional<Instant> loadSavedByUnconfirmedClock() {
    return time("saved", row -> row.has("clock_confirmed") && !row.yes("clock_confirmed"));
  }

  private Optional<Instant> time(String column, Predicate<Row> condition) {
    try {
      return Table.read(unfinished, UNFINISHED).stream()
          .findFirst()
          .filter(condition)
          .flatMap(row -> row.optional(column, Dates::parse));
    } catch (BadInput | UncheckedIOException e) {
      return Optional.empty();
    }
  }

  void save(RunCommand.Start left, @Nullable NightSchedule schedule) {
    Instant planned = schedule == null ? null : schedule.start();
    List<List<String>> rows =
        left.queue().stream()
            .map(
                entry ->
                    cells(
                        entry.programme(),
                        entry.from(),
                        entry.until(),
                        entry.rounds(),
                        left.observer(),
                        left.strategy(),
                        left.filter(),
                        planned,
                        context.clock().now().truncatedTo(ChronoUnit.SECONDS),
                        left.byEye() ? "yes" : "no",
                        clockWatch.isConfirmed() ? "yes" : "no"))
            .toList();
    pendingWrites.write(
        () ->
            Csv.replace(
                unfinished, "What 'aptscope run resume' would observe.", UNFINISHED.names(), rows));
  }

  /** The run that was cut short, if there is one that can be read. */
  Optional<RunCommand.Start> load() {
    if (!Files.exists(unfinished)) {
      return Optional.empty();
    }
    try {
      List<Row> rows = Table.read(unfinished, UNFINISHED);
      List<RunCommand.Entry> queue = rows.stream().map(RunFiles::entry).toList();
      return rows.stream()
          .findFirst()
          .map(
              row ->
                  new RunCommand.Start(
                      queue,
                      row.text("observer", ""),
                      row.text("strategy", "").equalsIgnoreCase("classic")
                          ? Strategy.CLASSIC
                          : Strategy.ADAPTIVE,
                      row.has("filter") ? row.text("filter") : null,
                      row.yes("by_eye")));
    } catch (BadInput | UncheckedIOException e) {
      context.events().warn("the run that was cut short cannot be resumed: " + e.getMessage());
      return Optional.empty();
    }
  }

  private static RunCommand.Entry entry(Row row) {
    return new RunCommand.Entry(
        row.text("programme"),
        row.optional("from", Dates::parse).orElse(null),
        row.optional("until", Dates::parse).orElse(null),
        row.has("rounds") ? Integer.valueOf(row.integer("rounds")) : null);
  }

  void forget() {
    pendingWrites.write(() -> TextFile.delete(unfinished));
  }

  private static List<String> cells(@Nullable Object... values) {
    return Arrays.stream(values)
        .map(
            value ->
                value instanceof Strategy strategy
                    ? strategy.name().toLowerCase(Locale.ROOT)
                    : Objects.toString(value, ""))
        .toList();
  }
}

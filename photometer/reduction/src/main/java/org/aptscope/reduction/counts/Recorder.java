package org.aptscope.reduction.counts;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.aptscope.astro.Site;
import org.aptscope.files.Columns;
import org.aptscope.files.ContinuedTable;
import org.aptscope.files.Csv;

/**
 * Writes one variable's run to the disk as it goes. A call that fails with an {@code
 * UncheckedIOException} (a full disk) has changed nothing and can be repeated. For one thread.
 */
public final class Recorder {
  private final DataFolder folder;
  private final String variable;
  private final Site site;
  private final boolean simulated;
  private final List<Reading> readings = new ArrayList<>();
  // The files written to, the rounds in them, and how many of those have been given each late flag.
  private final Map<Path, Columns> written = new LinkedHashMap<>();
  private final Set<String> rounds = new LinkedHashSet<>();
  private final Map<String, Integer> flagged = new HashMap<>();
  private final Set<String> warned = new HashSet<>();
  private Set<String> flagsOnDisk = Set.of();
  private Consumer<String> warnings = warning -> {};

  public Recorder(DataFolder folder, String variable, Site site, boolean simulated) {
    this.folder = folder;
    this.variable = variable;
    this.site = site;
    this.simulated = simulated;
  }

  /** Who is told, once for each file, that rows go to a continuation. */
  public Recorder warnings(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  /** Adds a reading to the round in progress, or starts one; returns once it is on the disk. */
  public void record(Reading taken) {
    Reading reading = RawFile.asStored(taken);
    List<Reading> all = new ArrayList<>(readings);
    all.add(reading);
    Round round = new Round(site, all, Set.of(), simulated);
    append(rawFile(round.start()), RawFile.COLUMNS, RawFile.rowsOfLastReading(round));
    readings.add(reading);
    rounds.add(CommonCells.of(round.start()));
  }

  /**
   * Ends the round, whole or not, and writes a measurement row for each filter in which the
   * variable was read. Empty if the round has no reading.
   *
   * @param flags what is doubtful about the round as a whole
   */
  public Optional<Round> endRound(Set<String> flags) {
    if (readings.isEmpty()) {
      return Optional.empty();
    }
    Round round = new Round(site, readings, flags, simulated);
    if (!flagsOnDisk.containsAll(round.flags())) {
      append(rawFile(round.start()), RawFile.COLUMNS, List.of(RawFile.rowOfFlags(round)));
      flagsOnDisk = round.flags();
    }
    append(measurementFile(), MeasurementFile.COLUMNS, MeasurementFile.rows(round));
    readings.clear();
    flagsOnDisk = Set.of();
    return Optional.of(round);
  }

  /**
   * Flags all that has been recorded so far, when something has come to light that puts it in
   * doubt.
   */
  public void flagAll(String flag) {
    Set<String> unflagged =
        rounds.stream().skip(flagged.getOrDefault(flag, 0)).collect(Collectors.toSet());
    written.forEach(
        (file, columns) -> {
          if (!unflagged.isEmpty() && Files.exists(file)) {
            Csv.amend(
                file,
                columns,
                "flags",
                row ->
                    unflagged.contains(row.text("round", ""))
                        ? with(row.text("flags", ""), flag)
                        : row.text("flags", ""));
          }
        });
    // The round in progress may yet get more rows.
    flagged.put(flag, rounds.size() - (readings.isEmpty() ? 0 : 1));
  }

  private static String with(String flags, String flag) {
    return Flags.parse(flags).contains(flag) ? flags : (flags + " " + flag).strip();
  }

  public Path measurementFile() {
    return folder.measurements(variable);
  }

  /** The raw file of the night that holds this time. */
  public Path rawFile(Instant time) {
    return folder.raw(variable, DataFolder.night(time, site));
  }

  private void append(Path file, Columns columns, List<List<String>> rows) {
    if (!rows.isEmpty()) {
      written.put(new ContinuedTable(file, columns).append(rows, this::warnOnce), columns);
    }
  }

  private void warnOnce(String warning) {
    if (warned.add(warning)) {
      warnings.accept(warning);
    }
  }
}

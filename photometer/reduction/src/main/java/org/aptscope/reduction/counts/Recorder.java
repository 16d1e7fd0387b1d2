package org.aptscope.reduction.counts;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.aptscope.files.Columns;
import org.aptscope.files.ContinuedTable;
import org.aptscope.files.Csv;
import org.aptscope.files.Row;
import org.aptscope.files.Table;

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
    flag(rounds.stream().skip(flagged.getOrDefault(flag, 0)).collect(Collectors.toSet()), flag);
    // The round in progress may yet get more rows.
    flagged.put(flag, rounds.size() - (readings.isEmpty() ? 0 : 1));
  }

  private void flag(Set<String> unflagged, String flag) {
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
  }

  /** Flags the round before the one in progress. */
  public void flagLastRound(String flag) {
    List<String> ended =
        List.copyOf(rounds).subList(0, rounds.size() - (readings.isEmpty() ? 0 : 1));
    flag(Set.copyOf(ended.subList(Math.max(0, ended.size() - 1), ended.size())), flag);
  }

  /** Takes a night's rounds that are on the disk as its own, so that they can be flagged. */
  public void adopt(LocalDate night) {
    for (Path part : ContinuedTable.parts(folder.raw(variable, night))) {
      written.put(part, RawFile.COLUMNS);
      Table.read(part, RawFile.COLUMNS).forEach(row -> rounds.add(row.text("round", "")));
    }
    ContinuedTable.parts(measurementFile())
        .forEach(part -> written.put(part, MeasurementFile.COLUMNS));
  }

  /** How many readings the round in progress has. */
  public int readingsInRound() {
    return readings.size();
  }

  /**
   * Marks some readings of the round in progress as rejected, or takes that mark off again.
   *
   * @param from the first one's index, from 0
   * @param to the index after the last one's
   */
  public void setRejected(int from, int to, boolean rejected) {
    if (from == to) {
      return;
    }
    UnaryOperator<Set<String>> change =
        flags -> {
          Set<String> changed = new TreeSet<>(flags);
          changed.remove(Flags.REJECTED);
          changed.addAll(rejected ? Set.of(Flags.REJECTED) : Set.of());
          return changed;
        };
    // The measurement row is made from these, even if the raw file proves to be spoilt.
    for (int i = from; i < to; i++) {
      readings.set(i, readings.get(i).withFlags(change.apply(readings.get(i).flags())));
    }
    Instant start = readings.get(0).start();
    String round = CommonCells.of(start);
    Set<String> numbers =
        IntStream.rangeClosed(from + 1, to).mapToObj(Integer::toString).collect(Collectors.toSet());
    Set<String> found = new HashSet<>();
    Function<Row, String> cell =
        row -> {
          String number = row.text("reading", "");
          if (!row.text("round", "").equals(round) || !numbers.contains(number)) {
            return row.text("flags", "");
          }
          found.add(number);
          return String.join(" ", change.apply(Flags.parse(row.text("flags", ""))));
        };
    ContinuedTable.parts(rawFile(start)).stream()
        .filter(written::containsKey)
        .forEach(part -> Csv.amend(part, RawFile.COLUMNS, "flags", cell));
    if (!found.equals(numbers)) {
      throw new BadInput(
          rawFile(start).getFileName()
              + " has been changed, and reading "
              + to
              + " of the round "
              + round
              + " cannot be found in it");
    }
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

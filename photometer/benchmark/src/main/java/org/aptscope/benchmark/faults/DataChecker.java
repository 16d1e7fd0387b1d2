package org.aptscope.benchmark.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.aptscope.astro.text.Dates;
import org.aptscope.core.run.RunEvent;
import org.aptscope.files.Columns;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.aptscope.reduction.counts.Flags;
import org.aptscope.simulator.Truth;

/**
 * Compares a night's files with the readings that were announced and the counts that the board
 * made.
 */
final class DataChecker {
  /** Errors of up to 2 s are allowed, because time services step the clock by that much. */
  static final Duration TIME_TOLERANCE = Duration.ofSeconds(2);

  private static final Columns RAW =
      Columns.of("start_utc", "seconds", "counts", "role")
          .optional("filter", "flags", "object", "reading", "round")
          .further();
  private static final Columns MEASUREMENTS =
      Columns.of("var_jd").optional("flags", "round").further();

  private final Path home;
  private final List<String> filters;
  private final Map<Long, List<Truth.Gated>> gates = new HashMap<>();
  private final Set<String> cutShort = new HashSet<>();
  private final List<String> announced = new ArrayList<>();

  DataChecker(Path home, List<String> filters) {
    this.home = home;
    this.filters = filters;
  }

  void counted(Truth.Gated gated) {
    gates.computeIfAbsent(gated.pulses(), any -> new ArrayList<>()).add(gated);
  }

  void stored(RunEvent.Stored reading) {
    announced.add(
        identity(
            reading.object(),
            reading.filter(),
            Math.round(reading.countRate() * reading.seconds())));
  }

  /** The host has crashed, so a round under way will be in the raw file alone. */
  void crashed() throws IOException {
    rows("raw", RAW).forEach(row -> cutShort.add(row.text("round")));
    rows("measurements", MEASUREMENTS).forEach(row -> cutShort.remove(row.text("round")));
  }

  private static String identity(String object, String filter, long counts) {
    return counts + " counts of " + object + " in " + filter;
  }

  /**
   * Gives the true time of the last integration that has no flag, if there is one.
   *
   * @param ofWrongTimes what a wrong time without a flag is put down to
   */
  Optional<Instant> report(CampaignResult result, BreachCause ofWrongTimes) throws IOException {
    result.add(CampaignCounter.READINGS_STORED, announced.size());
    List<Row> raw = rows("raw", RAW);
    Map<String, String> roundFlags = new HashMap<>();
    Map<String, List<Row>> readings = new LinkedHashMap<>();
    for (Row row : raw) {
      if (row.text("role").equals("round")) {
        roundFlags.merge(row.text("round"), row.text("flags"), (one, other) -> one + " " + other);
      } else {
        readings
            .computeIfAbsent(row.text("round") + row.text("reading"), any -> new ArrayList<>())
            .add(row);
      }
    }
    Map<String, String> measured = new HashMap<>();
    rows("measurements", MEASUREMENTS)
        .forEach(
            row ->
                measured.merge(
                    row.text("round"),
                    row.text("flags", ""),
                    (one, other) -> isDoubted(one) ? other : one));
    reportLost(result, readings.values(), measured.keySet());

    List<Instant> good = new ArrayList<>();
    long unflagged = 0;
    for (Row row : readings.values().stream().flatMap(List::stream).toList()) {
      String flags = row.text("flags", "") + roundFlags.getOrDefault(row.text("round"), "");
      Truth.Gated gated = gateOf(row).orElse(null);
      result.add(CampaignCounter.INTEGRATIONS_ON_DISK, 1);
      if (gated == null) {
        result.breach(
            CampaignCounter.INTEGRATIONS_NOT_AS_COUNTED, BreachCause.OTHER, 1, row.where());
      } else if (error(row, gated).compareTo(TIME_TOLERANCE) > 0) {
        boolean flagged =
            isDoubted(flags) && isDoubted(measured.getOrDefault(row.text("round"), flags));
        result.addIf(CampaignCounter.WRONG_TIMES_FLAGGED, flagged);
        unflagged += flagged ? 0 : 1;
      } else if (flags.isEmpty()) {
        good.add(gated.start());
      } else {
        result.addIf(CampaignCounter.RIGHT_TIMES_FLAGGED, isDoubted(flags));
      }
    }
    result.breach(
        CampaignCounter.WRONG_TIMES_UNFLAGGED,
        ofWrongTimes,
        unflagged,
        unflagged + " integrations");
    return good.stream().max(Comparator.naturalOrder());
  }

  private static boolean isDoubted(String flags) {
    return flags.contains(Flags.DOUBTFUL_TIME);
  }

  private void reportLost(
      CampaignResult result, Iterable<List<Row>> readings, Set<String> measured) {
    List<String> missing = new ArrayList<>(announced);
    List<String> unmeasured = new ArrayList<>();
    for (List<Row> reading : readings) {
      Row first = reading.get(0);
      missing.remove(
          identity(
              first.text("object"),
              first.text("filter"),
              reading.stream().mapToLong(row -> row.integer("counts")).sum()));
      if (first.text("role").equals("variable")
          && !measured.contains(first.text("round"))
          && !cutShort.contains(first.text("round"))) {
        unmeasured.add(first.text("round"));
      }
    }
    result.breach(
        CampaignCounter.READINGS_LOST, BreachCause.OTHER, missing.size(), missing.toString());
    result.add(CampaignCounter.READINGS_ONLY_IN_THE_RAW_FILE, unmeasured.size());
  }

  /**
   * The simulated gate with this row's count, length and filter; of several, the nearest in time.
   */
  private Optional<Truth.Gated> gateOf(Row row) {
    return gates.getOrDefault((long) row.integer("counts"), List.of()).stream()
        .filter(
            gated -> Math.abs(gated.length().toMillis() / 1e3 / row.number("seconds") - 1) < 0.005)
        .filter(gated -> gated.filterSlot() == filters.indexOf(row.text("filter")) + 1)
        .min(Comparator.comparing(gated -> error(row, gated)));
  }

  private static Duration error(Row row, Truth.Gated gated) {
    return Duration.between(gated.start(), row.parse("start_utc", Dates::parse)).abs();
  }

  private List<Row> rows(String folder, Columns columns) throws IOException {
    if (!Files.isDirectory(home.resolve(folder))) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(home.resolve(folder))) {
      return files.sorted().flatMap(file -> Table.read(file, columns).stream()).toList();
    }
  }
}

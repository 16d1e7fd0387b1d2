package org.aptscope.reduction.counts;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.aptscope.astro.Site;
import org.aptscope.files.ContinuedTable;
import org.aptscope.files.Row;
import org.aptscope.files.Table;

/** Gathers a raw file's integrations into readings and rounds again. */
final class RawReader {
  private final Map<Role, CommonCells.StarColumns> stars = new EnumMap<>(Role.class);
  private final List<Row> rows = new ArrayList<>();

  void samples(Path file, Consumer<CountSample> samples, Consumer<String> warnings) {
    group(
        file,
        warnings,
        () -> {
          Row row = rows.get(0);
          Round.samples(
                  CommonCells.site(row), start(row), readings(), flags(), row.yes("simulated"))
              .forEach(samples);
        });
  }

  void rounds(Path file, Consumer<Round> rounds, Consumer<String> warnings) {
    group(
        file,
        warnings,
        () -> {
          Row row = rows.get(0);
          Site site = CommonCells.site(row);
          if (site == null) {
            throw row.error("lat_deg is empty; fill in the site");
          }
          rounds.accept(new Round(site, readings(), flags(), row.yes("simulated")));
        });
  }

  /** Runs the action each time that {@code rows} holds a round. */
  private void group(Path file, Consumer<String> warnings, Runnable action) {
    eachRow(
        file,
        warnings,
        row -> {
          if (!rows.isEmpty() && !sameRound(rows.get(0), row)) {
            action.run();
            rows.clear();
          }
          rows.add(row);
        });
    if (!rows.isEmpty()) {
      action.run();
    }
  }

  private static void eachRow(Path file, Consumer<String> warnings, Consumer<Row> action) {
    ContinuedTable whole = new ContinuedTable(file, RawFile.COLUMNS);
    List<Path> parts = whole.readableParts(warnings);
    List<Row> mingled = new ArrayList<>();
    for (Path part : parts) {
      Table table = whole.open(part, warnings);
      table.forEach(parts.size() == 1 ? action : mingled::add);
      table.warnings().forEach(warnings);
    }
    // A round may begin in one part and end in another. A raw file holds only one night.
    mingled.sort(
        Comparator.comparing(RawReader::start)
            .thenComparing(row -> CommonCells.time(row, "start_utc")));
    mingled.forEach(action);
  }

  private static Instant start(Row row) {
    return CommonCells.time(row, row.has("round") ? "round" : "start_utc");
  }

  private static boolean sameRound(Row one, Row other) {
    return one.has("round") ? same(one, other, "round") : sameReading(one, other);
  }

  private static boolean sameReading(Row one, Row other) {
    return same(one, other, "reading")
        && same(one, other, "role")
        && same(one, other, "object")
        && same(one, other, "filter")
        && CommonCells.gain(one, "gain") == CommonCells.gain(other, "gain");
  }

  private static boolean same(Row one, Row other, String column) {
    return one.text(column, "").equalsIgnoreCase(other.text(column, ""));
  }

  private static boolean isFlags(Row row) {
    return row.text("role").equalsIgnoreCase(RawFile.WHOLE_ROUND);
  }

  private Set<String> flags() {
    Set<String> flags = new HashSet<>();
    rows.stream()
        .filter(RawReader::isFlags)
        .forEach(row -> flags.addAll(Flags.parse(row.text("flags", ""))));
    return flags;
  }

  private List<Reading> readings() {
    List<Row> counted = rows.stream().filter(row -> !isFlags(row)).toList();
    List<Reading> readings = new ArrayList<>();
    for (int from = 0, to = 1; from < counted.size(); to++) {
      if (to == counted.size() || !sameReading(counted.get(from), counted.get(to))) {
        readings.add(reading(counted.subList(from, to)));
        from = to;
      }
    }
    return readings;
  }

  private Reading reading(List<Row> parts) {
    List<Integration> integrations = new ArrayList<>();
    Set<String> flags = new HashSet<>();
    for (Row row : parts) {
      integrations.add(
          new Integration(
              CommonCells.time(row, "start_utc"),
              Duration.ofNanos(Math.round(CommonCells.seconds(row, "seconds") * 1e9)),
              Math.round(CommonCells.counts(row, "counts"))));
      flags.addAll(Flags.parse(row.text("flags", "")));
    }
    Row row = parts.get(0);
    Role role = row.parse("role", Role::parse);
    // Under one name, a nameless comparison and check would be taken for one star.
    String unnamed = role == Role.VARIABLE ? "unnamed" : role.word();
    return new Reading(
        role,
        stars
            .computeIfAbsent(role, any -> new CommonCells.StarColumns("object", "", unnamed))
            .read(row),
        CommonCells.filter(row.text("filter", "")),
        CommonCells.number(row, "volts"),
        CommonCells.place(row, "mount_ra_deg", "mount_dec_deg"),
        integrations,
        flags,
        new ReadingPlace(
            CommonCells.number(row, "offset_east_arcsec"),
            CommonCells.number(row, "offset_north_arcsec"),
            ReadingPlace.skyRatio(row, "sky_ratio")),
        CommonCells.gain(row, "gain"));
  }
}

package org.aptscope.reduction.counts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.aptscope.astro.JulianDate;
import org.aptscope.astro.Site;
import org.aptscope.files.ContinuedTable;
import org.aptscope.files.Csv;
import org.aptscope.files.Row;
import org.aptscope.files.Table;

/** Reads a measurement file: ours, or the APT's eight columns alone. */
final class MeasurementReader {
  /** One role's columns. */
  private record Part(
      Role role,
      String jd,
      String counts,
      String middle,
      String n,
      String exposure,
      String sd,
      String skyRatio,
      String gain,
      CommonCells.StarColumns star) {}

  private final Path file;
  private final Assumptions assumed;
  private final Consumer<CountSample> samples;
  private final Consumer<String> warnings;
  private final List<Part> parts = new ArrayList<>();
  private final Set<String> warned = new HashSet<>();

  MeasurementReader(
      Path file, Assumptions assumed, Consumer<CountSample> samples, Consumer<String> warnings) {
    this.file = file;
    this.assumed = assumed;
    this.samples = samples;
    this.warnings = warnings;
    String variable = assumed.variable().isEmpty() ? CountsFile.starOf(file) : assumed.variable();
    for (Role role : Role.values()) {
      String p = role.prefix + "_";
      String unnamed = role == Role.VARIABLE ? variable : role.word();
      parts.add(
          new Part(
              role,
              p + "jd",
              p + "counts",
              p + "mid_utc",
              p + "n",
              p + "exposure",
              p + "sd",
              p + "sky_ratio",
              p + "gain",
              new CommonCells.StarColumns(p + "name", p, unnamed)));
    }
  }

  void read() {
    ContinuedTable whole = new ContinuedTable(file, MeasurementFile.COLUMNS);
    long linesBefore = 0;
    for (Path part : whole.readableParts(warnings)) {
      long offset = linesBefore;
      Table table = whole.open(part, warnings);
      table.forEach(row -> read(row, offset + row.line()));
      table.warnings().forEach(warnings);
      // Rounds are told apart by their lines, and every part counts those from 1.
      linesBefore += Integer.MAX_VALUE;
    }
  }

  private void read(Row row, long round) {
    Site site = CommonCells.site(row);
    String filter = CommonCells.filter(row.text("filter", assumed.filter()));
    double volts = CommonCells.number(row, "volts");
    boolean simulated = row.yes("simulated");

    double seconds = row.has("seconds") ? CommonCells.seconds(row, "seconds") : assumed.seconds();
    Set<String> flags = Flags.parse(row.text("flags", ""));
    for (Part part : parts) {
      // The original program leaves zeros where it read nothing.
      boolean absent = row.optionalNumber(part.jd).orElse(0) == 0;
      if (absent && row.optionalNumber(part.counts).orElse(0) == 0) {
        continue;
      }
      samples.accept(
          new CountSample(
              part.role,
              part.star.read(row),
              new CountSample.Setup(
                  site, filter, volts, CommonCells.gain(row, part.gain), simulated),
              round,
              tally(row, part, seconds),
              flags.isEmpty() ? flags : flagsOf(part.role, flags),
              part.role == Role.SKY ? 1 : ReadingPlace.skyRatio(row, part.skyRatio)));
    }
  }

  private IntegrationSum tally(Row row, Part part, double seconds) {
    double end = CommonCells.within(row, part.jd, 2_400_000, 2_600_000);
    int n =
        row.has(part.n) ? (int) CommonCells.within(row, part.n, 1, 1e6) : assumed.integrations();
    double exposure =
        row.has(part.exposure) ? CommonCells.seconds(row, part.exposure) : n * seconds;
    JulianDate middle;
    if (row.has(part.middle)) {
      middle = JulianDate.of(CommonCells.time(row, part.middle));
      if (Math.abs(end - middle.days()) > 0.02 + exposure / 86400 && warned.add("disagree")) {
        warnings.accept(
            row.where() + ": " + part.jd + " disagrees with " + part.middle + ", which is used");
      }
    } else {
      middle = new JulianDate(end - exposure / 2 / 86400);
      if (warned.add("assumed")) {
        String reading =
            n + (n == 1 ? " integration of " : " integrations of ") + Csv.number(seconds, 1) + " s";
        warnings.accept(row.where() + " has no mid-times; a reading is taken to be " + reading);
      }
      if (isRounded(row) && warned.add("rounded")) {
        warnings.accept(
            row.where() + ": the dates have 3 decimals or fewer; did a spreadsheet round them?");
      }
    }
    double rate = CommonCells.counts(row, part.counts) / seconds;
    return new IntegrationSum(
        middle, exposure, n, rate, CommonCells.number(row, part.sd) / seconds);
  }

  private boolean isRounded(Row row) {
    return parts.stream()
        .allMatch(part -> row.text(part.jd, "").length() <= "2451545.000".length());
  }

  /** A word that starts with check- or sky- is about that reading alone. */
  private static Set<String> flagsOf(Role role, Set<String> flags) {
    List<String> own = new ArrayList<>();
    for (String flag : flags) {
      Role owner =
          flag.startsWith("check-") ? Role.CHECK : flag.startsWith("sky-") ? Role.SKY : null;
      if (owner == null || owner == role) {
        own.add(owner == null ? flag : flag.substring(owner.prefix.length() + 1));
      }
    }
    return Flags.of(own);
  }
}

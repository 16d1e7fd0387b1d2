package org.aptscope.reduction.counts;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.aptscope.astro.JulianDate;
import org.aptscope.files.Columns;
import org.aptscope.files.Csv;

/** A measurement file: one row a round, filter and gain, beginning with the APT's eight columns. */
final class MeasurementFile {
  static final Columns COLUMNS = columns();

  private MeasurementFile() {}

  private static Columns columns() {
    Columns columns =
        Columns.of(
                "var_jd",
                "var_counts",
                "comp_jd",
                "comp_counts",
                "check_jd",
                "check_counts",
                "sky_jd",
                "sky_counts")
            .optional("filter", "seconds", "flags", "round", "volts");
    for (Role role : Role.values()) {
      String p = role.prefix;
      columns =
          columns
              .optional(p + "_mid_utc", p + "_n", p + "_exposure", p + "_sd")
              .alias(p + "_jd", role.word() + "_jd", p + "_time", role.word() + "_time")
              .alias(p + "_counts", role.word() + "_counts", p, role.word());
    }
    for (Role role : List.of(Role.VARIABLE, Role.COMPARISON, Role.CHECK)) {
      String p = role.prefix;
      columns = columns.optional(p + "_name", p + "_ra_deg", p + "_dec_deg", p + "_v", p + "_b_v");
    }
    return columns
        .optional("lat_deg", "lon_deg", "height_m", "simulated")
        .optional("var_sky_ratio", "comp_sky_ratio", "check_sky_ratio")
        .optional("var_gain", "comp_gain", "check_gain", "sky_gain")
        .appended();
  }

  static List<List<String>> rows(Round round) {
    return round.accepted().stream()
        .filter(reading -> reading.role() == Role.VARIABLE)
        .map(Reading::filter)
        .distinct()
        .flatMap(filter -> firstAtEachGain(round, filter).stream().map(first -> row(round, first)))
        .toList();
  }

  /** Counts at two gains cannot be added, and a star needs the sky at its own. */
  private static Collection<Reading> firstAtEachGain(Round round, String filter) {
    Map<Double, Reading> firsts = new LinkedHashMap<>();
    for (Role role : List.of(Role.VARIABLE, Role.COMPARISON, Role.CHECK)) {
      preferGood(readings(round, filter, role))
          .forEach(reading -> firsts.putIfAbsent(reading.gain(), reading));
    }
    return firsts.values();
  }

  private static List<String> row(Round round, Reading first) {
    String filter = first.filter();
    // Every count is scaled to one length of integration, so that the first eight columns can be
    // used on their own.
    double seconds = Math.rint(first.integrations().get(0).seconds() * 1e6) / 1e6;
    List<String> row = new ArrayList<>();
    List<String> details = new ArrayList<>();
    List<String> stars = new ArrayList<>();
    List<String> skyRatios = new ArrayList<>();
    List<String> gains = new ArrayList<>();
    Set<String> flags = new TreeSet<>(round.flags());
    for (Role role : Role.values()) {
      List<Reading> readings =
          role == Role.SKY
              ? preferGood(atGain(readings(round, filter, role), first.gain()))
              : atGain(preferGood(readings(round, filter, role)), first.gain());
      gains.add(readings.isEmpty() ? "" : CommonCells.gainCell(readings.get(0).gain()));
      List<Integration> all = readings.stream().flatMap(r -> r.integrations().stream()).toList();
      if (role != Role.SKY) {
        stars.addAll(
            CommonCells.of(all.isEmpty() ? ObservedStar.named("") : readings.get(0).object()));
        skyRatios.add(
            all.isEmpty() ? "" : ReadingPlace.skyRatioCell(readings.get(0).place().skyRatio()));
      }
      if (all.isEmpty()) {
        Collections.addAll(row, "", "");
        Collections.addAll(details, "", "", "", "");
        continue;
      }
      IntegrationSum tally = IntegrationSum.of(all);
      Instant end = all.get(all.size() - 1).end();
      row.add(Csv.number(JulianDate.of(end).days(), 7));
      row.add(Csv.number(tally.rate() * seconds, 2));
      Collections.addAll(
          details,
          CommonCells.of(tally.middle().toInstant()),
          Integer.toString(tally.integrations()),
          Csv.number(tally.exposure(), 4),
          Csv.number(
              (role == Role.VARIABLE ? scatterWithin(readings) : tally.scatter()) * seconds, 2));
      String owner = role == Role.CHECK || role == Role.SKY ? role.prefix + "-" : "";
      readings.forEach(reading -> reading.flags().forEach(flag -> flags.add(owner + flag)));
    }
    Collections.addAll(
        row,
        filter,
        Csv.number(seconds, 6),
        String.join(" ", flags),
        CommonCells.of(round.start()),
        Csv.number(first.volts(), 0));
    row.addAll(details);
    row.addAll(stars);
    row.addAll(CommonCells.of(round.site()));
    row.add(CommonCells.of(round.simulated()));
    row.addAll(skyRatios);
    row.addAll(gains);
    return row;
  }

  /**
   * Each reading's scatter about its own mean, pooled. A variable may truly change between the
   * readings of a round, and the reduction would take that for cloud.
   */
  private static double scatterWithin(List<Reading> readings) {
    double squares = 0;
    int freedom = 0;
    for (Reading reading : readings) {
      IntegrationSum tally = IntegrationSum.of(reading.integrations());
      if (tally.integrations() > 1) {
        squares += (tally.integrations() - 1) * tally.scatter() * tally.scatter();
        freedom += tally.integrations() - 1;
      }
    }
    return Math.sqrt(squares / freedom);
  }

  /** Flagged readings are left out where there are good ones. */
  private static List<Reading> preferGood(List<Reading> all) {
    List<Reading> good = all.stream().filter(reading -> reading.flags().isEmpty()).toList();
    return good.isEmpty() ? all : good;
  }

  private static List<Reading> atGain(List<Reading> all, double gain) {
    return all.stream().filter(reading -> reading.gain() == gain).toList();
  }

  private static List<Reading> readings(Round round, String filter, Role role) {
    return round.accepted().stream()
        .filter(reading -> reading.role() == role && reading.filter().equals(filter))
        .toList();
  }
}

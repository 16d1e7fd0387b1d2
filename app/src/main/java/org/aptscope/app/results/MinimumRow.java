package org.aptscope.app.results;

import static org.aptscope.files.Csv.number;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.Timing;
import org.jspecify.annotations.Nullable;

/**
 * One timed eclipse as {@code minimum} shows it, whatever kind of file it came from.
 *
 * @param hjd UTC, or NaN
 * @param bjd TDB, or NaN
 * @param ephemeris the star's in the home, if it has one
 */
record MinimumRow(
    String star,
    String band,
    Timing timing,
    double hjd,
    double bjd,
    @Nullable Ephemeris ephemeris) {
  /** In cycles: how sure a prediction must be, and how near it an eclipse, to tell its kind. */
  private static final double NEAR_PHASE = 0.1;

  /** From the curve if it shows it, as an old ephemeris may be half a cycle out. */
  Timing.Kind kind() {
    if (timing.kind() != Timing.Kind.UNKNOWN
        || ephemeris == null
        || !(ephemeris.uncertainty(hjd) < NEAR_PHASE / 2 * ephemeris.period())) {
      return timing.kind();
    }
    double phase = ephemeris.phase(hjd);
    return Math.min(phase, 1 - phase) < NEAR_PHASE
        ? Timing.Kind.PRIMARY
        : Math.abs(phase - ephemeris.secondary().phase()) < NEAR_PHASE
            ? Timing.Kind.SECONDARY
            : Timing.Kind.UNKNOWN;
  }

  /** Against the nearest minimum of its own kind, as {@code minima} counts it once it is saved. */
  double oMinusC() {
    if (ephemeris == null || Double.isNaN(hjd)) {
      return Double.NaN;
    }
    return switch (timing.kind()) {
      case PRIMARY -> Math.IEEEremainder(hjd - ephemeris.minimum(0), ephemeris.period());
      case SECONDARY -> Math.IEEEremainder(hjd - ephemeris.minimum(0.5), ephemeris.period());
      case UNKNOWN -> ephemeris.oMinusC(hjd);
    };
  }

  JsonOutput json(@Nullable String scale, boolean simulated) {
    boolean known = kind() != Timing.Kind.UNKNOWN;
    return new JsonOutput()
        .put("minimum", timing.time(), 7)
        .put("error", timing.error(), 7)
        .put("formal_error", timing.formalError(), 7)
        .put("time_scale", scale)
        .put("points", timing.points())
        .put("simulated", simulated)
        .put("minimum_hjd", hjd, 7)
        .put("minimum_bjd_tdb", bjd, 7)
        .put("o_minus_c_d", oMinusC(), 6)
        .put("star", star)
        .put("filter", band)
        .put("kind", known ? kind().word() : null)
        .put("kind_from", !known ? null : kind() == timing.kind() ? "curve" : "ephemeris")
        .put("depth_mag", timing.depth(), 3)
        .put("method", timing.method().word())
        .put("caveats", caveats());
  }

  private List<String> caveats() {
    return timing.caveats().stream().sorted().map(Timing.Caveat::word).toList();
  }

  /** The lines under a minimum's time; each is left out if it is not known. */
  String details() {
    String error = " +/- " + number(timing.error(), 6);
    String depth = number(timing.depth(), 2);
    String kind =
        kind() == Timing.Kind.UNKNOWN
            ? ""
            : kind().word() + (kind() == timing.kind() ? "" : " by the ephemeris");
    return (Double.isNaN(hjd) ? "" : "  HJD (UTC)  " + number(hjd, 6) + error + "\n")
        + (Double.isNaN(bjd) ? "" : "  BJD (TDB)  " + number(bjd, 6) + error + "\n")
        + (Double.isNaN(oMinusC()) ? "" : "  O-C        " + number(oMinusC() * 1440, 2) + " min\n")
        + (depth.isEmpty()
            ? ""
            : "  Eclipse    " + (kind.isEmpty() ? "" : kind + ", ") + depth + " mag deep\n")
        + "  Formal error, for independent noise alone: "
        + number(timing.formalError(), 7)
        + "\n";
  }

  /** Columns that are empty in every row are left out. */
  static String table(List<MinimumRow> rows, String scale) {
    Map<String, Function<MinimumRow, String>> columns = new LinkedHashMap<>();
    columns.put(
        "Minimum" + (scale.isEmpty() ? "" : " (" + scale + ")"),
        row -> number(row.timing.time(), 6));
    columns.put("Error", row -> number(row.timing.error(), 6));
    columns.put("Formal", row -> number(row.timing.formalError(), 6));
    columns.put("HJD (UTC)", row -> row.ifOther(row.hjd));
    columns.put("BJD (TDB)", row -> row.ifOther(row.bjd));
    columns.put("O-C (min)", row -> number(row.oMinusC() * 1440, 2));
    columns.put("Kind", row -> row.kind() == Timing.Kind.UNKNOWN ? "" : row.kind().word());
    columns.put("Depth", row -> number(row.timing.depth(), 3));
    columns.put("Points", row -> Integer.toString(row.timing.points()));
    columns.put("Method", row -> row.timing.method().word());
    columns.put("Caveats", row -> String.join(", ", row.caveats()));
    String[] lines = new String[rows.size() + 1];
    Arrays.fill(lines, "");
    columns.forEach(
        (title, cell) -> {
          List<String> cells = Stream.concat(Stream.of(title), rows.stream().map(cell)).toList();
          if (cells.stream().skip(1).anyMatch(text -> !text.isEmpty())) {
            int width = cells.stream().mapToInt(String::length).max().orElseThrow() + 2;
            Arrays.setAll(
                lines, i -> lines[i] + cells.get(i) + " ".repeat(width - cells.get(i).length()));
          }
        });
    return Arrays.stream(lines)
        .map(line -> line.stripTrailing() + "\n")
        .collect(Collectors.joining());
  }

  private String ifOther(double time) {
    return time == timing.time() ? "" : number(time, 6);
  }
}

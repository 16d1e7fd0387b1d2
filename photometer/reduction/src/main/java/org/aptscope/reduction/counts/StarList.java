package org.aptscope.reduction.counts;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.text.Angles;
import org.aptscope.files.Columns;
import org.aptscope.files.Row;
import org.aptscope.files.Table;

/** Positions and magnitudes by name, for files of counts that carry none. */
public final class StarList {
  private static final Columns COLUMNS =
      described(Columns.of("name")).alias("name", "star", "object").further();

  /** SSPDataq's lists have no header: name, type, RA h m s, Dec d m s, V, B-V, U-B, V-R, V-I. */
  private static final int OPTEC_WIDTH = 13;

  private final Map<String, ObservedStar> stars = new HashMap<>();

  private StarList() {}

  public static StarList read(Path file) {
    StarList list = new StarList();
    Table table = Table.open(file, COLUMNS);
    boolean headless = table.header().isEmpty();
    List<Row> rows = table.rows();
    boolean hours = isInHours(rows);
    for (Row row : rows) {
      if (row.cells().stream().filter(cell -> !cell.isEmpty()).count() > 1) {
        boolean optec = headless && row.cells().size() >= OPTEC_WIDTH;
        ObservedStar star = optec ? optec(row) : star(row, "name", hours);
        list.stars.putIfAbsent(ObservedStar.key(star.name()), star);
      }
    }
    return list;
  }

  public Optional<ObservedStar> find(String name) {
    return Optional.ofNullable(stars.get(ObservedStar.key(name)));
  }

  static Columns described(Columns columns) {
    return columns
        .optional("ra", "dec", "v", "b_v", "u_b", "v_r", "v_i", "ra_deg", "ra_hours")
        .alias("ra", "right ascension", "ra_j2000")
        .alias("dec", "decl", "declination", "dec_deg", "dec_j2000")
        .alias("v", "v_catalogue", "vmag", "mag");
  }

  private static boolean isPlain(String angle) {
    return angle.matches("\\d+([.,]\\d+)?");
  }

  private static Angle rightAscension(String text, boolean plainHours) {
    Angle angle = Angles.parseRa(text);
    if (!isPlain(text)) {
      return angle;
    }
    if (!plainHours && angle.degrees() < 24) {
      throw new BadInput(text + " could be hours or degrees; name the column ra_hours or ra_deg");
    }
    return plainHours ? angle.times(15) : angle;
  }

  /** A long list whose right ascensions spread over the whole range from 0 to 24 is in hours. */
  private static boolean isInHours(List<Row> rows) {
    DoubleSummaryStatistics range =
        rows.stream()
            .filter(row -> isPlain(row.text("ra", "")))
            .mapToDouble(row -> row.number("ra"))
            .summaryStatistics();
    return range.getCount() >= 20 && range.getMax() <= 24 && range.getMax() - range.getMin() > 20;
  }

  static ObservedStar star(Row row, String nameColumn, boolean plainHours) {
    Optional<Angle> ra =
        row.has("ra_deg")
            ? Optional.of(Angle.ofDegrees(CommonCells.within(row, "ra_deg", 0, 360)))
            : row.has("ra_hours")
                ? Optional.of(Angle.ofHours(CommonCells.within(row, "ra_hours", 0, 24)))
                : row.optional("ra", text -> rightAscension(text, plainHours));
    return new ObservedStar(
        row.text(nameColumn),
        ra.map(angle -> new IcrsPosition(angle, row.parse("dec", Angles::parseDec))).orElse(null),
        magnitudes(
            CommonCells.number(row, "v"),
            CommonCells.number(row, "b_v"),
            CommonCells.number(row, "u_b"),
            CommonCells.number(row, "v_r"),
            CommonCells.number(row, "v_i")));
  }

  private static ObservedStar optec(Row row) {
    double hours = row.number(2) + row.number(3) / 60 + row.number(4) / 3600;
    // The sign stands apart from its degrees, as in "- 0".
    String degrees = row.cell(5).replaceAll("[\\s+\\-\u2212]|[.,]0*$", "");
    if (!degrees.matches("\\d\\d?") || hours < 0 || hours >= 24) {
      throw row.error("the position should be hours, minutes, seconds, degrees, minutes, seconds");
    }
    double size = Integer.parseInt(degrees) + row.number(6) / 60 + row.number(7) / 3600;
    double dec = row.cell(5).matches("[-\u2212].*") ? -size : size;
    double[] values = new double[5];
    for (int i = 0; i < values.length; i++) {
      // SSPDataq writes 0.00 for what it does not know.
      double value = row.optionalNumber(8 + i).orElse(0);
      values[i] = value == 0 ? Double.NaN : value;
    }
    return new ObservedStar(
        row.cell(0),
        IcrsPosition.ofDegrees(hours * 15, dec),
        magnitudes(values[0], values[1], values[2], values[3], values[4]));
  }

  private static Map<String, Double> magnitudes(
      double v, double bv, double ub, double vr, double vi) {
    Map<String, Double> all =
        new HashMap<>(Map.of("V", v, "B", v + bv, "U", v + bv + ub, "R", v - vr, "I", v - vi));
    all.values().removeIf(value -> value.isNaN());
    return all;
  }
}

package org.aptscope.core.catalogue;

import java.util.ArrayList;
import java.util.List;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.files.Columns;
import org.aptscope.files.Csv;
import org.aptscope.files.Row;
import org.aptscope.files.Table;

/** The layout of the built-in table of binaries, and of a home's {@code elements.csv}. */
final class BinaryTable {
  static final Columns COLUMNS =
      Columns.of(
              "name",
              "ra_deg",
              "dec_deg",
              "type",
              "max_v",
              "primary_v",
              "secondary_v",
              "eclipse_fraction",
              "minimum_hjd",
              "period_d",
              "minimum_error_d",
              "period_error_d")
          .optional("secondary_phase");

  private BinaryTable() {}

  /** Reads the rest of a table, and closes it. */
  static List<EclipsingBinary> read(Table table, EclipsingBinary.Source source) {
    List<EclipsingBinary> stars = new ArrayList<>();
    table.forEach(row -> stars.add(star(row, source)));
    return stars;
  }

  private static EclipsingBinary star(Row row, EclipsingBinary.Source source) {
    double ra = row.number("ra_deg");
    double dec = row.number("dec_deg");
    double epoch = row.number("minimum_hjd");
    double period = row.number("period_d");
    double primary = row.number("primary_v");
    Double secondary = row.numberOrNull("secondary_v");
    Double fraction = row.numberOrNull("eclipse_fraction");
    Double phase = row.numberOrNull("secondary_phase");
    Double epochError = row.numberOrNull("minimum_error_d");
    Double periodError = row.numberOrNull("period_error_d");
    double magnitude = row.number("max_v");
    return row.parse(
        "name",
        name ->
            new EclipsingBinary(
                name,
                IcrsPosition.ofDegrees(ra, dec),
                row.text("type", ""),
                magnitude,
                new Eclipses(
                    epoch, period, primary, secondary, fraction, phase, epochError, periodError),
                source));
  }

  static List<String> cells(EclipsingBinary star) {
    Eclipses eclipses = star.eclipses();
    return List.of(
        star.name(),
        Csv.number(star.position().ra().degrees(), 5),
        Csv.number(star.position().dec().degrees(), 5),
        star.type(),
        Csv.exact(star.magnitude()),
        Csv.exact(eclipses.primaryMagnitude()),
        Csv.exact(eclipses.secondaryMagnitude()),
        Csv.exact(eclipses.fraction()),
        Csv.exact(eclipses.epochHjd()),
        Csv.exact(eclipses.periodDays()),
        Csv.exact(eclipses.epochError()),
        Csv.exact(eclipses.periodError()),
        Csv.exact(eclipses.secondaryPhase()));
  }
}

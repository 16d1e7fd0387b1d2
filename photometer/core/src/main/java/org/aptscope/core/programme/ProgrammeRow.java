package org.aptscope.core.programme;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.text.Angles;
import org.aptscope.astro.text.Positions;
import org.aptscope.core.mount.Steps;
import org.aptscope.files.Columns;
import org.aptscope.files.Csv;
import org.aptscope.files.Row;
import org.jspecify.annotations.Nullable;

/** A programme as a row of {@code objectlist.csv}: the original's 24 columns, then ours. */
final class ProgrammeRow {
  private static final List<String> ROLES = List.of("var", "comp", "check", "sky");
  private static final List<String> ORIGINAL =
      ROLES.stream()
          .flatMap(
              role ->
                  Stream.of("name", "ra", "dec", "epoch", "offset_ra", "offset_dec")
                      .map(part -> role + "_" + part))
          .toList();
  private static final List<String> FURTHER =
      List.of(
          "var_v",
          "var_b_v",
          "comp_v",
          "comp_b_v",
          "check_v",
          "check_b_v",
          "minimum_hjd",
          "period_d",
          "primary_v",
          "secondary_v",
          "eclipse_fraction",
          "filters",
          "sequence",
          "seconds",
          "precision");

  private static final List<String> FIRST_RELEASE =
      Stream.concat(ORIGINAL.stream(), FURTHER.stream()).toList();

  /**
   * The sky's epoch and offsets may be left off a row. With no header, whatever follows these is
   * the observer's own.
   */
  static final Columns UNNAMED =
      Columns.of(FIRST_RELEASE.subList(0, 21).toArray(String[]::new))
          .optional(FIRST_RELEASE.subList(21, FIRST_RELEASE.size()).toArray(String[]::new))
          .further();

  static final Columns COLUMNS =
      UNNAMED.optional("secondary_phase", "minimum_error_d", "period_error_d");

  private ProgrammeRow() {}

  static Programme read(Row row) {
    List<FieldObject> objects = ROLES.stream().map(role -> object(row, role)).toList();
    Programme.Sequence sequence =
        row.optional("sequence", Programme.Sequence::parse).orElse(Programme.Sequence.CLASSIC);
    List<String> filters =
        Stream.of(row.text("filters", "").split("[\\s,;+]+"))
            .filter(name -> !name.isEmpty())
            .toList();
    Double epoch = row.numberOrNull("minimum_hjd");
    Double period = row.numberOrNull("period_d");
    Double primary = row.numberOrNull("primary_v");
    Double secondary = row.numberOrNull("secondary_v");
    Double fraction = row.numberOrNull("eclipse_fraction");
    Double seconds = row.numberOrNull("seconds");
    Double precision = row.numberOrNull("precision");
    Double phase = row.numberOrNull("secondary_phase");
    Double epochError = row.numberOrNull("minimum_error_d");
    Double periodError = row.numberOrNull("period_error_d");
    try {
      Eclipses eclipses = Eclipses.ifGiven(epoch, period, primary, secondary, fraction);
      return new Programme(
          objects.get(0),
          objects.get(1),
          objects.get(2),
          objects.get(3),
          eclipses == null ? null : eclipses.with(phase, epochError, periodError),
          filters,
          sequence,
          seconds,
          precision);
    } catch (BadInput e) {
      throw row.error(String.valueOf(e.getMessage()));
    }
  }

  private static FieldObject object(Row row, String role) {
    boolean sky = role.equals("sky");
    String name = sky ? row.text("sky_name", "sky") : row.text(role + "_name");
    String ra = row.text(role + "_ra");
    String dec = row.text(role + "_dec");
    Steps offset = new Steps(steps(row, role + "_offset_ra"), steps(row, role + "_offset_dec"));
    Double magnitude = sky ? null : row.numberOrNull(role + "_v");
    Double colour = sky ? null : row.numberOrNull(role + "_b_v");
    try {
      return new FieldObject(
          name, Positions.parse(ra, dec, row.text(role + "_epoch", "")), offset, magnitude, colour);
    } catch (BadInput e) {
      throw row.error(name + ": " + e.getMessage());
    }
  }

  private static int steps(Row row, String column) {
    return row.has(column) ? row.integer(column) : 0;
  }

  /** The cells of a programme. A position that is as in its old row stays as it was typed there. */
  static List<String> cells(Programme programme, @Nullable Row old) {
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < ROLES.size(); i++) {
      FieldObject object = programme.objects().get(i);
      String role = ROLES.get(i);
      cells.add(object.name());
      if (old != null
          && object(old, role).position().separation(object.position()).arcseconds() < 0.01) {
        cells.addAll(
            List.of(
                old.text(role + "_ra"), old.text(role + "_dec"), old.text(role + "_epoch", "")));
      } else {
        cells.addAll(
            List.of(
                Angles.formatRa(object.position().ra()),
                Angles.formatDec(object.position().dec()).replace("+", ""),
                "J2000"));
      }
      cells.addAll(
          List.of(
              Integer.toString(object.offset().west()), Integer.toString(object.offset().north())));
    }
    programme
        .objects()
        .subList(0, 3)
        .forEach(
            star -> cells.addAll(List.of(Csv.exact(star.magnitude()), Csv.exact(star.colour()))));
    Eclipses eclipses = programme.eclipses();
    cells.addAll(
        eclipses == null
            ? Collections.nCopies(5, "")
            : List.of(
                Csv.exact(eclipses.epochHjd()),
                Csv.exact(eclipses.periodDays()),
                Csv.exact(eclipses.primaryMagnitude()),
                Csv.exact(eclipses.secondaryMagnitude()),
                Csv.exact(eclipses.fraction())));
    cells.addAll(
        List.of(
            String.join(" ", programme.filters()),
            programme.sequence().name().toLowerCase(Locale.ROOT),
            Csv.exact(programme.seconds()),
            Csv.exact(programme.precision())));
    cells.addAll(
        eclipses == null
            ? Collections.nCopies(3, "")
            : List.of(
                Csv.exact(eclipses.secondaryPhase()),
                Csv.exact(eclipses.epochError()),
                Csv.exact(eclipses.periodError())));
    return cells;
  }
}

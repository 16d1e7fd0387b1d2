package org.aptscope.core.programme;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.text.Angles;
import org.aptscope.astro.text.Positions;
import org.aptscope.core.mount.Steps;
import org.aptscope.files.Columns;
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

  static final List<String> HEADER = Stream.concat(ORIGINAL.stream(), FURTHER.stream()).toList();
  // The sky's epoch and offsets may be left off the end of a row.
  static final Columns COLUMNS =
      Columns.of(HEADER.subList(0, 21).toArray(String[]::new))
          .optional(HEADER.subList(21, HEADER.size()).toArray(String[]::new))
          .further();

  private ProgrammeRow() {}

  static Programme read(Row row) {
    List<FieldObject> objects = ROLES.stream().map(role -> object(row, role)).toList();
    Programme.Sequence sequence =
        row.optional("sequence", Programme.Sequence::parse).orElse(Programme.Sequence.CLASSIC);
    List<String> filters =
        Stream.of(row.text("filters", "").split("[\\s,;+]+"))
            .filter(name -> !name.isEmpty())
            .toList();
    Double epoch = number(row, "minimum_hjd");
    Double period = number(row, "period_d");
    Double primary = number(row, "primary_v");
    Double secondary = number(row, "secondary_v");
    Double fraction = number(row, "eclipse_fraction");
    Double seconds = number(row, "seconds");
    Double precision = number(row, "precision");
    try {
      return new Programme(
          objects.get(0),
          objects.get(1),
          objects.get(2),
          objects.get(3),
          Eclipses.ifGiven(epoch, period, primary, secondary, fraction),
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
    Double magnitude = sky ? null : number(row, role + "_v");
    Double colour = sky ? null : number(row, role + "_b_v");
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

  static @Nullable Double number(Row row, String column) {
    OptionalDouble value = row.optionalNumber(column);
    return value.isPresent() ? Double.valueOf(value.getAsDouble()) : null;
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
        .forEach(star -> cells.addAll(List.of(text(star.magnitude()), text(star.colour()))));
    Eclipses eclipses = programme.eclipses();
    cells.addAll(
        eclipses == null
            ? Collections.nCopies(5, "")
            : List.of(
                text(eclipses.epochHjd()),
                text(eclipses.periodDays()),
                text(eclipses.primaryMagnitude()),
                text(eclipses.secondaryMagnitude()),
                text(eclipses.fraction())));
    cells.addAll(
        List.of(
            String.join(" ", programme.filters()),
            programme.sequence().name().toLowerCase(Locale.ROOT),
            text(programme.seconds()),
            text(programme.precision())));
    return cells;
  }

  static String text(@Nullable Double number) {
    return number == null ? "" : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}

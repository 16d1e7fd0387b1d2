package org.aptscope.reduction.counts;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.Site;
import org.aptscope.astro.text.Dates;
import org.aptscope.files.Csv;
import org.aptscope.files.Row;
import org.jspecify.annotations.Nullable;

/** The cells that raw and measurement files have in common. */
final class CommonCells {
  private static final DateTimeFormatter UTC =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private static final Pattern OWN_TIME =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d\\.\\d{3}Z");

  private CommonCells() {}

  /** In this form a spreadsheet leaves a time alone, whereas it rounds a Julian date. */
  static String of(Instant time) {
    return UTC.format(time.plusNanos(500_000));
  }

  static List<String> of(Site site) {
    return List.of(
        Csv.number(site.latitude().degrees(), 5),
        Csv.number(site.longitude().degrees(), 5),
        Csv.number(site.heightMetres(), 0));
  }

  static List<String> of(@Nullable IcrsPosition place) {
    return place == null
        ? List.of("", "")
        : List.of(Csv.number(place.ra().degrees(), 5), Csv.number(place.dec().degrees(), 5));
  }

  static List<String> of(ObservedStar star) {
    List<String> place = of(star.position());
    return List.of(
        star.name(),
        place.get(0),
        place.get(1),
        Csv.number(star.magnitude("V"), 3),
        Csv.number(star.colour(), 3));
  }

  static Instant time(Row row, String column) {
    return row.parse(column, CommonCells::time);
  }

  private static Instant time(String text) {
    // Our own form, a million times in a long file, is read without a general parser.
    if (!OWN_TIME.matcher(text).matches()) {
      return Dates.parse(text);
    }
    try {
      return LocalDateTime.of(
              Integer.parseInt(text, 0, 4, 10),
              Integer.parseInt(text, 5, 7, 10),
              Integer.parseInt(text, 8, 10, 10),
              Integer.parseInt(text, 11, 13, 10),
              Integer.parseInt(text, 14, 16, 10),
              Integer.parseInt(text, 17, 19, 10),
              Integer.parseInt(text, 20, 23, 10) * 1_000_000)
          .toInstant(ZoneOffset.UTC);
    } catch (DateTimeException e) {
      throw new BadInput("\"" + text + "\" is not in the calendar", e);
    }
  }

  /** NaN for a blank. */
  static double number(Row row, String column) {
    return row.optionalNumber(column).orElse(Double.NaN);
  }

  static double within(Row row, String column, double least, double most) {
    double value = row.number(column);
    if (value < least || value > most) {
      String range = Csv.number(least, least % 1 == 0 ? 0 : 6) + " to " + Csv.number(most, 0);
      throw row.error(column + " is " + row.text(column) + "; it should be from " + range);
    }
    return value;
  }

  static double counts(Row row, String column) {
    return within(row, column, 0, 1e12);
  }

  /** Blank for a pulse counter. */
  static String gainCell(double gain) {
    return gain == 0 ? "" : Csv.number(gain, gain % 1 == 0 ? 0 : 3);
  }

  /** 0 for a pulse counter. */
  static double gain(Row row, String column) {
    return row.has(column) ? within(row, column, 1, 10_000) : 0;
  }

  static double seconds(Row row, String column) {
    return within(row, column, 1e-6, 86400);
  }

  static @Nullable Site site(Row row) {
    return row.has("lat_deg")
        ? Site.ofDegrees(
            within(row, "lat_deg", -90, 90),
            within(row, "lon_deg", -360, 360),
            row.optionalNumber("height_m").orElse(0))
        : null;
  }

  static @Nullable IcrsPosition place(Row row, String ra, String dec) {
    return row.has(ra)
        ? IcrsPosition.ofDegrees(within(row, ra, 0, 360), within(row, dec, -90, 90))
        : null;
  }

  /** The columns that describe a star, and the last star read from them. */
  static final class StarColumns {
    private final List<String> names;
    private final String[] cells = new String[5];
    private ObservedStar star;
    private final String unnamed;

    StarColumns(String name, String prefix, String unnamed) {
      names = List.of(name, prefix + "ra_deg", prefix + "dec_deg", prefix + "v", prefix + "b_v");
      this.unnamed = unnamed;
      star = ObservedStar.named(unnamed);
    }

    ObservedStar read(Row row) {
      boolean same = true;
      for (int i = 0; i < cells.length; i++) {
        String cell = row.text(names.get(i), "");
        same &= cell.equals(cells[i]);
        cells[i] = cell;
      }
      if (!same) {
        star =
            ObservedStar.of(
                row.text(names.get(0), unnamed),
                place(row, names.get(1), names.get(2)),
                number(row, names.get(3)),
                number(row, names.get(4)));
      }
      return star;
    }
  }

  /** Standard bands in capitals, so that "v" and "V" are one filter. */
  static String filter(String name) {
    return name.length() == 1 ? name.toUpperCase(Locale.ROOT) : name;
  }

  static String of(boolean yes) {
    return yes ? "yes" : "no";
  }
}

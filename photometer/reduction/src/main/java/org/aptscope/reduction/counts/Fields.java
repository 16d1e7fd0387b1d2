package org.aptscope.reduction.counts;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.Site;
import org.aptscope.reduction.table.Csv;
import org.jspecify.annotations.Nullable;

/** The cells that raw and measurement files have in common. */
final class Fields {
  private static final DateTimeFormatter UTC =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private Fields() {}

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

  static List<String> of(Star star) {
    List<String> place = of(star.position());
    return List.of(
        star.name(),
        place.get(0),
        place.get(1),
        Csv.number(star.magnitude("V"), 3),
        Csv.number(star.colour(), 3));
  }

  static String of(boolean yes) {
    return yes ? "yes" : "no";
  }
}

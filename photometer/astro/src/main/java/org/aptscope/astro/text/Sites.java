package org.aptscope.astro.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;

/** Reads and writes places on the Earth. */
public final class Sites {
  private static final Pattern GPS = Pattern.compile("(?i)GPS (\\S+ [EW]) (\\S+) (\\S+)");
  private static final Pattern COMPASS =
      Pattern.compile("([^NS]+[NS])[ ,;]*([^EW]+[EW])(?:[ ,;]+(.+))?");
  private static final Pattern LETTERS_FIRST =
      Pattern.compile("([NS][^EW]+?)[ ,;]*([EW].+?)(?:(?:, |; ?| (?=\\S+ ?(?:m|ft)$))(.+))?");
  private static final Pattern LONGITUDE_FIRST =
      Pattern.compile("([^EW]+[EW])[ ,;]*([^NS]+[NS])(?:[ ,;]+(.+))?");
  // After minutes or seconds that are marked with letters, a small s is not south.
  private static final Pattern SMALL_LETTER =
      Pattern.compile("(?<![a-zA-Z])(?:[new]|(?<!m ?[\\d.]{1,9} ?)s)(?![a-zA-Z])");
  private static final Pattern FEET = Pattern.compile("(.*\\d) ?(?:ft|feet)");
  private static final double METRES_A_FOOT = 0.3048;
  private static final String FORMS =
      "write LAT,LON,HEIGHT with east positive, like 51.44,0.17,40, or GPS 0.17 E 51.44 40";

  private Sites() {}

  /**
   * Reads {@code LAT,LON,HEIGHT} (or with semicolons or spaces; the height may be left out), {@code
   * 51 26 N 0 10 E 40} (the letters may be small or come first, and the longitude may then lead),
   * or {@code GPS LON E|W LAT HEIGHT}.
   */
  public static Site parse(String text) {
    try {
      return parseUsual(text);
    } catch (BadInput e) {
      return Typed.attempt(() -> parseUnusual(text)).orElseThrow(() -> e);
    }
  }

  private static Site parseUnusual(String text) {
    String plain =
        SMALL_LETTER
            .matcher(Typed.plain(text))
            .replaceAll(letter -> letter.group().toUpperCase(Locale.ROOT));
    for (Pattern form : List.of(COMPASS, LETTERS_FIRST, LONGITUDE_FIRST)) {
      Matcher parts = form.matcher(plain);
      int latitude = form.equals(LONGITUDE_FIRST) ? 2 : 1;
      Optional<Site> site =
          parts.matches()
              ? Typed.attempt(
                  () ->
                      parse(
                          parts.group(latitude),
                          parts.group(3 - latitude),
                          Objects.requireNonNullElse(parts.group(3), "")))
              : Optional.empty();
      if (site.isPresent()) {
        return site.get();
      }
    }
    // With a decimal point in it, no comma is a decimal one.
    return plain.contains(".") ? of(text, plain.split(" ?, ?", -1)) : parseUsual(text);
  }

  private static Site parseUsual(String text) {
    String plain = Typed.plain(text);
    Matcher gps = GPS.matcher(plain);
    if (gps.matches()) {
      return parse(gps.group(2), gps.group(1), gps.group(3));
    }
    if (plain.toUpperCase(Locale.ROOT).startsWith("GPS")) {
      throw refused(text, "write GPS LONGITUDE E|W LATITUDE HEIGHT, like GPS 0 E 43 150");
    }
    Matcher compass = COMPASS.matcher(plain);
    if (compass.matches()
        && Typed.attempt(() -> Angles.parseLatitude(compass.group(1))).isPresent()) {
      return parse(
          compass.group(1), compass.group(2), compass.group(3) == null ? "" : compass.group(3));
    }
    if (plain.contains(";") || plain.contains(", ")) {
      return of(text, plain.split(plain.contains(";") ? ";" : ", ", -1));
    }
    String[] byComma = plain.split(",", -1);
    String[] bySpace = plain.split(" ", -1);
    List<Site> readings =
        Stream.of(byComma, bySpace)
            .flatMap(fields -> Typed.attempt(() -> of(text, fields)).stream())
            .toList();
    if (readings.size() > 1) {
      throw refused(text, "its commas could be decimal ones; put semicolons between the fields");
    }
    return readings.isEmpty() ? of(text, byComma.length > 1 ? byComma : bySpace) : readings.get(0);
  }

  /** From three cells of a table. A blank height is sea level. */
  public static Site parse(String latitude, String longitude, String height) {
    return new Site(
        Angles.parseLatitude(latitude), Angles.parseLongitude(longitude), parseHeight(height));
  }

  /** Metres, with or without the unit, or feet with {@code ft}. Blank is sea level. */
  public static double parseHeight(String text) {
    Matcher feet = FEET.matcher(Typed.plain(text));
    boolean inFeet = feet.matches();
    String number = inFeet ? feet.group(1) : Typed.plain(text).replaceFirst("(?<=\\d) ?m$", "");
    if (number.isEmpty()) {
      return 0;
    }
    if (number.matches(inFeet ? "[1-9]\\d?,\\d{3}" : "[1-9],\\d{3}")) {
      throw Typed.refused(
          text, "a height", "the comma could mark decimals or thousands; leave it out");
    }
    double metres =
        Typed.DECIMAL.matcher(number).matches()
            ? Typed.number(number) * (inFeet ? METRES_A_FOOT : 1)
            : Double.NaN;
    if (!(metres >= -500 && metres <= 9000)) {
      throw Typed.refused(text, "a height", "it must be -500 to 9000 metres");
    }
    return metres;
  }

  private static Site of(String text, String[] fields) {
    if (fields.length < 2 || fields.length > 3) {
      throw refused(text, FORMS);
    }
    return parse(fields[0], fields[1], fields.length == 3 ? fields[2] : "");
  }

  /** As {@code 51.44,0.17,40}, to a centimetre or so. */
  public static String format(Site site) {
    return degrees(site.latitude()) + "," + degrees(site.longitude()) + "," + height(site);
  }

  /** As {@code 39.74 N, 104.99 W, 1609 m}, which leaves no doubt about the signs. */
  public static String describe(Site site) {
    return compass(site.latitude(), " N, ", " S, ")
        + compass(site.longitude(), " E, ", " W, ")
        + height(site)
        + " m";
  }

  private static String compass(Angle angle, String plus, String minus) {
    return angle.radians() < 0 ? degrees(angle.times(-1)) + minus : degrees(angle) + plus;
  }

  /** As {@code GPS 0.17 E 51.44 40}. */
  public static String gps(Site site) {
    boolean west = site.longitude().radians() < 0;
    return String.join(
        " ",
        "GPS",
        degrees(site.longitude().times(west ? -1 : 1)),
        west ? "W" : "E",
        degrees(site.latitude()),
        height(site));
  }

  private static String degrees(Angle angle) {
    return rounded(angle.degrees(), 7);
  }

  private static String height(Site site) {
    return rounded(site.heightMetres(), 2);
  }

  private static String rounded(double value, int decimals) {
    return BigDecimal.valueOf(value)
        .setScale(decimals, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  private static BadInput refused(String text, String cause) {
    return Typed.refused(text, "a site", cause);
  }
}

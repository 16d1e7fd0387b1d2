package org.aptscope.astro.text;

import java.util.Locale;
import org.aptscope.astro.Angle;

/**
 * Reads and writes angles. A plain number is always degrees; fields with no unit ({@code 12:28:47},
 * {@code 12 28 47}) are hours in a right ascension or hour angle, and degrees elsewhere.
 */
public final class Angles {
  private static final AngleReader ANY =
      new AngleReader("an angle", "12.5, 12d30m, 12:30:00, 0h50m or 0.218rad", false);
  private static final AngleReader RA =
      new AngleReader("a right ascension", "12h28m47s, 12:28:47 or, in degrees, 187.196", true);
  private static final AngleReader HOUR_ANGLE =
      new AngleReader("an hour angle", "-2h30m, -02:30:00 or, in degrees, -37.5", true);
  private static final AngleReader DEC =
      new AngleReader("a declination", "-26d20m40s, -26:20:40 or -26.344", false);
  private static final AngleReader LATITUDE =
      new AngleReader("a latitude", "51.44, 51:26:24 or 33d52mS", false);
  private static final AngleReader LONGITUDE =
      new AngleReader("a longitude", "-0.17 (east is positive), 0:10:12W or 151d12mE", false);
  private static final AngleReader ALTITUDE =
      new AngleReader("an altitude", "45, 45.5 or 45d30m", false);
  private static final AngleReader AZIMUTH =
      new AngleReader("an azimuth", "180, 180.5 or 180d30m", false);
  private static final Sexagesimal RA_FORM = Sexagesimal.of("H:0.2");
  private static final Sexagesimal DEC_FORM = Sexagesimal.of("d:+090.1");

  /** Radians and degrees do not convert exactly, and a pole must not be refused for that. */
  private static final double ROUNDING_DEGREES = 1e-9;

  private Angles() {}

  public static Angle parse(String text) {
    return ANY.read(text);
  }

  public static Angle parseRa(String text) {
    return within(RA, text, RA.read(text), 0, 360, "0 to 24 hours, or 0 to 360 degrees").positive();
  }

  public static Angle parseHourAngle(String text) {
    return within(HOUR_ANGLE, text, HOUR_ANGLE.read(text), -360, 360, "-24 to +24 hours").signed();
  }

  /** N or S may stand in place of the sign. */
  public static Angle parseDec(String text) {
    return fromEquator(DEC, text, compass(DEC, text, 'N', 'S'));
  }

  public static Angle parseLatitude(String text) {
    return fromEquator(LATITUDE, text, compass(LATITUDE, text, 'N', 'S'));
  }

  /** East is positive; E or W may stand in place of the sign. */
  public static Angle parseLongitude(String text) {
    Angle east = compass(LONGITUDE, text, 'E', 'W');
    return within(LONGITUDE, text, east, -360, 360, "-360 to +360 degrees");
  }

  public static Angle parseAltitude(String text) {
    return fromEquator(ALTITUDE, text, ALTITUDE.read(text));
  }

  public static Angle parseAzimuth(String text) {
    return within(AZIMUTH, text, AZIMUTH.read(text), 0, 360, "0 to 360 degrees").positive();
  }

  /** As {@code 02:48:55.51}. */
  public static String formatRa(Angle ra) {
    return RA_FORM.format(ra);
  }

  /** As {@code +69:38:03.4}. */
  public static String formatDec(Angle dec) {
    return DEC_FORM.format(dec);
  }

  /**
   * By a "uspzad" pattern such as {@code H:0.2} or {@code d+090.1}: unit (H or D for a whole turn,
   * h or d for half a turn each way), separator (colon, space, or letters if none), plus sign,
   * leading zeros, 90 for a latitude, and decimals of the seconds.
   */
  public static String format(Angle angle, String pattern) {
    return Sexagesimal.of(pattern).format(angle);
  }

  private static Angle fromEquator(AngleReader reader, String text, Angle angle) {
    if (text.toLowerCase(Locale.ROOT).contains("h")) {
      throw reader.refused(text, "it is in hours, and must be in degrees");
    }
    return within(reader, text, angle, -90, 90, "-90 to +90 degrees");
  }

  private static Angle within(
      AngleReader reader, String text, Angle angle, double least, double most, String range) {
    double degrees = angle.degrees();
    if (!(degrees >= least - ROUNDING_DEGREES && degrees <= most + ROUNDING_DEGREES)) {
      throw reader.refused(text, "it must be " + range);
    }
    return angle;
  }

  private static Angle compass(AngleReader reader, String text, char plus, char minus) {
    String plain = Typed.plain(text);
    if (plain.length() < 2) {
      return reader.read(text, plain);
    }
    char letter = Character.toUpperCase(plain.charAt(0));
    String rest = plain.substring(1).strip();
    if (letter != plus && letter != minus) {
      letter = Character.toUpperCase(plain.charAt(plain.length() - 1));
      rest = plain.substring(0, plain.length() - 1).strip();
      if ((letter != plus && letter != minus)
          || (letter == 'S' && isSeconds(reader, text, plain))) {
        return reader.read(text, plain);
      }
    }
    if (rest.startsWith("-") || rest.startsWith("+")) {
      throw reader.refused(text, "it has both a sign and " + letter + "; give one of them");
    }
    return reader.read(text, rest).times(letter == minus ? -1 : 1);
  }

  /** Whether a last letter S ends the seconds or a word, rather than meaning south. */
  private static boolean isSeconds(AngleReader reader, String text, String plain) {
    String before = plain.substring(0, plain.length() - 1).strip().toLowerCase(Locale.ROOT);
    if (!Character.isDigit(before.charAt(before.length() - 1))) {
      return before.endsWith("degree") || before.endsWith("radian");
    }
    boolean small = plain.endsWith("s");
    if (plain.contains(small ? "m" : "M") && !plain.endsWith(" S")) {
      return true;
    }
    if (Typed.DECIMAL.matcher(before).matches() || (!small && !before.contains("m"))) {
      return false;
    }
    throw reader.refused(text, "the S could be seconds or south; use a sign in its place");
  }
}

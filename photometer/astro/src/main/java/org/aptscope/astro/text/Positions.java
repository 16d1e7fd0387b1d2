package org.aptscope.astro.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.Equinox;
import org.aptscope.astro.GalacticPosition;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.SupergalacticPosition;

/** Reads and writes pairs of coordinates. */
public final class Positions {
  /** Where one coordinate may end and the next begin, the plainest first. */
  private static final List<Pattern> JOINTS =
      List.of(
          Pattern.compile(";|, "),
          Pattern.compile("(?<=[^eE ,])[ ,]?(?=[-+])"),
          Pattern.compile(" "),
          Pattern.compile(","));

  private Positions() {}

  /** From three cells of a table; see {@link Equinox#parse} for the epoch. */
  public static IcrsPosition parse(String ra, String dec, String epoch) {
    return Equinox.parse(epoch).toIcrs(Angles.parseRa(ra), Angles.parseDec(dec));
  }

  /** A right ascension and declination in one text, on the given equinox. */
  public static IcrsPosition parse(String text, Equinox equinox) {
    return pair(text, (ra, dec) -> equinox.toIcrs(parseRaBeside(ra, dec), Angles.parseDec(dec)));
  }

  /** A right ascension and declination of date. */
  public static ApparentPosition parseApparent(String text) {
    return pair(
        text, (ra, dec) -> new ApparentPosition(parseRaBeside(ra, dec), Angles.parseDec(dec)));
  }

  /** An hour angle and declination. */
  public static ObservedPosition parseObserved(String text) {
    return pair(
        text, (ha, dec) -> new ObservedPosition(Angles.parseHourAngle(ha), Angles.parseDec(dec)));
  }

  /** An azimuth and altitude. */
  public static HorizonPosition parseHorizon(String text) {
    return pair(
        text, (az, alt) -> new HorizonPosition(Angles.parseAzimuth(az), Angles.parseAltitude(alt)));
  }

  /** A galactic longitude and latitude. */
  public static GalacticPosition parseGalactic(String text) {
    return pair(
        text, (l, b) -> new GalacticPosition(Angles.parseLongitude(l), Angles.parseLatitude(b)));
  }

  /** A supergalactic longitude and latitude. */
  public static SupergalacticPosition parseSupergalactic(String text) {
    return pair(
        text,
        (l, b) -> new SupergalacticPosition(Angles.parseLongitude(l), Angles.parseLatitude(b)));
  }

  /** A small plain number is degrees, but beside a sexagesimal declination it may well be hours. */
  private static Angle parseRaBeside(String ra, String dec) {
    if (Typed.plain(ra).startsWith("-")) {
      throw Typed.refused(ra, "a right ascension", "it cannot be negative; give RA, then Dec");
    }
    Angle angle = Angles.parseRa(ra);
    if (isPlainNumber(ra) && !isPlainNumber(dec) && angle.degrees() > 0 && angle.degrees() < 24) {
      throw Typed.refused(
          ra,
          "a clear right ascension",
          "it could be hours or degrees; write " + ra.strip() + "h or " + ra.strip() + "d");
    }
    return angle;
  }

  /** Splits a text at the one joint where both halves can be read, and reads them. */
  private static <T> T pair(String text, BiFunction<String, String, T> reader) {
    String plain = Typed.plain(text);
    for (Pattern joint : JOINTS) {
      List<List<String>> splits = new ArrayList<>();
      for (Matcher at = joint.matcher(plain); at.find(); ) {
        splits.add(List.of(plain.substring(0, at.start()), plain.substring(at.end())));
      }
      if (splits.isEmpty()) {
        continue;
      }
      List<T> readings =
          splits.stream()
              .flatMap(
                  split -> Typed.attempt(() -> reader.apply(split.get(0), split.get(1))).stream())
              .toList();
      if (readings.size() > 1) {
        throw Typed.refused(
            text, "a clear position", "put + or - where the second coordinate begins");
      }
      List<String> middle = splits.get(splits.size() / 2);
      // With no reading, the likeliest split gives the most useful refusal.
      return readings.isEmpty() ? reader.apply(middle.get(0), middle.get(1)) : readings.get(0);
    }
    throw Typed.refused(text, "a position", "give two coordinates, like 02:48:55.5 +69:38:03");
  }

  /** As {@code 02:48:55.51 +69:38:03.4}. */
  public static String format(IcrsPosition place) {
    return Angles.formatRa(place.ra()) + " " + Angles.formatDec(place.dec());
  }

  private static boolean isPlainNumber(String text) {
    return Typed.DECIMAL.matcher(Typed.plain(text)).matches();
  }
}

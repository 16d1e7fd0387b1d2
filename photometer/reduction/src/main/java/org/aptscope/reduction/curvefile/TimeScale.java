package org.aptscope.reduction.curvefile;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.astro.JulianDate;
import org.aptscope.astro.LightTime;
import org.jspecify.annotations.Nullable;

/**
 * What a light curve's times are.
 *
 * @param name such as JD, HJD_UTC or BJD_TDB; a user may give any other
 * @param offset days that the header says were taken off, as in "JD-2400000"
 */
public record TimeScale(String name, double offset) {
  static final TimeScale UTC = new TimeScale("JD_UTC", 0);

  private static final Pattern NAMED =
      Pattern.compile(
          "(?:TIME|DATE|T|MID)?(BTJD|BKJD|BJD|HJD|MJD|JD)(?:MID|OBS)?(TDB|UTC|TT|UT)?(?:MID|OBS)?"
              + "(24\\d{5})?(5?)0*(?:DAYS?|D)?");
  private static final Map<String, String> SPELLINGS =
      Map.of(
          "JDHEL", "HJD",
          "JDHELIO", "HJD",
          "HELIOCENTRIC", "HJD",
          "HELIOCENTRICJD", "HJD",
          "HELIOCENTRICJULIANDATE", "HJD",
          "JDGEO", "JD",
          "GEOCENTRIC", "JD",
          "JULIANDATE", "JD",
          "JULIANDAY", "JD");
  private static final Map<String, Double> ORIGINS =
      Map.of("MJD", 2_400_000.5, "BTJD", 2_457_000.0, "BKJD", 2_454_833.0);

  /** One moment at the Sun and at the barycentre; NaN where it cannot be known. */
  public record Corrected(double hjdUtc, double bjdTdb) {}

  /** The scale that a column's name, or a user, gives; empty unless the text says nothing else. */
  public static Optional<TimeScale> parse(String text) {
    String key = text.toUpperCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
    Matcher found = NAMED.matcher(SPELLINGS.getOrDefault(key, key));
    if (!found.matches()) {
      return Optional.empty();
    }
    String clock = found.group(2) == null ? "" : "_" + found.group(2).replaceAll("UT$", "UTC");
    double offset =
        found.group(3) == null
            ? 0
            : Double.parseDouble(found.group(3)) + (found.group(4).isEmpty() ? 0 : 0.5);
    return Optional.of(new TimeScale(found.group(1) + clock, offset));
  }

  /**
   * JD and HJD are taken to be on UTC, and BJD on TDB; on any other clock nothing is converted. Nor
   * is a shortened date whose offset is not stated, as it might be half a day out.
   *
   * @param star without it, only a time that is already HJD or BJD is given
   */
  public Corrected correct(double time, @Nullable LightTime star) {
    double whole = time + ORIGINS.getOrDefault(name.split("_", 2)[0], offset);
    if (!(whole > 2_300_000 && whole < 2_600_000)) {
      return new Corrected(Double.NaN, Double.NaN);
    }
    return switch (name) {
      case "JD", "JD_UTC", "MJD", "MJD_UTC" ->
          star == null
              ? new Corrected(Double.NaN, Double.NaN)
              : new Corrected(star.hjd(new JulianDate(whole)), star.bjdTdb(new JulianDate(whole)));
      case "HJD", "HJD_UTC" ->
          new Corrected(whole, star == null ? Double.NaN : star.bjdTdb(star.timeOfHjd(whole)));
      case "BJD", "BJD_TDB", "BTJD", "BTJD_TDB", "BKJD" ->
          new Corrected(star == null ? Double.NaN : hjdOfBjd(whole, star), whole);
      default -> new Corrected(Double.NaN, Double.NaN);
    };
  }

  /** The two differ by about a minute, which changes too slowly to need a second approximation. */
  private static double hjdOfBjd(double bjd, LightTime star) {
    JulianDate about = new JulianDate(bjd);
    return bjd + (star.hjd(about) - star.bjdTdb(about));
  }
}

package org.aptscope.astro;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jastronomy.jsofa.JSOFA;
import org.jastronomy.jsofa.JSOFAException;

/** From UTC to the uniform time scales. The last leap second known is that of 2016. */
public final class TimeScales {
  private static final double TT_MINUS_TAI_SECONDS = 32.184;
  private static final int FIRST_YEAR_OF_UTC = 1960;

  private TimeScales() {}

  public static double taiMinusUtcSeconds(Instant time) {
    LocalDate day = LocalDate.ofInstant(time, ZoneOffset.UTC);
    if (day.getYear() < FIRST_YEAR_OF_UTC) {
      return 0;
    }
    double fraction = Math.floorMod(time.getEpochSecond(), 86400) / 86400.0;
    try {
      return JSOFA.jauDat(day.getYear(), day.getMonthValue(), day.getDayOfMonth(), fraction);
    } catch (JSOFAException e) {
      throw new BadInput("the date " + time + " is outside the calendar", e);
    }
  }

  /** The Julian date on Terrestrial Time. */
  public static double tt(Instant time) {
    return JSOFA.DJ00 + ttDays(time);
  }

  /** The Julian date on Barycentric Dynamical Time. */
  public static double tdb(Instant time) {
    double tt = ttDays(time);
    return JSOFA.DJ00 + (tt + tdbMinusTtDays(tt));
  }

  /** Days of TT since J2000, which keep more digits than a whole Julian date. */
  static double ttDays(Instant time) {
    return (JulianDate.UNIX_EPOCH - JSOFA.DJ00)
        + JulianDate.daysSinceUnixEpoch(time)
        + (taiMinusUtcSeconds(time) + TT_MINUS_TAI_SECONDS) / 86400;
  }

  /** The two largest terms: good to 40 microseconds, which is all that a Julian date can hold. */
  static double tdbMinusTtDays(double ttDays) {
    double anomaly = Math.toRadians(357.53 + 0.98560028 * ttDays);
    return (0.001657 * Math.sin(anomaly) + 0.000014 * Math.sin(2 * anomaly)) / 86400;
  }
}

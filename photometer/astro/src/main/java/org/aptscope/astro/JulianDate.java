package org.aptscope.astro;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** A Julian date on the UTC scale, good to 40 microseconds. */
public record JulianDate(double days) {
  static final double UNIX_EPOCH = 2440587.5;

  public static JulianDate of(Instant time) {
    return new JulianDate(UNIX_EPOCH + daysSinceUnixEpoch(time));
  }

  static double daysSinceUnixEpoch(Instant time) {
    return (time.getEpochSecond() + time.getNano() / 1e9) / 86400;
  }

  /** The modified Julian date. */
  public double modified() {
    return days - 2400000.5;
  }

  public Instant toInstant() {
    return Instant.EPOCH.plus(Math.round((days - UNIX_EPOCH) * 86400e6), ChronoUnit.MICROS);
  }
}

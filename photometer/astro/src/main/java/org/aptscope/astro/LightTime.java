package org.aptscope.astro;

import java.time.Instant;
import org.jastronomy.jsofa.JSOFA;
import org.jspecify.annotations.Nullable;

/**
 * When the light of one star, seen at one site, passed the Sun or the solar system's barycentre.
 * The Earth's orbit is worked out once for each hour, so times in order are cheap. Thread-safe.
 */
public final class LightTime {
  private record Hour(long number, Earth earth, double ttMinusUtcDays) {}

  private final @Nullable Site site;
  private final Vector star;
  private volatile @Nullable Hour latest;

  public LightTime(Site site, IcrsPosition star) {
    this.site = site;
    this.star = star.direction();
  }

  /** For an unknown site: from the Earth's centre, which differs by at most 0.021 s. */
  public LightTime(IcrsPosition star) {
    this.site = null;
    this.star = star.direction();
  }

  /** The heliocentric Julian date, on UTC. */
  public double hjd(Instant time) {
    Hour hour = hour(time);
    double utc = utcDays(time);
    return JSOFA.DJ00 + (utc + delay(hour.earth.fromSun(utc + hour.ttMinusUtcDays), utc));
  }

  public double hjd(JulianDate time) {
    return hjd(time.toInstant());
  }

  /** The barycentric Julian date, on TDB. */
  public double bjdTdb(Instant time) {
    Hour hour = hour(time);
    double utc = utcDays(time);
    double tt = utc + hour.ttMinusUtcDays;
    return JSOFA.DJ00
        + (tt + TimeScales.tdbMinusTtDays(tt) + delay(hour.earth.fromBarycentre(tt), utc));
  }

  public double bjdTdb(JulianDate time) {
    return bjdTdb(time.toInstant());
  }

  /** When the site sees what has the given heliocentric date, such as a predicted minimum. */
  public Instant timeOfHjd(double hjd) {
    double jd = hjd;
    for (int i = 0; i < 3; i++) {
      jd += hjd - hjd(new JulianDate(jd));
    }
    return new JulianDate(jd).toInstant();
  }

  private double delay(Vector earth, double utc) {
    Vector observer = earth;
    if (site != null) {
      // Leaving out the precession of the site's 0.021 s costs 0.002 ms for each year from 2000.
      double meridian = JSOFA.jauEra00(JSOFA.DJ00, utc) + site.longitude().radians();
      observer = earth.plus(site.fromEarthsCentre(meridian));
    }
    return observer.dot(star) * Earth.LIGHT_DAYS_PER_AU;
  }

  private Hour hour(Instant time) {
    long number = Math.floorDiv(time.getEpochSecond(), 3600);
    Hour hour = latest;
    if (hour == null || hour.number != number) {
      Instant middle = Instant.ofEpochSecond(number * 3600 + 1800);
      double tt = TimeScales.ttDays(middle);
      hour = new Hour(number, Earth.at(tt), tt - utcDays(middle));
      latest = hour;
    }
    return hour;
  }

  private static double utcDays(Instant time) {
    return (JulianDate.UNIX_EPOCH - JSOFA.DJ00) + JulianDate.daysSinceUnixEpoch(time);
  }
}

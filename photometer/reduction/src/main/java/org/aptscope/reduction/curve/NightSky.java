package org.aptscope.reduction.curve;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.JulianDate;
import org.aptscope.astro.LightTime;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.jspecify.annotations.Nullable;

/**
 * Airmass and light time through one night. The slow terms are worked out once, which is a thousand
 * times quicker than for each reading and right to an arcsecond and 0.03 s.
 */
final class NightSky {
  /** Light travel across the Earth is 0.02 s at most, so any site will do for it. */
  private static final Site ANYWHERE = Site.ofDegrees(90, 0, 0);

  private final Site site;
  private final @Nullable SkyView view;
  private final double first;
  private final double last;
  private final Map<IcrsPosition, ApparentPosition> apparent = new HashMap<>();
  private final Map<IcrsPosition, double[]> delays = new HashMap<>();

  NightSky(@Nullable Site site, double first, double last) {
    this.site = site == null ? ANYWHERE : site;
    this.first = first;
    this.last = Math.max(last, first + 0.01);
    view = site == null ? null : new Sky(site, Atmosphere.STANDARD).at(instant(first));
  }

  /** NaN if the site or the star is unknown, or if they put the star below the horizon. */
  double airmass(@Nullable IcrsPosition star, double jd) {
    if (view == null || star == null) {
      return Double.NaN;
    }
    ApparentPosition place = apparent.computeIfAbsent(star, view::apparent);
    ApparentPosition turned =
        new ApparentPosition(
            place.ra().minus(Sky.SIDEREAL_RATE.times((jd - first) * 86400)), place.dec());
    HorizonPosition seen = site.horizon(view.observed(turned));
    return seen.altitude().radians() > 0 ? seen.airmass() : Double.NaN;
  }

  double hjd(@Nullable IcrsPosition star, double jd) {
    return jd + delay(star, jd, 0);
  }

  double bjd(@Nullable IcrsPosition star, double jd) {
    return jd + delay(star, jd, 2);
  }

  private double delay(@Nullable IcrsPosition star, double jd, int scale) {
    if (star == null) {
      return Double.NaN;
    }
    double[] ends =
        delays.computeIfAbsent(
            star,
            place -> {
              LightTime light = new LightTime(site, place);
              return new double[] {
                light.hjd(instant(first)) - first,
                light.hjd(instant(last)) - last,
                light.bjdTdb(instant(first)) - first,
                light.bjdTdb(instant(last)) - last
              };
            });
    return ends[scale] + (ends[scale + 1] - ends[scale]) * (jd - first) / (last - first);
  }

  private static Instant instant(double jd) {
    return new JulianDate(jd).toInstant();
  }
}

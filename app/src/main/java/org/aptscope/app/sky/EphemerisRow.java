package org.aptscope.app.sky;

import java.time.Instant;
import java.util.Locale;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Body;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.Target;
import org.aptscope.astro.almanac.Almanac;
import org.aptscope.astro.almanac.Twilight;
import org.aptscope.astro.text.Angles;
import org.aptscope.astro.text.Dates;
import org.aptscope.astro.text.Positions;
import org.aptscope.reduction.time.SiteTime;
import org.jspecify.annotations.Nullable;

/**
 * One line of an ephemeris. The airmass is NaN below the horizon, and {@code withinLimits} null if
 * the limits are unknown.
 */
record EphemerisRow(
    Instant time,
    IcrsPosition place,
    Angle siderealTime,
    Angle hourAngle,
    HorizonPosition airless,
    double airmass,
    Angle parallactic,
    Angle sunAltitude,
    Angle moonDistance,
    @Nullable Boolean withinLimits,
    boolean dark) {
  private static final String LAYOUT = "%-19s  %-23s  %-9s %6s %6s %7s %6s %6s %5s  %s";
  private static final String HEADING =
      String.format(
          Locale.ROOT,
          LAYOUT,
          "UTC",
          "RA, Dec (J2000)",
          "HA",
          "Az",
          "Alt",
          "Airmass",
          "Paral",
          "Sun",
          "Moon",
          "Observable");

  static EphemerisRow of(SkyView view, Target target, @Nullable PointingLimits reach) {
    IcrsPosition place = target.place(view);
    ObservedPosition observed = view.observed(place);
    HorizonPosition seen = view.site().horizon(observed);
    SkyView airless = view.airless();
    return new EphemerisRow(
        view.time(),
        place,
        view.siderealTime(),
        view.siderealTime().minus(view.geocentric(place).ra()).signed(),
        airless.horizon(place),
        seen.altitude().radians() < 0 ? Double.NaN : seen.airmass(),
        view.site().parallacticAngle(observed),
        airless.horizon(Body.SUN).altitude(),
        Body.MOON.place(view).separation(place),
        reach == null ? null : reach.obstacle(view, target).isEmpty(),
        Almanac.isDark(Twilight.NAUTICAL, view));
  }

  LabelledResult result() {
    LabelledResult result = new LabelledResult();
    result.time("utc", time);
    result.degrees("ra_icrs_deg", place.ra());
    result.degrees("dec_icrs_deg", place.dec());
    result.number("last_hours", siderealTime.hours(), 7);
    result.number("ha_deg", hourAngle.degrees(), 6);
    result.number("az_deg", airless.azimuth().degrees(), 6);
    result.number("alt_deg", airless.altitude().degrees(), 6);
    result.number("airmass", airmass, 4);
    result.number("parallactic_deg", parallactic.degrees(), 3);
    result.number("sun_alt_deg", sunAltitude.degrees(), 3);
    result.number("moon_separation_deg", moonDistance.degrees(), 3);
    result.put("within_limits", withinLimits);
    result.put("observable", dark ? withinLimits : Boolean.FALSE);
    return result;
  }

  static String heading(SiteTime clock) {
    return (clock.isLocal() ? "Local        " : "") + HEADING;
  }

  String text(SiteTime clock) {
    return (clock.isLocal() ? clock.bareDateAndMinute(time).substring("2026-".length()) + "  " : "")
        + String.format(
            Locale.ROOT,
            LAYOUT,
            Dates.sql(time, 0),
            Positions.format(place),
            Angles.format(hourAngle, "h:+0.0"),
            LabelledResult.fixed(airless.azimuth().degrees(), 1),
            LabelledResult.fixed(airless.altitude().degrees(), 1),
            LabelledResult.fixed(airmass, 3),
            LabelledResult.fixed(parallactic.degrees(), 1),
            LabelledResult.fixed(sunAltitude.degrees(), 1),
            LabelledResult.fixed(moonDistance.degrees(), 0),
            observable());
  }

  private String observable() {
    if (withinLimits != null && !withinLimits) {
      return "no: limits";
    }
    return !dark ? "no: not dark" : withinLimits == null ? "unknown" : "yes";
  }
}

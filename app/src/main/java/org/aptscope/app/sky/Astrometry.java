package org.aptscope.app.sky;

import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.Equinox;
import org.aptscope.astro.GalacticPosition;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.JulianDate;
import org.aptscope.astro.LightTime;
import org.aptscope.astro.MeanPosition;
import org.aptscope.astro.Site;
import org.aptscope.astro.SkyView;

/** One place at one time and site in all the usual frames: the columns of {@code coords}. */
record Astrometry(
    SkyView view,
    IcrsPosition icrs,
    ApparentPosition apparent,
    HorizonPosition airless,
    HorizonPosition refracted,
    GalacticPosition galactic,
    MeanPosition b1950,
    double hjd,
    double bjd) {

  /** Only an object outside the solar system has a heliocentric time; for any other it is NaN. */
  static Astrometry of(SkyView view, IcrsPosition place, boolean amongTheStars) {
    LightTime light = new LightTime(view.site(), place);
    return new Astrometry(
        view,
        place,
        view.geocentric(place),
        view.airless().horizon(place),
        view.horizon(place),
        GalacticPosition.of(place),
        MeanPosition.of(place, Equinox.B1950),
        amongTheStars ? light.hjd(view.time()) : Double.NaN,
        amongTheStars ? light.bjdTdb(view.time()) : Double.NaN);
  }

  Angle hourAngle() {
    return view.siderealTime().minus(apparent.ra()).signed();
  }

  boolean isUp() {
    return refracted.altitude().radians() >= 0;
  }

  void addTo(LabelledResult result) {
    result.time("utc", view.time());
    addSite(result, view.site());
    result.degrees("ra_icrs_deg", icrs.ra());
    result.degrees("dec_icrs_deg", icrs.dec());
    result.number("jd_utc", JulianDate.of(view.time()).days(), 9);
    result.degrees("ra_app_deg", apparent.ra());
    result.degrees("dec_app_deg", apparent.dec());
    result.number("last_hours", view.siderealTime().hours(), 9);
    result.degrees("ha_deg", hourAngle());
    result.degrees("az_deg", airless.azimuth());
    result.degrees("alt_deg", airless.altitude());
    result.number("alt_refr_deg", isUp() ? refracted.altitude().degrees() : Double.NaN, 8);
    result.degrees("gal_l_deg", galactic.longitude());
    result.degrees("gal_b_deg", galactic.latitude());
    result.degrees("ra_b1950_deg", b1950.ra());
    result.degrees("dec_b1950_deg", b1950.dec());
    result.number("hjd_utc", hjd, 9);
    result.number("bjd_tdb", bjd, 9);
  }

  static void addSite(LabelledResult result, Site site) {
    result.number("lat_deg", site.latitude().degrees(), 7);
    result.number("lon_deg", site.longitude().degrees(), 7);
    result.number("height_m", site.heightMetres(), 1);
  }
}

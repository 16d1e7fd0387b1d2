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

  /** Only what lies among the stars has a heliocentric time; that of anything else is NaN. */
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

  void addTo(LabelledResult sheet) {
    sheet.time("utc", view.time());
    addSite(sheet, view.site());
    sheet.degrees("ra_icrs_deg", icrs.ra());
    sheet.degrees("dec_icrs_deg", icrs.dec());
    sheet.number("jd_utc", JulianDate.of(view.time()).days(), 9);
    sheet.degrees("ra_app_deg", apparent.ra());
    sheet.degrees("dec_app_deg", apparent.dec());
    sheet.number("last_hours", view.siderealTime().hours(), 9);
    sheet.degrees("ha_deg", hourAngle());
    sheet.degrees("az_deg", airless.azimuth());
    sheet.degrees("alt_deg", airless.altitude());
    sheet.number("alt_refr_deg", isUp() ? refracted.altitude().degrees() : Double.NaN, 8);
    sheet.degrees("gal_l_deg", galactic.longitude());
    sheet.degrees("gal_b_deg", galactic.latitude());
    sheet.degrees("ra_b1950_deg", b1950.ra());
    sheet.degrees("dec_b1950_deg", b1950.dec());
    sheet.number("hjd_utc", hjd, 9);
    sheet.number("bjd_tdb", bjd, 9);
  }

  static void addSite(LabelledResult sheet, Site site) {
    sheet.number("lat_deg", site.latitude().degrees(), 7);
    sheet.number("lon_deg", site.longitude().degrees(), 7);
    sheet.number("height_m", site.heightMetres(), 1);
  }
}

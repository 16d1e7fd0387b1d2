package org.aptscope.astro;

import java.time.Instant;
import org.jastronomy.jsofa.JSOFA;
import org.jastronomy.jsofa.JSOFAException;
import org.jspecify.annotations.Nullable;

/**
 * The sky over one site. The slow terms (precession, nutation, the Earth's orbit) are worked out
 * once a minute, which costs 0.001 arcseconds and makes a view cheap enough to poll. Thread-safe.
 */
public final class Sky {
  /** The Earth's rotation against the stars, each SI second. */
  public static final Angle SIDEREAL_RATE = Angle.ofArcseconds(15.041067);

  private static final double WAVELENGTH_MICRONS = 0.55;

  private record Minute(long number, JSOFA.Astrom terms, double equationOfOrigins, Earth earth) {}

  private final Site site;
  private final Atmosphere atmosphere;
  private volatile @Nullable Minute latest;

  public Sky(Site site, Atmosphere atmosphere) {
    this.site = site;
    this.atmosphere = atmosphere;
  }

  public Site site() {
    return site;
  }

  public SkyView at(Instant time) {
    long number = Math.floorDiv(time.getEpochSecond(), 60);
    Minute minute = latest;
    if (minute == null || minute.number != number) {
      minute = compute(number);
      latest = minute;
    }
    JSOFA.Astrom terms = copy(minute.terms);
    JSOFA.jauAper13(JulianDate.UNIX_EPOCH, JulianDate.daysSinceUnixEpoch(time), terms);
    return new SkyView(site, time, terms, minute.equationOfOrigins, minute.earth);
  }

  // This is SOFA's apco13 with the short nutation series, which is good to 0.001 arcseconds and
  // several times as quick.
  private Minute compute(long number) {
    Instant middle = Instant.ofEpochSecond(number * 60 + 30);
    double tt = TimeScales.ttDays(middle);
    Earth earth = Earth.at(tt);
    double[][] toDate = JSOFA.jauPnm00b(JSOFA.DJ00, tt);
    double poleX = toDate[2][0];
    double poleY = toDate[2][1];
    double locator = JSOFA.jauS00(JSOFA.DJ00, tt, poleX, poleY);
    JSOFA.RefCos refraction =
        JSOFA.jauRefco(
            atmosphere.pressureHpa(),
            atmosphere.temperatureCelsius(),
            atmosphere.humidity(),
            WAVELENGTH_MICRONS);
    JSOFA.Astrom terms = new JSOFA.Astrom();
    try {
      JSOFA.jauApco(
          JSOFA.DJ00,
          tt,
          earth.barycentricState(),
          earth.fromSun(tt).toArray(),
          poleX,
          poleY,
          locator,
          JSOFA.jauEra00(JulianDate.UNIX_EPOCH, JulianDate.daysSinceUnixEpoch(middle)),
          site.longitude().radians(),
          site.latitude().radians(),
          site.heightMetres(),
          0,
          0,
          JSOFA.jauSp00(JSOFA.DJ00, tt),
          refraction.a,
          refraction.b,
          terms);
    } catch (JSOFAException e) {
      throw new BadInput("the site " + site + " is not on the Earth", e);
    }
    return new Minute(number, terms, JSOFA.jauEors(toDate, locator), earth);
  }

  static JSOFA.Astrom copy(JSOFA.Astrom from) {
    JSOFA.Astrom to = new JSOFA.Astrom();
    to.pmt = from.pmt;
    to.eb = from.eb;
    to.eh = from.eh;
    to.em = from.em;
    to.v = from.v;
    to.bm1 = from.bm1;
    to.bpn = from.bpn;
    to.along = from.along;
    to.phi = from.phi;
    to.xpl = from.xpl;
    to.ypl = from.ypl;
    to.sphi = from.sphi;
    to.cphi = from.cphi;
    to.diurab = from.diurab;
    to.eral = from.eral;
    to.refa = from.refa;
    to.refb = from.refb;
    return to;
  }
}

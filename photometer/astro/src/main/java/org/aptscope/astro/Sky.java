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

  private record Minute(long number, JSOFA.Astrom terms, double equationOfOrigins) {}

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
    return new SkyView(site, time, terms, minute.equationOfOrigins);
  }

  private Minute compute(long number) {
    JSOFA.Astrom terms = new JSOFA.Astrom();
    Instant middle = Instant.ofEpochSecond(number * 60 + 30);
    try {
      double origins =
          JSOFA.jauApco13(
              JulianDate.UNIX_EPOCH,
              JulianDate.daysSinceUnixEpoch(middle),
              0,
              site.longitude().radians(),
              site.latitude().radians(),
              site.heightMetres(),
              0,
              0,
              atmosphere.pressureHpa(),
              atmosphere.temperatureCelsius(),
              atmosphere.humidity(),
              WAVELENGTH_MICRONS,
              terms);
      return new Minute(number, terms, origins);
    } catch (JSOFAException e) {
      throw new BadInput("the date " + middle + " is outside the calendar", e);
    }
  }

  private static JSOFA.Astrom copy(JSOFA.Astrom from) {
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
    to.refa = from.refa;
    to.refb = from.refb;
    return to;
  }
}

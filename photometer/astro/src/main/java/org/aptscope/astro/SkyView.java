package org.aptscope.astro;

import java.time.Instant;
import org.jastronomy.jsofa.JSOFA;

/** The sky over one site at one moment. Apparent places here are topocentric. Immutable. */
public final class SkyView {
  private final Site site;
  private final Instant time;
  private final JSOFA.Astrom terms;
  private final double equationOfOrigins;
  private final Earth earth;

  SkyView(Site site, Instant time, JSOFA.Astrom terms, double equationOfOrigins, Earth earth) {
    this.earth = earth;
    this.site = site;
    this.time = time;
    this.terms = terms;
    this.equationOfOrigins = equationOfOrigins;
  }

  public Site site() {
    return site;
  }

  public Instant time() {
    return time;
  }

  /** Local apparent sidereal time. */
  public Angle siderealTime() {
    return new Angle(terms.eral - equationOfOrigins).positive();
  }

  public ApparentPosition apparent(IcrsPosition place) {
    JSOFA.SphericalCoordinate seen =
        JSOFA.jauAtciq(place.ra().radians(), place.dec().radians(), 0, 0, 0, 0, terms);
    return new ApparentPosition(new Angle(seen.alpha - equationOfOrigins), new Angle(seen.delta));
  }

  /** The apparent place that almanacs list: without the 0.3 arcseconds of diurnal aberration. */
  public ApparentPosition geocentric(IcrsPosition place) {
    return fromEarthsCentre().apparent(place);
  }

  /** The inverse of {@link #geocentric}. */
  public IcrsPosition icrsOfGeocentric(ApparentPosition place) {
    return fromEarthsCentre().icrs(place);
  }

  private SkyView fromEarthsCentre() {
    JSOFA.Astrom centre = new JSOFA.Astrom();
    JSOFA.jauApcg(
        JSOFA.DJ00,
        earth.tt(),
        earth.barycentricState(),
        earth.fromSun(earth.tt()).toArray(),
        centre);
    centre.bpn = terms.bpn;
    return new SkyView(site, time, centre, equationOfOrigins, earth);
  }

  public ApparentPosition apparent(ObservedPosition place) {
    // SOFA's inverse differs from its forward model by many arcseconds near the horizon, so the
    // altitude is refined until the forward model gives the place back.
    HorizonPosition wanted = site.horizon(place);
    HorizonPosition guess = wanted;
    ApparentPosition result = unrefracted(guess);
    for (int i = 0; i < 12; i++) {
      Angle miss = wanted.altitude().minus(site.horizon(observed(result)).altitude());
      if (Math.abs(miss.radians()) < 1e-9) {
        break;
      }
      guess = new HorizonPosition(guess.azimuth(), guess.altitude().plus(miss));
      result = unrefracted(guess);
    }
    return result;
  }

  private ApparentPosition unrefracted(HorizonPosition place) {
    JSOFA.SphericalCoordinate seen =
        JSOFA.jauAtoiq(
            "A", place.azimuth().radians(), Math.PI / 2 - place.altitude().radians(), terms);
    return new ApparentPosition(new Angle(seen.alpha - equationOfOrigins), new Angle(seen.delta));
  }

  public IcrsPosition icrs(ApparentPosition place) {
    JSOFA.SphericalCoordinate listed =
        JSOFA.jauAticq(place.ra().radians() + equationOfOrigins, place.dec().radians(), terms);
    return new IcrsPosition(new Angle(listed.alpha), new Angle(listed.delta));
  }

  public IcrsPosition icrs(ObservedPosition place) {
    return icrs(apparent(place));
  }

  public ObservedPosition observed(ApparentPosition place) {
    JSOFA.ObservedPosition seen =
        JSOFA.jauAtioq(place.ra().radians() + equationOfOrigins, place.dec().radians(), terms);
    return new ObservedPosition(new Angle(seen.hob), new Angle(seen.dob));
  }

  public ObservedPosition observed(IcrsPosition place) {
    return observed(apparent(place));
  }

  public HorizonPosition horizon(IcrsPosition place) {
    return site.horizon(observed(place));
  }

  public HorizonPosition horizon(Target target) {
    return horizon(target.place(this));
  }

  /** The same sky and moment with no air, and so no refraction. */
  public SkyView airless() {
    JSOFA.Astrom vacuum = Sky.copy(terms);
    vacuum.refa = 0;
    vacuum.refb = 0;
    return new SkyView(site, time, vacuum, equationOfOrigins, earth);
  }

  Earth earth() {
    return earth;
  }

  /** The site from the Earth's centre, in au on the ICRS axes. */
  Vector siteFromEarth() {
    return site.fromEarthsCentre(terms.eral).rotatedBack(terms.bpn);
  }

  /** The Sun's direction, good to 2 arcseconds: enough for daylight and for keeping clear of it. */
  public IcrsPosition sun() {
    JSOFA.SphericalCoordinate sun =
        JSOFA.jauC2s(new double[] {-terms.eh[0], -terms.eh[1], -terms.eh[2]});
    return new IcrsPosition(new Angle(sun.alpha), new Angle(sun.delta));
  }

  public Angle sunAltitude() {
    return horizon(sun()).altitude();
  }
}

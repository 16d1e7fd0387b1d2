package org.aptscope.astro;

import org.jastronomy.jsofa.JSOFA;

/** A place on the Earth: WGS84, longitude east positive. */
public record Site(Angle latitude, Angle longitude, double heightMetres) {
  private static final double EQUATOR_METRES = 6378137;
  private static final double ECCENTRICITY_SQUARED = 0.00669437999014;

  public Site {
    longitude = longitude.signed();
  }

  public static Site ofDegrees(double latitude, double longitude, double heightMetres) {
    return new Site(Angle.ofDegrees(latitude), Angle.ofDegrees(longitude), heightMetres);
  }

  public HorizonPosition horizon(ObservedPosition place) {
    JSOFA.HorizonCoordinate seen =
        JSOFA.jauHd2ae(place.hourAngle().radians(), place.dec().radians(), latitude.radians());
    return new HorizonPosition(new Angle(seen.az), new Angle(seen.el));
  }

  /** The angle at the place from the direction of the pole to that of the zenith, west positive. */
  public Angle parallacticAngle(ObservedPosition place) {
    return new Angle(
        JSOFA.jauHd2pa(place.hourAngle().radians(), place.dec().radians(), latitude.radians()));
  }

  /**
   * From the Earth's centre, in au, on the equator of date with this meridian at the given angle.
   */
  Vector fromEarthsCentre(double meridianRadians) {
    double sine = latitude.sin();
    double normal = EQUATOR_METRES / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
    double across = (normal + heightMetres) * latitude.cos();
    double up = (normal * (1 - ECCENTRICITY_SQUARED) + heightMetres) * sine;
    return new Vector(across * Math.cos(meridianRadians), across * Math.sin(meridianRadians), up)
        .times(1 / JSOFA.DAU);
  }

  public ObservedPosition observed(HorizonPosition place) {
    JSOFA.EquatorialCoordinate seen =
        JSOFA.jauAe2hd(place.azimuth().radians(), place.altitude().radians(), latitude.radians());
    return new ObservedPosition(new Angle(seen.ha), new Angle(seen.dec));
  }
}

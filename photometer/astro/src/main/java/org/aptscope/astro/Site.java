package org.aptscope.astro;

import org.jastronomy.jsofa.JSOFA;

/** A place on the Earth: WGS84, longitude east positive. */
public record Site(Angle latitude, Angle longitude, double heightMetres) {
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

  public ObservedPosition observed(HorizonPosition place) {
    JSOFA.EquatorialCoordinate seen =
        JSOFA.jauAe2hd(place.azimuth().radians(), place.altitude().radians(), latitude.radians());
    return new ObservedPosition(new Angle(seen.ha), new Angle(seen.dec));
  }
}

package org.aptscope.astro;

import org.jastronomy.jsofa.JSOFA;

/** Galactic longitude and latitude, as the Hipparcos catalogue defines them. */
public record GalacticPosition(Angle longitude, Angle latitude) {
  public GalacticPosition {
    longitude = longitude.positive();
  }

  public static GalacticPosition of(IcrsPosition place) {
    JSOFA.SphericalCoordinate turned = JSOFA.jauIcrs2g(place.ra().radians(), place.dec().radians());
    return new GalacticPosition(new Angle(turned.alpha), new Angle(turned.delta));
  }

  public IcrsPosition icrs() {
    return IcrsPosition.of(JSOFA.jauG2icrs(longitude.radians(), latitude.radians()));
  }
}

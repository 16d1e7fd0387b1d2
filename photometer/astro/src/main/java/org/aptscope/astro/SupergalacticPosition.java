package org.aptscope.astro;

/** De Vaucouleurs's frame: its pole is at galactic 47.37, +6.32 and its origin at 137.37, 0. */
public record SupergalacticPosition(Angle longitude, Angle latitude) {
  private static final double[][] FROM_GALACTIC =
      Sphere.euler(Angle.ofDegrees(47.37), Angle.ofDegrees(90 - 6.32), Angle.ofDegrees(90));

  public SupergalacticPosition {
    longitude = longitude.positive();
  }

  public static SupergalacticPosition of(IcrsPosition place) {
    GalacticPosition galactic = GalacticPosition.of(place);
    Vector turned =
        Vector.towards(galactic.longitude(), galactic.latitude()).rotated(FROM_GALACTIC);
    return new SupergalacticPosition(turned.longitude(), turned.latitude());
  }

  public IcrsPosition icrs() {
    Vector turned = Vector.towards(longitude, latitude).rotatedBack(FROM_GALACTIC);
    return new GalacticPosition(turned.longitude(), turned.latitude()).icrs();
  }
}

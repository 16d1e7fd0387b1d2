package org.aptscope.astro;

import java.util.Optional;
import org.jastronomy.jsofa.JSOFA;

/** A catalogue place: ICRS, which is J2000 to within 0.03 arcseconds. */
public record IcrsPosition(Angle ra, Angle dec) {
  public IcrsPosition {
    ra = ra.positive();
  }

  public static IcrsPosition ofDegrees(double ra, double dec) {
    return new IcrsPosition(Angle.ofDegrees(ra), Angle.ofDegrees(dec));
  }

  public Angle separation(IcrsPosition other) {
    return Sphere.separation(ra, dec, other.ra, other.dec);
  }

  /** The direction to the other place, from north through east. */
  public Angle positionAngle(IcrsPosition other) {
    return new Angle(
            JSOFA.jauPas(ra.radians(), dec.radians(), other.ra.radians(), other.dec.radians()))
        .positive();
  }

  /**
   * The other place on the plane that touches the sky here; empty if it is 90 degrees or more away.
   */
  public Optional<TangentOffset> offsetTo(IcrsPosition other) {
    JSOFA.TangentPlaneCoordinate plane =
        JSOFA.jauTpxes(other.ra.radians(), other.dec.radians(), ra.radians(), dec.radians());
    return plane.status == 0
        ? Optional.of(new TangentOffset(new Angle(plane.xi), new Angle(plane.eta)))
        : Optional.empty();
  }

  public IcrsPosition plus(TangentOffset offset) {
    return of(
        JSOFA.jauTpsts(
            offset.east().radians(), offset.north().radians(), ra.radians(), dec.radians()));
  }

  static IcrsPosition of(JSOFA.SphericalCoordinate place) {
    return new IcrsPosition(new Angle(place.alpha), new Angle(place.delta));
  }

  static IcrsPosition of(Vector direction) {
    return new IcrsPosition(direction.longitude(), direction.latitude());
  }

  Vector direction() {
    return Vector.towards(ra, dec);
  }
}

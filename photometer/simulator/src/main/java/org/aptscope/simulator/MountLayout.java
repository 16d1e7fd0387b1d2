package org.aptscope.simulator;

import org.aptscope.astro.Angle;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PierSide;

/**
 * How a kind of mount stands on the ground: what its two axes mean on the sky, and where its limit
 * switches are. Angles are in radians. None of this uses the core's kinematics, which it is there
 * to test.
 */
final class MountLayout {
  private static final double QUARTER = Math.PI / 2;
  private static final double FORK_SWING = Math.toRadians(178);
  // From hanging straight down until the counterweight shaft is 20 degrees above the horizontal.
  private static final double COUNTERWEIGHT_SWING = Math.toRadians(110);
  private static final double AZIMUTH_SWING = Math.toRadians(275);
  private static final double LOWEST_ALTITUDE = Math.toRadians(-10);
  private static final double HIGHEST_ALTITUDE = Math.toRadians(95);

  private final Geometry geometry;
  private final Site site;

  MountLayout(Geometry geometry, Site site) {
    this.geometry = geometry;
    this.site = site;
  }

  MountLayout at(Site other) {
    return new MountLayout(geometry, other);
  }

  /** A place as hour angle and declination, or as azimuth and altitude. */
  double[] coordinates(ObservedPosition place) {
    if (geometry == Geometry.ALT_AZIMUTH) {
      HorizonPosition seen = site.horizon(place);
      return new double[] {seen.azimuth().radians(), seen.altitude().radians()};
    }
    return new double[] {place.hourAngle().radians(), place.dec().radians()};
  }

  ObservedPosition place(double[] coordinates) {
    Angle longitude = new Angle(coordinates[0]);
    Angle latitude = new Angle(coordinates[1]);
    return geometry == Geometry.ALT_AZIMUTH
        ? site.observed(new HorizonPosition(longitude, latitude))
        : new ObservedPosition(longitude, latitude);
  }

  /**
   * The optical tube droops as the sine of its zenith distance, and a fork bends in declination as
   * the cosine of its hour angle.
   */
  ObservedPosition sagged(ObservedPosition place, double flexure) {
    if (flexure == 0) {
      return place;
    }
    HorizonPosition seen = site.horizon(place);
    ObservedPosition drooped =
        site.observed(
            new HorizonPosition(
                seen.azimuth(),
                new Angle(seen.altitude().radians() - flexure * seen.altitude().cos())));
    double bend =
        geometry == Geometry.FORK
            ? flexure * place.hourAngle().cos() * Math.signum(site.latitude().radians())
            : 0;
    return new ObservedPosition(
        drooped.hourAngle(),
        new Angle(Math.max(-QUARTER, Math.min(QUARTER, drooped.dec().radians() - bend))));
  }

  /** The secondary angle of the end of the primary axis that is above the horizon. */
  double raisedEnd() {
    return geometry != Geometry.ALT_AZIMUTH && site.latitude().radians() < 0 ? -QUARTER : QUARTER;
  }

  /** The same direction of the primary axis, within half a turn of the middle of its travel. */
  double unwound(double primary) {
    return middle() + Math.IEEEremainder(primary - middle(), 2 * Math.PI);
  }

  /**
   * Which limit switch an axis opens at this angle: 1 at the positive end, -1 at the other, or 0.
   */
  int openSwitch(int axis, double angle) {
    if (axis == 0) {
      double swing =
          switch (geometry) {
            case FORK -> FORK_SWING;
            case GERMAN -> COUNTERWEIGHT_SWING;
            case ALT_AZIMUTH -> AZIMUTH_SWING;
          };
      return between(middle() - swing, angle, middle() + swing);
    }
    return geometry == Geometry.ALT_AZIMUTH ? between(LOWEST_ALTITUDE, angle, HIGHEST_ALTITUDE) : 0;
  }

  /**
   * The angle at which an axis's home sensor has its edge. A fork's is a little east of the
   * meridian, so that the way there keeps off the zenith.
   */
  double home(int axis) {
    double pole = site.latitude().radians() < 0 ? -1 : 1;
    if (axis == 0) {
      return middle() - (geometry == Geometry.FORK ? Math.toRadians(10) : 0);
    }
    return Math.toRadians(
        switch (geometry) {
          case FORK -> 45 * pole;
          case GERMAN -> 80 * pole;
          case ALT_AZIMUTH -> 45;
        });
  }

  /** A German mount is on the west side once its declination axis has turned through the pole. */
  PierSide side(double secondary) {
    if (geometry != Geometry.GERMAN) {
      return PierSide.UNKNOWN;
    }
    return Math.cos(secondary) < 0 ? PierSide.WEST : PierSide.EAST;
  }

  /** A fork faces the meridian, counterweights hang down, and an azimuth axis faces the equator. */
  private double middle() {
    return switch (geometry) {
      case FORK -> 0;
      case GERMAN -> QUARTER;
      case ALT_AZIMUTH -> site.latitude().radians() < 0 ? 0 : Math.PI;
    };
  }

  private static int between(double low, double angle, double high) {
    if (angle >= high) {
      return 1;
    }
    return angle <= low ? -1 : 0;
  }
}

package org.aptscope.core.mount.model;

import org.aptscope.astro.Angle;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.driver.Pose;

/**
 * Converts between the sky and the angles through which the counters say the axes have turned.
 * Immutable.
 *
 * <p>The axes' true angles are hour angle and declination, or azimuth and altitude. On the west
 * side of its pier a German mount has turned 12 hours further, and on through the visible pole.
 */
public final class Kinematics {
  private static final double QUARTER = Math.PI / 2;
  // An azimuth axis may turn this far either way from facing the equator, so that its cables do not
  // wind up.
  private static final double WRAP = Math.toRadians(270);
  private static final double WRAP_KEPT_FOR_TRACKING = Math.toRadians(45);
  // So that the pole and the zenith themselves are within reach.
  private static final double PAST_POLE = Math.toRadians(0.05);

  private static final double ROUNDING = 1e-12;

  private final Geometry geometry;
  private final Site site;
  private final PointingTerms terms;

  Kinematics(Geometry geometry, Site site, PointingTerms terms) {
    this.geometry = geometry;
    this.site = site;
    this.terms = terms;
  }

  public Site site() {
    return site;
  }

  /** The axes' true angles when the counters read zero. */
  public Axes index() {
    return terms.index();
  }

  public Pose pose(Axes counted) {
    Axes axes = counted.plus(terms.index());
    UnitVector direction = terms.direction(axes);
    Angle longitude = new Angle(direction.longitude());
    Angle latitude = new Angle(direction.latitude());
    double toPole = QUARTER + PAST_POLE - Math.abs(terms.turned(axes).secondary());
    if (geometry == Geometry.ALT_AZIMUTH) {
      ObservedPosition place = site.observed(new HorizonPosition(longitude, latitude));
      double toWrap = WRAP - Math.abs(axes.primary() - middle());
      return new Pose(
          place, PierSide.UNKNOWN, place.hourAngle(), new Angle(Math.min(toWrap, toPole)));
    }
    ObservedPosition place = new ObservedPosition(longitude, latitude);
    if (geometry == Geometry.FORK) {
      return new Pose(place, PierSide.EAST, new Angle(axes.primary()), new Angle(toPole));
    }
    boolean west = isThroughPole(counted);
    return new Pose(
        place,
        west ? PierSide.WEST : PierSide.EAST,
        new Angle(axes.primary() - (west ? Math.PI : 0)),
        new Angle(Math.PI));
  }

  /** Whether the secondary axis has passed the pole, so that raising it goes the other way. */
  public boolean isThroughPole(Axes counted) {
    return Math.abs(terms.turned(counted.plus(terms.index())).secondary()) > QUARTER + ROUNDING;
  }

  /** The counts for a place, nearest the middle of the axes' travel. */
  public Axes counted(ObservedPosition place, PierSide side) {
    boolean german = geometry == Geometry.GERMAN;
    return terms
        .axes(
            direction(place),
            german && side == PierSide.WEST,
            new Axes(middle(), german ? pole() * QUARTER : 0))
        .minus(terms.index());
  }

  /**
   * The counts at which a slew should end: an azimuth axis goes the short way if its cables let it.
   */
  public Axes destination(ObservedPosition place, PierSide side, Axes from) {
    Axes central = counted(place, side);
    Axes near = near(place, new Axes(from.primary(), central.secondary()));
    double wound = Math.abs(near.primary() + terms.index().primary() - middle());
    return geometry == Geometry.ALT_AZIMUTH && wound < WRAP - WRAP_KEPT_FOR_TRACKING
        ? near
        : central;
  }

  /** The counts for a place that is reached from the given ones with no flip and no unwinding. */
  public Axes near(ObservedPosition place, Axes counted) {
    return terms
        .axes(direction(place), isThroughPole(counted), counted.plus(terms.index()))
        .minus(terms.index());
  }

  /** Secondary counts at which the primary axis can swing round high above the horizon. */
  public double[] detourDeclinations() {
    double index = terms.index().secondary();
    return geometry == Geometry.ALT_AZIMUTH
        ? new double[] {Math.toRadians(60) - index, Math.toRadians(85) - index}
        : new double[] {
          site.latitude().radians() - index,
          pole() * Math.toRadians(70) - index,
          pole() * Math.toRadians(89) - index,
          // Away from the pole, for a mount that has tracked up to its highest altitude.
          site.latitude().radians() - pole() * Math.toRadians(30) - index
        };
  }

  UnitVector direction(ObservedPosition place) {
    if (geometry == Geometry.ALT_AZIMUTH) {
      HorizonPosition seen = site.horizon(place);
      return UnitVector.of(seen.azimuth().radians(), seen.altitude().radians());
    }
    return UnitVector.of(place.hourAngle().radians(), place.dec().radians());
  }

  /** 1 in the northern hemisphere, -1 in the southern. */
  int pole() {
    return site.latitude().radians() < 0 ? -1 : 1;
  }

  private double middle() {
    return switch (geometry) {
      case FORK -> 0;
      case GERMAN -> QUARTER;
      case ALT_AZIMUTH -> pole() > 0 ? Math.PI : 0;
    };
  }

  /** The conversion that holds if the axes are really so much further on than their counts. */
  public Kinematics displaced(Axes by) {
    return new Kinematics(geometry, site, terms.shifted(by));
  }
}

package org.aptscope.drivers.remote;

import java.util.ArrayList;
import java.util.List;
import org.aptscope.astro.Angle;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.mount.driver.MountPath;
import org.aptscope.core.mount.driver.Pose;

/** Predicts the path of a mount that does not report its route. Angles here are in degrees. */
final class PathPredictor {
  private static final double SIDEREAL = Sky.SIDEREAL_RATE.degrees();

  private final Site site;
  private final Geometry geometry;

  PathPredictor(Site site, Geometry geometry) {
    this.site = site;
    this.geometry = geometry;
  }

  /** A slew to each of the poses in turn. */
  MountPath slews(Pose from, List<Pose> stops, double rate, double extraSeconds) {
    List<MountPath> legs = new ArrayList<>();
    Pose start = from;
    for (Pose stop : stops) {
      legs.add(slew(start, stop, rate, extraSeconds));
      start = stop;
    }
    Pose end = start;
    return new MountPath(
        legs.stream().mapToDouble(MountPath::seconds).sum(),
        Angle.ofDegrees(2 * rate),
        seconds -> {
          double left = seconds;
          for (MountPath leg : legs) {
            if (left < leg.seconds()) {
              return leg.at(left);
            }
            left -= leg.seconds();
          }
          return end;
        });
  }

  /**
   * Both axes set off together at full speed, and each stops when it is there. All but a German
   * mount turn the short way round.
   */
  private MountPath slew(Pose from, Pose to, double rate, double extraSeconds) {
    double[] start = axes(from);
    double[] end = axes(to);
    double first =
        geometry != Geometry.GERMAN
            ? Math.IEEEremainder(end[0] - start[0], 360)
            : end[0] - start[0];
    double second = end[1] - start[1];
    double turning = Math.max(Math.abs(first), Math.abs(second)) / rate;
    return new MountPath(
        turning + extraSeconds,
        Angle.ofDegrees(2 * rate),
        seconds -> {
          if (seconds <= 0 || seconds >= turning) {
            return seconds <= 0 ? from : to;
          }
          double most = rate * seconds;
          return pose(
              start[0] + Math.max(-most, Math.min(most, first)),
              start[1] + Math.max(-most, Math.min(most, second)),
              to.side());
        });
  }

  /**
   * Steady motion from a pose that was true {@code age} seconds ago.
   *
   * @param drift across the stars while tracking, east and north
   */
  MountPath steady(
      MountDriver.Status status,
      double age,
      PerAxis<Angle> drift,
      PerAxis<Angle> jogs,
      double seconds) {
    Pose from = status.pose();
    double west = status.tracking() ? SIDEREAL - drift.primary().degrees() : 0;
    double north = status.tracking() ? drift.secondary().degrees() : 0;
    double first = jogs.primary().degrees();
    double second = jogs.secondary().degrees();
    return new MountPath(
        seconds,
        Angle.ofDegrees(Math.abs(west) + Math.abs(north) + Math.abs(first) + Math.abs(second)),
        later -> {
          double hourAngle = from.place().hourAngle().degrees() + west * (age + later);
          double dec = from.place().dec().degrees() + north * (age + later);
          if (geometry != Geometry.ALT_AZIMUTH) {
            return new Pose(folded(hourAngle - first * later, dec + second * later), from.side());
          }
          double[] axes = axes(new Pose(folded(hourAngle, dec), from.side()));
          return pose(axes[0] + first * later, axes[1] + second * later, from.side());
        });
  }

  /** The angles of the two axes. A German mount's first is zero with its weights down. */
  double[] axes(Pose pose) {
    double hourAngle = pose.place().hourAngle().degrees();
    double dec = pose.place().dec().degrees();
    return switch (geometry) {
      case FORK -> new double[] {hourAngle, dec};
      case GERMAN ->
          pose.side() == PierSide.WEST
              ? new double[] {
                Math.IEEEremainder(hourAngle + 90, 360),
                Math.copySign(180, site.latitude().degrees()) - dec
              }
              : new double[] {Math.IEEEremainder(hourAngle - 90, 360), dec};
      case ALT_AZIMUTH -> {
        HorizonPosition seen = site.horizon(pose.place());
        yield new double[] {seen.azimuth().degrees(), seen.altitude().degrees()};
      }
    };
  }

  Pose pose(double first, double second, PierSide side) {
    return switch (geometry) {
      case FORK -> new Pose(folded(first, second), side);
      case GERMAN ->
          new Pose(
              folded(first + 90, second), Math.abs(second) > 90 ? PierSide.WEST : PierSide.EAST);
      case ALT_AZIMUTH -> {
        ObservedPosition turned = folded(first, second);
        yield new Pose(site.observed(new HorizonPosition(turned.hourAngle(), turned.dec())), side);
      }
    };
  }

  /** Normalises a position whose latitude has gone past a pole. */
  static ObservedPosition folded(double longitude, double latitude) {
    double within = Math.IEEEremainder(latitude, 360);
    return Math.abs(within) <= 90
        ? ObservedPosition.ofDegrees(longitude, within)
        : ObservedPosition.ofDegrees(longitude + 180, Math.copySign(180, within) - within);
  }
}

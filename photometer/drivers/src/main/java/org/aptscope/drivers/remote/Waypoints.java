package org.aptscope.drivers.remote;

import java.util.ArrayList;
import java.util.List;
import org.aptscope.core.Context;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.mount.driver.Pose;

/**
 * Breaks a slew into gotos that a mount can make in only one way. Given a turn of more than half a
 * circle, some mounts go the long way that their limits need, and others the short way through the
 * ground or the cables. Given less, they all agree. Angles here are in degrees.
 */
final class Waypoints {
  /** Short of half a circle by more than a mount's alignment could add. */
  static final double LONG_LEG = 160;

  /** For a mount that has strayed, which then has no room to stray far again. */
  static final double SHORT_LEG = 20;

  // On the meridian or at the pole, a German mount might take either side of the pier.
  private static final double FURTHEST_FROM_WEIGHTS_DOWN = 85;
  private static final double NEAREST_TO_POLE = 3;
  private static final double HIGH_DECLINATION = 80;
  private static final double HIGH_ALTITUDE = 60;

  private final PathPredictor paths;
  private final Geometry geometry;
  private final double hemisphere;
  private final boolean turnsFreely;
  private final double longestLeg;

  Waypoints(Context context, Geometry geometry, double longestLeg) {
    this.geometry = geometry;
    this.longestLeg = longestLeg;
    paths = new PathPredictor(context.sky().site(), geometry);
    hemisphere = Math.copySign(1, context.sky().site().latitude().degrees());
    turnsFreely =
        geometry == Geometry.ALT_AZIMUTH
            || (geometry == Geometry.FORK && LimitSettings.turnsFreely(context.settings()));
  }

  /**
   * The poses to stop at between two others, for each way in order of preference: direct, one axis
   * after the other, and high in the sky.
   */
  List<List<Pose>> between(Pose from, Pose to) {
    double[] start = paths.axes(from);
    double[] end = paths.axes(to);
    if (turnsFreely) {
      end[0] = start[0] + Math.IEEEremainder(end[0] - start[0], 360);
    }
    return List.of(
        along(to.side(), start, end),
        along(to.side(), start, new double[] {start[0], end[1]}, end),
        along(to.side(), start, new double[] {end[0], start[1]}, end),
        along(to.side(), start, raised(start), raised(end), end));
  }

  /**
   * Poses that the mount has passed, as gotos that take it through them again. A goto cannot reach
   * a German mount's pose past the meridian, so the last is brought back from there and any other
   * is left out.
   */
  List<Pose> retracing(List<Pose> wayBack) {
    List<Pose> stops = new ArrayList<>();
    for (int i = 0; i < wayBack.size(); i++) {
      Pose pose = wayBack.get(i);
      double[] axes = paths.axes(pose);
      if (geometry != Geometry.GERMAN
          || Math.abs(axes[0]) <= FURTHEST_FROM_WEIGHTS_DOWN
          || i == wayBack.size() - 1) {
        stops.add(reachable(axes[0], axes[1], pose.side()));
      }
    }
    return stops;
  }

  /**
   * Whether a German mount's own flip has a shorter way, away from the pole that it should cross.
   */
  boolean mayFlipDownwards(Pose from) {
    return from.place().dec().degrees() * hemisphere <= 0;
  }

  private double[] raised(double[] axes) {
    if (geometry == Geometry.ALT_AZIMUTH) {
      return new double[] {axes[0], HIGH_ALTITUDE};
    }
    boolean pastPole = Math.abs(axes[1]) > 90;
    return new double[] {
      axes[0], hemisphere * (pastPole ? 180 - HIGH_DECLINATION : HIGH_DECLINATION)
    };
  }

  private List<Pose> along(PierSide side, double[]... corners) {
    List<Pose> stops = new ArrayList<>();
    for (int i = 1; i < corners.length; i++) {
      double[] start = corners[i - 1];
      double first = corners[i][0] - start[0];
      double second = corners[i][1] - start[1];
      int legs = (int) Math.ceil(Math.max(Math.abs(first), Math.abs(second)) / longestLeg);
      for (int leg = 1; leg <= legs; leg++) {
        stops.add(reachable(start[0] + first * leg / legs, start[1] + second * leg / legs, side));
      }
    }
    // The last is the target itself.
    return stops.isEmpty() ? stops : stops.subList(0, stops.size() - 1);
  }

  /** The nearest pose in which a goto is sure to end. */
  private Pose reachable(double first, double second, PierSide side) {
    if (geometry != Geometry.GERMAN) {
      return paths.pose(first, second, side);
    }
    double pastPole = second * hemisphere - 90;
    return paths.pose(
        Math.max(-FURTHEST_FROM_WEIGHTS_DOWN, Math.min(FURTHEST_FROM_WEIGHTS_DOWN, first)),
        hemisphere * (90 + Math.copySign(Math.max(Math.abs(pastPole), NEAREST_TO_POLE), pastPole)),
        side);
  }
}

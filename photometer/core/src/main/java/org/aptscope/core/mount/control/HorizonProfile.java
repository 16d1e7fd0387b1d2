package org.aptscope.core.mount.control;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.aptscope.astro.BadInput;

/** The skyline of {@code horizon.csv}, in degrees: straight lines between its points. Immutable. */
public final class HorizonProfile {
  /** Two in a row at one azimuth are the foot and the top of a wall. */
  public record Point(double azimuth, double altitude) {
    public Point {
      if (!(azimuth >= 0 && azimuth <= 360)) {
        throw new BadInput(
            "azimuth " + azimuth + " is not from 0 to 360 degrees, north through east");
      }
      if (!(Math.abs(altitude) <= 90)) {
        throw new BadInput(
            "altitude " + altitude + " is not from -90 to 90 degrees; azimuth goes first");
      }
      // Minus zero would sort as another azimuth.
      azimuth += 0.0;
    }
  }

  static final int MOST_AT_ONE_AZIMUTH = 100;

  private static final double NADIR = -90;

  private final List<Point> points;
  private final NavigableMap<Double, Double> altitudes = new TreeMap<>();
  private final double highest;

  /** With no points, nothing is in the way. */
  HorizonProfile(List<Point> points) {
    this.points = List.copyOf(points);
    for (Point point : points) {
      double azimuth = point.azimuth;
      while (altitudes.containsKey(azimuth)) {
        azimuth += 1e-6;
      }
      altitudes.put(azimuth, point.altitude);
    }
    if (!points.isEmpty()) {
      Map.Entry<Double, Double> first = altitudes.firstEntry();
      Map.Entry<Double, Double> last = altitudes.lastEntry();
      altitudes.merge(first.getKey() + 360, first.getValue(), Math::max);
      altitudes.merge(last.getKey() - 360, last.getValue(), Math::max);
    }
    highest = altitudes.values().stream().reduce(NADIR, Math::max);
  }

  /** In the order of the file. */
  public List<Point> points() {
    return points;
  }

  double highest() {
    return highest;
  }

  double at(double azimuth) {
    Map.Entry<Double, Double> before = altitudes.floorEntry(azimuth);
    Map.Entry<Double, Double> after = altitudes.higherEntry(azimuth);
    if (before == null || after == null) {
      return NADIR;
    }
    double along = (azimuth - before.getKey()) / (after.getKey() - before.getKey());
    return before.getValue() + along * (after.getValue() - before.getValue());
  }
}

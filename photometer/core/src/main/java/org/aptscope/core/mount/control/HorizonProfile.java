package org.aptscope.core.mount.control;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.aptscope.astro.BadInput;
import org.aptscope.files.Columns;
import org.aptscope.files.Row;
import org.aptscope.files.Table;

/** The lowest altitude at each azimuth, in degrees: straight lines between the file's points. */
final class HorizonProfile {
  private static final Columns COLUMNS =
      Columns.of("azimuth", "altitude")
          .alias("azimuth", "az", "azimuth_deg", "az_deg")
          .alias("altitude", "alt", "altitude_deg", "alt_deg", "elevation");

  private static final int MOST_AT_ONE_AZIMUTH = 100;

  private final NavigableMap<Double, Double> points = new TreeMap<>();
  private final double floor;
  private final double highest;

  /** Without the file, the skyline is level at the floor. */
  HorizonProfile(Path file, double floor) {
    this.floor = floor;
    if (Files.exists(file)) {
      Table.read(file, COLUMNS).forEach(this::add);
      // A failed save must not quietly take away the walls that the telescope keeps clear of.
      if (points.isEmpty()) {
        throw new BadInput(
            file.getFileName()
                + " has no points; add rows of azimuth and altitude, or delete it for a level horizon");
      }
      Map.Entry<Double, Double> first = points.firstEntry();
      Map.Entry<Double, Double> last = points.lastEntry();
      points.merge(first.getKey() + 360, first.getValue(), Math::max);
      points.merge(last.getKey() - 360, last.getValue(), Math::max);
    }
    highest = points.values().stream().reduce(floor, Math::max);
  }

  private void add(Row row) {
    double azimuth = row.number("azimuth");
    double altitude = row.number("altitude");
    if (azimuth < 0 || azimuth > 360) {
      throw row.error("azimuth " + azimuth + " is not from 0 to 360 degrees, north through east");
    }
    if (Math.abs(altitude) > 90) {
      throw row.error(
          "altitude " + altitude + " is not from -90 to 90 degrees; azimuth goes first");
    }
    // Two points at one azimuth are the foot and the top of a wall.
    for (int repeats = 1; points.containsKey(azimuth); repeats++) {
      if (repeats == MOST_AT_ONE_AZIMUTH) {
        throw row.error(
            "azimuth " + row.text("azimuth") + " comes too often; a wall needs it twice");
      }
      azimuth += 1e-6;
    }
    points.put(azimuth, altitude);
  }

  double highest() {
    return highest;
  }

  double at(double azimuth) {
    Map.Entry<Double, Double> before = points.floorEntry(azimuth);
    Map.Entry<Double, Double> after = points.higherEntry(azimuth);
    if (before == null || after == null) {
      return floor;
    }
    double along = (azimuth - before.getKey()) / (after.getKey() - before.getKey());
    return Math.max(floor, before.getValue() + along * (after.getValue() - before.getValue()));
  }
}

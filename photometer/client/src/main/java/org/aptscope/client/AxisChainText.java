package org.aptscope.client;

import static org.aptscope.client.TextFormats.field;
import static org.aptscope.client.TextFormats.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;

/** The chain from step counts to axis angles to the sky, one link on each line. */
final class AxisChainText {
  private static final String DEGREES = "%+.4f deg";

  private AxisChainText() {}

  static String of(JsonNode drive) {
    String geometry = field(drive, "geometry");
    JsonNode axes = drive.path("axes");
    JsonNode sky = drive.path("sky");
    List<List<String>> rows = new ArrayList<>();
    if (axes.isObject()) {
      rows.add(
          geometry.equals("alt_azimuth")
              ? List.of("Axis", "azimuth", "altitude")
              : List.of("Axis", "polar", "declination"));
      rows.add(both("Step count", axes, "steps", "%+.1f"));
      rows.add(both("x one step", axes, "step_arcsec", "%.4f\""));
      rows.add(both("= turned", axes, "turned_deg", DEGREES));
      rows.add(both("+ backlash, worm", axes, "correction_deg", DEGREES));
      rows.add(both("+ index", axes, "index_deg", DEGREES));
      rows.add(both("= axis angle", axes, "angle_deg", DEGREES));
    }
    if (geometry.equals("german")) {
      rows.add(List.of("Pier side", field(sky, "pier_side"), ""));
    }
    rows.add(pair("Azimuth, altitude", sky, "azimuth_deg", "altitude_deg"));
    rows.add(pair("Hour angle, Dec", sky, "hour_angle_deg", "observed_dec_deg"));
    rows.add(List.of("Sidereal time", number(sky, "sidereal_time_h", "%.5f h"), ""));
    rows.add(pair("RA, Dec of date", sky, "ra_of_date_deg", "dec_of_date_deg"));
    rows.add(List.of("RA, Dec (J2000)", field(sky, "ra_text"), field(sky, "dec_text")));
    return TextFormats.table(rows);
  }

  private static List<String> both(String label, JsonNode axes, String key, String format) {
    return List.of(
        label,
        number(axes.path("primary"), key, format),
        number(axes.path("secondary"), key, format));
  }

  private static List<String> pair(String label, JsonNode sky, String first, String second) {
    return List.of(label, number(sky, first, DEGREES), number(sky, second, DEGREES));
  }
}

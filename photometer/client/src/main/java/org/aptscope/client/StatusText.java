package org.aptscope.client;

import static org.aptscope.client.TextFormats.field;
import static org.aptscope.client.TextFormats.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;

/** The observatory's state in words. */
final class StatusText {
  private StatusText() {}

  static String whole(JsonNode status) {
    ClockText clock = ClockText.of(status);
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Time",
            clock.labelled(status.path("time"))
                + ", Sun at "
                + number(status, "sun_altitude_deg", "%+.1f deg")
                + (status.path("simulated").asBoolean() ? " (SIMULATED)" : "")));
    if (!status.path("mount").isNull()) {
      rows.add(List.of("Pointing", pointing(status.path("mount"))));
      rows.add(List.of("Mount", motion(status.path("mount"))));
    }
    if (status.hasNonNull("roof")) {
      rows.add(List.of("Roof", RoofCommands.describe(status.path("roof"))));
    }
    if (status.hasNonNull("tube")) {
      rows.add(List.of("PMT", pmt(status.path("tube"))));
    } else if (status.hasNonNull("photometer")) {
      rows.add(List.of("Counts", rate(status.path("photometer"))));
    }
    if (status.hasNonNull("filter")) {
      rows.add(List.of("Filter", filter(status.path("filter"))));
    }
    // A server of release 0.1 has no such key, and always has a photometer.
    if (!status.path("photometer").isNull()) {
      rows.add(List.of("Run", run(status.path("run"))));
    }
    if (status.path("run").hasNonNull("ends_by")) {
      rows.add(List.of("Ends by", clock.minute(status.path("run").path("ends_by"))));
    }
    if (status.path("run").hasNonNull("latest")) {
      rows.add(List.of("Latest", TextFormats.point(status.path("run").path("latest"), clock)));
    }
    addIfSet(rows, "ALARM", alarm(status));
    addIfSet(rows, "Locked by", field(status, "locked_by"));
    addIfSet(rows, status.hasNonNull("tube") ? "Board" : "Problem", field(status, "board_problem"));
    addIfSet(rows, "Weather", field(status, "unsafe_weather"));
    if (status.path("clock_doubtful").asBoolean()) {
      rows.add(
          List.of(
              "Clock",
              "it has jumped or was never set; if it is right now, 'aptscope clock confirm'"));
    }
    return TextFormats.table(rows);
  }

  /** An SSP gives only a few counts a second, so those have decimals. */
  private static String rate(JsonNode photometer) {
    return number(
        photometer,
        "counts_per_s",
        photometer.path("counts_per_s").asDouble() < 100 ? "%.2f counts/s" : "%.0f counts/s");
  }

  private static void addIfSet(List<List<String>> rows, String label, String text) {
    if (!text.isEmpty()) {
      rows.add(List.of(label, text));
    }
  }

  static String mount(JsonNode mount) {
    return pointing(mount) + "; " + motion(mount);
  }

  static String pointing(JsonNode mount) {
    return field(mount, "ra_text") + " " + field(mount, "dec_text") + " (J2000), " + horizon(mount);
  }

  static String horizon(JsonNode place) {
    return "altitude "
        + number(place, "altitude_deg", "%.1f")
        + ", azimuth "
        + number(place, "azimuth_deg", "%.1f");
  }

  static String motion(JsonNode mount) {
    if (!mount.path("connected").asBoolean()) {
      return "not connected";
    }
    String motion = field(mount, "motion");
    if (motion.equals("none")) {
      motion =
          mount.path("parked").asBoolean()
              ? "parked"
              : mount.path("tracking").asBoolean()
                  ? "tracking at the " + field(mount, "tracking_mode") + " rate"
                  : mount.path("at_home").asBoolean() ? "at home" : "not tracking";
    }
    return motion
        + (mount.hasNonNull("interrupted") ? " (" + field(mount, "interrupted") + ")" : "")
        + (mount.path("trusted").asBoolean() ? "" : distrust(mount));
  }

  private static String distrust(JsonNode mount) {
    return "; the position is not trusted until a sync"
        + (mount.path("knows_home_sensors").asBoolean() ? " or 'mount home'" : "")
        + (mount.hasNonNull("uncertainty_deg")
            ? number(mount, "uncertainty_deg", ", but is known to %.2f degrees")
            : "");
  }

  static String pmt(JsonNode pmt) {
    String setPoint = "set-point " + field(pmt, "set_volts") + " V";
    if (pmt.path("trip_cause").asText().equals("unasked_voltage")) {
      return "TRIPPED by a voltage that was not asked for, measured "
          + field(pmt, "measured_volts")
          + " V; unplug the supply, check its wiring, then 'aptscope hv reset'";
    }
    if (pmt.path("tripped").asBoolean()) {
      return "TRIPPED by too much light; find out why, then 'aptscope hv reset'";
    }
    if (!pmt.path("on").asBoolean()) {
      return "off, " + setPoint + ", ceiling " + field(pmt, "ceiling_volts") + " V";
    }
    return (pmt.path("ready").asBoolean() ? "on, " : "ramping, ")
        + setPoint
        + ", measured "
        + field(pmt, "measured_volts")
        + " V, "
        + number(pmt, "counts_per_s", "%.0f counts/s")
        + (pmt.path("warm_up_left_s").asDouble() > 0
            ? number(pmt, "warm_up_left_s", ", warm in %.0f s")
            : "");
  }

  static String filter(JsonNode wheel) {
    if (wheel.path("jammed").asBoolean()) {
      return "the wheel is jammed";
    }
    if (wheel.path("awaiting_hand").asBoolean()) {
      return "turn the wheel to slot "
          + field(wheel, "wanted_slot")
          + ", then 'aptscope filter --confirm'";
    }
    return wheel.hasNonNull("name")
        ? field(wheel, "name") + " (slot " + field(wheel, "slot") + ")"
        : "turning, or not known";
  }

  static String run(JsonNode run) {
    StringBuilder text = new StringBuilder(field(run, "phase"));
    if (run.hasNonNull("programme")) {
      text.append(", ")
          .append(field(run, "programme"))
          .append(", rounds: ")
          .append(field(run, "rounds"));
    }
    if (!field(run, "detail").isEmpty()) {
      text.append("; ").append(field(run, "detail"));
    }
    if (!run.path("queue").isEmpty()) {
      text.append("; then ").append(TextFormats.joined(run.path("queue")));
    }
    if (run.path("every_night").asBoolean()) {
      text.append(
          RunWatcher.hasEnded(run) ? "; the next night begins by itself at dusk" : "; every night");
    }
    return text.toString();
  }

  static String alarm(JsonNode status) {
    return field(status, "alarm")
        + (status.path("alarm_answered").asBoolean() ? " (answered)" : "");
  }
}

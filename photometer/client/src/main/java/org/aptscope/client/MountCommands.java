package org.aptscope.client;

import static org.aptscope.client.TextFormats.field;
import static org.aptscope.client.TextFormats.number;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code aptscope mount}: the rates, corrections and positions that are seldom changed. */
final class MountCommands {
  private static final String[] AXES = {"ra", "dec"};
  private static final String TABLE = "/mount/periodic-error.csv";

  private MountCommands() {}

  static ClientCommand mount() {
    return new ClientCommand(
            "Show the mount's drive, or set tracking, guiding, corrections and positions.")
        .runs(
            call ->
                call.print(
                    call.server().get("/mount/drive"),
                    drive -> drive(drive).stripTrailing() + "\n\n" + AxisChainText.of(drive)))
        .with(
            "track",
            new ClientCommand("Switch tracking, or choose its rate.")
                .word("HOW", "What to do.", "on", "off", "sidereal", "lunar", "solar", "king")
                .runs(MountCommands::track))
        .with(
            "offset",
            new ClientCommand("Add to the tracking rate of an axis.")
                .word("AXIS", "The axis.", AXES)
                .word("ARCSEC", "Arcseconds a second; positive raises the coordinate.")
                .runs(
                    call ->
                        set(
                            call,
                            "rate-offset",
                            axis(call).put("arcsec_per_s", call.number("ARCSEC")))))
        .with(
            "guide",
            new ClientCommand("Make a guide pulse.")
                .word("DIRECTION", "Which way.", SlewCommands.DIRECTIONS)
                .word("MILLISECONDS", "For how long.")
                .option("--rate", "FRACTION", "Of the sidereal rate (default: the guide rate).")
                .runs(MountCommands::guide))
        .with(
            "guide-rate",
            new ClientCommand("Set the guide rate of an axis.")
                .word("AXIS", "The axis.", AXES)
                .word("FRACTION", "Of the sidereal rate.")
                .runs(
                    call ->
                        set(
                            call,
                            "guide-rate",
                            axis(call).put("rate_sidereal", call.number("FRACTION")))))
        .with(
            "backlash",
            new ClientCommand("Set the steps taken up on turning to a direction.")
                .word("DIRECTION", "The direction.", SlewCommands.DIRECTIONS)
                .word("STEPS", "How many.")
                .runs(
                    call ->
                        set(call, "backlash", direction(call).put("steps", call.number("STEPS")))))
        .with("pec", periodicError())
        .with(
            "set-park",
            new ClientCommand("Make this the park position.")
                .posts("/mount/set-park", "It will park here."))
        .with(
            "home",
            SlewCommands.slew(
                "Find the home sensors, if any, and slew to the home position.", "/mount/home"))
        .with(
            "set-home",
            new ClientCommand("Make this the home position.")
                .posts("/mount/set-home", "Home is here."))
        .with(
            "flip",
            new ClientCommand("Flip a German mount, keeping its place on the sky.")
                .word("SIDE", "The pier side.", "east", "west")
                .flag(Waiting.NO_WAIT, SlewCommands.AT_ONCE)
                .runs(MountCommands::flip))
        .with(
            "stars",
            new ClientCommand("List bright stars to align on now, in the order to take them.")
                .runs(call -> call.print(call.server().get("/mount/stars"), MountCommands::stars)))
        .with(
            "model",
            new ClientCommand("Show the pointing model, with advice on the polar axis.")
                .runs(
                    call ->
                        call.print(
                            call.server().get("/mount/model"),
                            model -> model.path("summary").asText()))
                .with(
                    "clear",
                    new ClientCommand("Forget its stars, as after adjusting the polar axis.")
                        .runs(
                            call ->
                                call.done(
                                    call.server().delete("/mount/model"), "The model is empty."))));
  }

  private static ClientCommand periodicError() {
    return new ClientCommand("Show, record, play, save or load the periodic-error correction.")
        .runs(MountCommands::showCorrection)
        .with("record", mode("Learn it from guide pulses, for one turn of the worm.", "recording"))
        .with("play", mode("Apply it.", "playing"))
        .with("off", mode("Stop recording or applying it.", "off"))
        .with("save", Transfers.save("Save the table as CSV.", TABLE))
        .with("load", Transfers.load("Load a table that was saved.", "PUT", TABLE));
  }

  private static ClientCommand mode(String description, String mode) {
    return new ClientCommand(description)
        .runs(
            call -> {
              call.server().put("/mount/periodic-error/mode", JsonTrees.object().put("mode", mode));
              showCorrection(call);
            });
  }

  private static void showCorrection(Invocation call) throws InterruptedException {
    call.print(
        call.server().get("/mount/periodic-error"),
        table ->
            "Periodic-error correction: "
                + field(table, "mode")
                + ", in bin "
                + field(table, "bin")
                + " of "
                + table.path("corrections_arcsec").size());
  }

  private static void track(Invocation call) throws InterruptedException {
    String how = call.text("HOW").toLowerCase(Locale.ROOT);
    if (!how.matches("on|off")) {
      call.server().put("/mount/tracking-mode", JsonTrees.object().put("mode", how));
    }
    call.server().put("/mount/tracking", JsonTrees.object().put("on", !how.equals("off")));
    call.print(call.server().get("/mount"), StatusText::mount);
  }

  private static void guide(Invocation call) throws InterruptedException {
    call.server()
        .post(
            "/mount/guide",
            direction(call)
                .put("duration_ms", call.number("MILLISECONDS"))
                .put("rate_sidereal", call.optionalNumber("--rate")));
    String axis = call.text("DIRECTION").matches("(?i)east|west") ? "primary" : "secondary";
    Waiting.until(call, "/mount/drive", drive -> !drive.path("guiding").path(axis).asBoolean());
    call.print(call.server().get("/mount"), StatusText::mount);
  }

  private static void flip(Invocation call) throws InterruptedException {
    String side = call.text("SIDE").toLowerCase(Locale.ROOT);
    call.server().post("/mount/flip", JsonTrees.object().put("pier_side", side));
    Waiting.forSlew(call);
  }

  private static void set(Invocation call, String what, ObjectNode fields)
      throws InterruptedException {
    call.server().put("/mount/" + what, fields);
    call.print(call.server().get("/mount/drive"), MountCommands::drive);
  }

  private static ObjectNode direction(Invocation call) {
    return JsonTrees.object().put("direction", call.text("DIRECTION"));
  }

  private static ObjectNode axis(Invocation call) {
    String axis =
        switch (call.text("AXIS").toLowerCase(Locale.ROOT)) {
          case "ra", "az", "primary" -> "primary";
          case "dec", "alt", "secondary" -> "secondary";
          default ->
              throw ClientException.usage(
                  "the axis is ra or dec, not \"" + call.text("AXIS") + "\"");
        };
    return JsonTrees.object().put("axis", axis);
  }

  private static String drive(JsonNode drive) {
    JsonNode backlash = drive.path("backlash_steps");
    return TextFormats.table(
        List.of(
            List.of("Geometry", field(drive, "geometry").replace('_', '-')),
            List.of("Top rate", number(drive, "top_rate_arcsec_per_s", "%.0f\"/s")),
            List.of("Rate offsets", axes(drive.path("rate_offset_arcsec_per_s"), "%+.4f\"/s")),
            List.of("Guide rates", axes(drive.path("guide_rate_sidereal"), "%.2f x sidereal")),
            List.of(
                "Backlash steps",
                Stream.of(SlewCommands.DIRECTIONS)
                    .map(way -> way + " " + field(backlash, way))
                    .collect(Collectors.joining(", "))),
            List.of("Can do", TextFormats.joined(drive.path("features")).replace('_', '-'))));
  }

  private static String axes(JsonNode values, String format) {
    return "RA "
        + number(values, "primary", format)
        + ", Dec "
        + number(values, "secondary", format);
  }

  private static String stars(JsonNode proposed) {
    JsonNode stars = proposed.path("stars");
    if (stars.isEmpty()) {
      return "No bright star is within the limits; check the site, the limits and the horizon.";
    }
    JsonNode first = stars.path(0);
    String side = field(first, "pier_side");
    return TextFormats.table(
            List.of("Star", "V", "Altitude", "Towards"),
            stars,
            star ->
                List.of(
                    field(star, "name"),
                    number(star, "v_mag", "%.1f"),
                    number(star, "altitude_deg", "%.0f"),
                    field(star, "compass")))
        + "\n\nCentre "
        + field(first, "name")
        + (side.equals("unknown") ? "" : ", with the telescope " + side + " of the pier,")
        + " and sync on it. Then go to, centre and sync on three more, in this order."
        + (proposed.path("daylight").asBoolean()
            ? "\nIt is not dark yet. Ask again after dusk, when other stars will be up."
            : "");
  }
}

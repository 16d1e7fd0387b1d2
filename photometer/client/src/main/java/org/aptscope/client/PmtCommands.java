package org.aptscope.client;

import static org.aptscope.client.Waiting.NO_WAIT;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** The commands of the photomultiplier and the filter wheel. */
final class PmtCommands {
  private static final String SETTINGS = "/tube/settings.psf";

  private PmtCommands() {}

  static ClientCommand hv() {
    return new ClientCommand("Show, set or switch the photomultiplier's high voltage.")
        .runs(PmtCommands::show)
        .with(
            "read",
            new ClientCommand("Show the voltage and the count rate.").runs(PmtCommands::show))
        .with(
            "set",
            new ClientCommand("Change the set-point until the next restart; it never switches on.")
                .word("VOLTS", "The set-point.")
                .runs(
                    call -> {
                      call.server()
                          .put(
                              "/tube/volts", JsonTrees.object().put("volts", call.number("VOLTS")));
                      show(call);
                    }))
        .with(
            "on",
            new ClientCommand("Switch on, and wait for the ramp.")
                .flag(NO_WAIT, SlewCommands.AT_ONCE)
                .runs(PmtCommands::switchOn))
        .with(
            "off",
            new ClientCommand("Switch off at once.").posts("/tube/off", "The voltage is off."))
        .with(
            "reset",
            new ClientCommand("Clear a trip, once its cause is mended.")
                .posts("/tube/reset", "The trip is cleared, and the voltage stays off."))
        .with(
            "dark",
            new ClientCommand(
                    "Count with no light on the PMT, and keep the rate in dark-counts.csv.")
                .option("--seconds", "N", "For how long (default: an integration of scope.csv).")
                .runs(
                    call ->
                        RunCommands.task(
                            call,
                            "/tube/dark",
                            JsonTrees.object()
                                .put("duration_s", call.optionalNumber("--seconds")))))
        .with(
            "plateau",
            new ClientCommand("Count the star in the pinhole at rising voltages, and propose one.")
                .option("--from", "VOLTS", "The lowest (default: 400 below the highest).")
                .option("--to", "VOLTS", "The highest (default: the ceiling).")
                .option("--step", "VOLTS", "The step (default: 25).")
                .option("--seconds", "N", "At each voltage (default: 5).")
                .runs(PmtCommands::plateau))
        .with("save", Transfers.save("Save the PMT's settings as a .psf file.", SETTINGS))
        .with("load", Transfers.load("Take the set-point from a .psf file.", "PUT", SETTINGS));
  }

  static ClientCommand filter() {
    return new ClientCommand("Show the filter, or turn the wheel to another.")
        .optionalWord("FILTER", "A name from scope.csv, or a slot's number.")
        .flag("--confirm", "Say that a wheel without a motor has been turned.")
        .flag(NO_WAIT, SlewCommands.AT_ONCE)
        .runs(PmtCommands::filter);
  }

  private static void show(Invocation call) throws InterruptedException {
    call.print(call.server().get("/tube"), StatusText::pmt);
  }

  private static void switchOn(Invocation call) throws InterruptedException {
    call.server().post("/tube/on");
    JsonNode pmt =
        Waiting.until(
            call, "/tube", now -> now.path("ready").asBoolean() || !now.path("on").asBoolean());
    if (!pmt.path("on").asBoolean()) {
      throw ClientException.failed(
          "the voltage did not stay on ('aptscope log' says why): " + StatusText.pmt(pmt));
    }
    call.print(pmt, StatusText::pmt);
  }

  private static void plateau(Invocation call) throws InterruptedException {
    ObjectNode result = JsonTrees.object();
    result.setAll(
        (ObjectNode)
            Waiting.forTask(
                call,
                "/tube/plateau",
                JsonTrees.object()
                    .put("from_volts", call.optionalNumber("--from"))
                    .put("to_volts", call.optionalNumber("--to"))
                    .put("step_volts", call.optionalNumber("--step"))
                    .put("dwell_s", call.optionalNumber("--seconds"))));
    result.set("steps", call.server().get("/tube/plateau").path("steps"));
    call.print(
        result,
        scan ->
            TextFormats.table(
                    List.of("Volts", "Counts/s"),
                    scan.path("steps"),
                    step ->
                        List.of(
                            TextFormats.field(step, "volts"),
                            TextFormats.number(step, "counts_per_s", "%8.0f")))
                + "\n"
                + TextFormats.outcome(scan, ""));
  }

  private static void filter(Invocation call) throws InterruptedException {
    JsonNode wheel = call.server().get("/filter");
    if (call.has("FILTER")) {
      String wanted = call.text("FILTER");
      boolean named =
          wheel.path("names").valueStream().anyMatch(name -> name.asText().equals(wanted));
      call.server()
          .put(
              "/filter",
              JsonTrees.object().put(!named && wanted.matches("\\d+") ? "slot" : "name", wanted));
    }
    if (call.has("--confirm")) {
      call.server().post("/filter/confirm");
    }
    if (call.has("FILTER") || call.has("--confirm")) {
      wheel = Waiting.until(call, "/status", PmtCommands::hasSettled).path("filter");
      if (wheel.path("jammed").asBoolean()) {
        throw ClientException.failed("the filter wheel is jammed");
      }
    }
    call.print(wheel, StatusText::filter);
  }

  private static boolean hasSettled(JsonNode status) {
    if (status.hasNonNull("board_problem")) {
      throw ClientException.failed(TextFormats.field(status, "board_problem"));
    }
    JsonNode wheel = status.path("filter");
    return wheel.path("slot").equals(wheel.path("wanted_slot"))
        || wheel.path("awaiting_hand").asBoolean()
        || wheel.path("jammed").asBoolean();
  }
}

package org.aptscope.client;

import static org.aptscope.client.TextFormats.field;

import com.fasterxml.jackson.databind.JsonNode;

/** {@code aptscope roof}. */
final class RoofCommands {
  private static final String FORCE = "--force";

  private RoofCommands() {}

  static ClientCommand roof() {
    return new ClientCommand("Show, open or close the roof.")
        .runs(call -> call.print(call.server().get("/roof"), RoofCommands::describe))
        .with(
            "open",
            new ClientCommand("Open it, if the weather is safe and the mount is parked.")
                .flag(FORCE, "Open it over a mount that is not parked. Look first.")
                .flag(Waiting.NO_WAIT, SlewCommands.AT_ONCE)
                .runs(call -> move(call, "open", "open")))
        .with(
            "close",
            new ClientCommand(
                    "Pause a run, switch the voltage off, park and close. It stays closed until you open it, or start or resume a run.")
                .flag(FORCE, "Close it at once, without parking. Look first.")
                .flag(Waiting.NO_WAIT, SlewCommands.AT_ONCE)
                .runs(call -> move(call, "close", "closed")));
  }

  private static void move(Invocation call, String verb, String wanted)
      throws InterruptedException {
    call.server().post("/roof/" + verb, JsonTrees.object().put("force", call.has(FORCE)));
    String steps = verb.equals("open") ? "opening" : "parking|closing";
    JsonNode roof =
        Waiting.stoppable(
            call,
            () ->
                Waiting.until(
                    call,
                    "/roof",
                    now -> !field(now, "step").matches(steps) || now.hasNonNull("problem")));
    boolean arrived = field(roof, "position").equals(wanted) && field(roof, "step").equals("none");
    if (!arrived && !call.has(Waiting.NO_WAIT)) {
      throw ClientException.failed("the roof did not " + verb + "; it is " + describe(roof));
    }
    call.print(roof, RoofCommands::describe);
  }

  static String describe(JsonNode roof) {
    String position = field(roof, "position");
    return switch (position) {
          case "part_open" -> "neither open nor closed";
          case "unknown" -> "in an unknown position";
          default -> position;
        }
        + switch (field(roof, "step")) {
          case "parking" -> ", and is to close once the mount has parked";
          case "closing" -> position.equals("closing") ? "" : ", and is to close";
          case "opening" -> position.equals("opening") ? "" : ", and is to open";
          default -> roof.path("kept_closed").asBoolean() ? ", until a person opens it" : "";
        }
        + (roof.hasNonNull("problem") ? "; " + field(roof, "problem") : "");
  }
}

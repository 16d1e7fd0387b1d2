package org.aptscope.client;

import com.fasterxml.jackson.databind.JsonNode;

/** {@code aptscope programme pin}, {@code skip}, {@code unpin} and {@code unskip}. */
final class PlanChoiceCommands {
  private static final String NAME = "PROGRAMME";

  private PlanChoiceCommands() {}

  static ClientCommand pin() {
    return choosing(
        "pin", "Put its best eclipse into one night's schedule, before all that are not pinned.");
  }

  static ClientCommand skip() {
    return choosing("skip", "Leave it out of one night's schedule.");
  }

  static ClientCommand undo() {
    return choosing("none", "Take back a pin or a skip, and leave it to the planner again.");
  }

  private static ClientCommand choosing(String choice, String description) {
    return new ClientCommand(description)
        .words(NAME, "The variable's name.")
        .option("--at", "TIME", "Only the eclipse whose minimum 'plan' gives at this time.")
        .flag("--between", "Only the time between the night's eclipses.")
        .option("--night", "DATE", "The evening's date, or tomorrow (default: tonight).")
        .runs(
            call ->
                call.print(
                    call.server()
                        .put(
                            "/programmes/" + ApiClient.escape(call.text(NAME)) + "/choice",
                            JsonTrees.object()
                                .put("choice", choice)
                                .put("minimum", call.optional("--at"))
                                .put("local_times", true)
                                .put("between", call.has("--between"))
                                .put("night", call.optional("--night"))),
                    PlanChoiceCommands::describe));
  }

  private static String describe(JsonNode plan) {
    String night = "On the night of " + TextFormats.field(plan, "night");
    String run = plan.hasNonNull("message") ? "\n" + TextFormats.field(plan, "message") : "";
    return (plan.path("choices").isEmpty()
            ? night + " nothing is pinned or skipped."
            : night
                + ":\n"
                + TextFormats.lines(
                    plan.path("choices"), one -> "  " + TextFormats.field(one, "message")))
        + run;
  }
}

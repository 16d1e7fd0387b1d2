package org.aptscope.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code commission}: measures the telescope, shows the results and applies them. */
final class CommissionCommands {
  private static final String ROUTE = "/commission";
  private static final String APPLY = "/commission/apply";
  private static final long PROGRESS_MILLIS = 1000;

  private CommissionCommands() {}

  static ClientCommand commission() {
    return new ClientCommand(
            "Measure the drives, the pinhole and the sensitivity on a bright star that is centred.")
        .flag("--periodic-error", "Also follow a whole turn of the worm.")
        .flag("--top-speed", "Also drive each axis ever faster, until it loses steps.")
        .flag("--apply", "Then use the results at once, and save them.")
        .runs(CommissionCommands::measure)
        .with(
            "star",
            new ClientCommand("Name a star that suits commissioning now.")
                .runs(
                    call ->
                        call.print(call.server().get(ROUTE + "/star"), CommissionCommands::star)))
        .with(
            "show",
            new ClientCommand("Show the latest results again.")
                .runs(call -> call.print(latest(call), CommissionCommands::text)))
        .with(
            "apply",
            new ClientCommand("Use the latest results at once, and save them.")
                .runs(call -> call.done(call.server().post(APPLY), "Applied.")));
  }

  private static String star(JsonNode star) {
    return TextFormats.field(star, "name")
        + ", of V = "
        + TextFormats.number(star, "v_mag", "%.1f")
        + ", suits commissioning now. Go to it, centre it and switch the voltage on.";
  }

  private static void measure(Invocation call) throws InterruptedException {
    ObjectNode fields =
        JsonTrees.object()
            .put("periodic_error", call.has("--periodic-error"))
            .put("top_speed", call.has("--top-speed"));
    // This also finds the server, before two threads use it.
    String before = stage(call);
    Thread progress = new Thread(() -> showProgress(call, before), "progress");
    progress.setDaemon(true);
    progress.start();
    try {
      Waiting.forTask(call, ROUTE, fields);
    } finally {
      progress.interrupt();
    }
    progress.join();
    if (call.has("--apply")) {
      call.progress(TextFormats.outcome(call.server().post(APPLY), "Applied."));
    }
    call.print(latest(call), CommissionCommands::text);
  }

  private static String stage(Invocation call) throws InterruptedException {
    JsonNode run = call.server().get("/run");
    return RunWatcher.hasEnded(run) ? "" : TextFormats.field(run, "detail");
  }

  private static void showProgress(Invocation call, String before) {
    try {
      for (String shown = before; ; ) {
        Thread.sleep(PROGRESS_MILLIS);
        String stage = stage(call);
        if (!stage.isEmpty() && !stage.equals(shown)) {
          call.progress(stage);
          shown = stage;
        }
      }
    } catch (InterruptedException | ClientException e) {
      // The task has ended, or whoever waits for it will report that the server has gone.
    }
  }

  private static JsonNode latest(Invocation call) throws InterruptedException {
    JsonNode report = call.server().get(ROUTE).path("report");
    if (!report.isObject()) {
      throw ClientException.failed(
          "nothing has been measured since the server started; 'aptscope log' has earlier results");
    }
    return report;
  }

  private static String text(JsonNode report) {
    List<List<String>> rows = new ArrayList<>();
    for (JsonNode result : report.path("results")) {
      rows.add(List.of(TextFormats.field(result, "label"), TextFormats.field(result, "text")));
    }
    for (JsonNode skipped : report.path("skipped")) {
      rows.add(
          List.of(
              TextFormats.field(skipped, "label"),
              "skipped: " + TextFormats.field(skipped, "reason")));
    }
    return Stream.of(
            picture(report),
            TextFormats.table(rows),
            TextFormats.lines(report.path("notes"), JsonNode::asText),
            changes(report))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("\n\n"));
  }

  private static String picture(JsonNode report) {
    JsonNode picture = report.path("picture");
    return String.format(
        Locale.ROOT,
        "The pinhole, seen with %s. North is up, east is left, and the picture is %.0f\" across.\n%s",
        TextFormats.field(report, "star"),
        picture.path("cell_arcsec").asDouble() * picture.path("rows").size(),
        TextFormats.lines(picture.path("lines"), line -> line.asText().stripTrailing()));
  }

  private static String changes(JsonNode report) {
    String table =
        TextFormats.table(
            List.of("Setting", "Was", "Measured"),
            report.path("changes"),
            change ->
                Stream.of("key", "from", "to").map(key -> TextFormats.field(change, key)).toList());
    return table
        + (report.path("corrects_periodic_error").asBoolean()
            ? "\nApplying them also corrects the periodic error."
            : "")
        + (report.path("in_use").asBoolean()
            ? "\nThese values are in use."
            : "\nNothing has been changed; 'aptscope commission apply' uses and saves these values.");
  }
}

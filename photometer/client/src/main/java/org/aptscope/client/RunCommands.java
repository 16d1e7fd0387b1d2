package org.aptscope.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The commands of a run, and its steps one at a time. */
final class RunCommands {
  private static final String OBSERVER = "Who observes: a name or code of observers.csv.";
  private static final String WATCH = "Then watch it, as 'run watch' does.";

  private RunCommands() {}

  static ClientCommand run() {
    return new ClientCommand(
            "Show, start, pause, resume, stop or watch a run, or answer its prompts.")
        .runs(call -> show(call, call.server().get("/run")))
        .with(
            "start",
            new ClientCommand(
                    "Observe a programme, or several in turn, waiting for dusk if need be.")
                .words(
                    "PROGRAMME",
                    "Its name. Separate several with commas; each may be followed by 'from TIME',"
                        + " 'until TIME' and 'rounds N'.")
                .option(
                    "--from",
                    "TIME",
                    "Not before this: 21:30, 9:30pm, tomorrow or now+1h, which are local once site.time_zone is set unless UTC follows; or a date such as 2026-12-20 21:30, which is UTC unless local, am or pm follows.")
                .option("--until", "TIME", "No later than this, written like --from.")
                .option(
                    "--for",
                    "DURATION",
                    "No longer than this from when it can begin, such as 2h or 90m.")
                .option("--rounds", "N", "At most so many rounds of each programme.")
                .option("--observer", "NAME", OBSERVER)
                .option("--filter", "NAME", "In place of the programme's filters.")
                .option("--strategy", "NAME", "adaptive or classic.", "adaptive", "classic")
                .flag("--by-eye", "Slew to each star, and let the observer centre it.")
                .flag("--watch", WATCH)
                .runs(call -> begin(call, "/run/start", queue(call))))
        .with(
            "auto",
            new ClientCommand(
                    "Observe tonight's plan of eclipses from dusk to dawn, and leave a report.")
                .flag("--every-night", "Do so again each night, across restarts, until 'run stop'.")
                .option("--observer", "NAME", OBSERVER)
                .flag("--watch", WATCH)
                .runs(RunCommands::auto))
        .with(
            "prompt",
            new ClientCommand(
                    "Wait until the run asks for something, is paused or has ended, and show that.")
                .flag(Waiting.NO_WAIT, "Show how it stands now.")
                .runs(RunCommands::prompt))
        .with(
            "answer",
            new ClientCommand("Answer the run's prompt.")
                .word("ID", "The prompt's, which 'run prompt' shows.")
                .optionalWord("ANSWER", "By default, ready.", "ready", "repeat", "reject", "keep")
                .runs(RunCommands::answer))
        .with(
            "pause",
            new ClientCommand("Hold the run, with the mount tracking.")
                .posts("/run/pause", "Paused."))
        .with(
            "resume",
            new ClientCommand("Go on with a paused run, or one that a crash cut short.")
                .runs(call -> begun(call, call.server().post("/run/resume"), "Resumed.")))
        .with(
            "stop",
            new ClientCommand(
                    "End the run and any further nights, switch the voltage off and park.")
                .flag(Waiting.NO_WAIT, SlewCommands.AT_ONCE)
                .runs(RunCommands::end))
        .with(
            "watch",
            new ClientCommand(
                    "Show progress and the light curve until the run ends; Ctrl-C leaves it running.")
                .runs(call -> new RunWatcher(call).follow()));
  }

  static ClientCommand search() {
    return find("Search round the present position for a star.", "/search");
  }

  static ClientCommand centre() {
    return find("Centre the star that is in or near the pinhole.", "/centre");
  }

  static ClientCommand count() {
    return new ClientCommand("Count photons where the telescope points.")
        .option("--seconds", "N", "Of one integration (default: that of scope.csv).")
        .option("--integrations", "N", "How many (default: 1).")
        .runs(
            call ->
                task(
                    call,
                    "/count",
                    JsonTrees.object()
                        .put("integration_s", call.optionalNumber("--seconds"))
                        .put("integrations", call.optionalNumber("--integrations"))));
  }

  static void task(Invocation call, String path, ObjectNode fields) throws InterruptedException {
    call.done(Waiting.forTask(call, path, fields), "Done.");
  }

  private static ClientCommand find(String description, String path) {
    return new ClientCommand(description)
        .option("--magnitude", "V", "The star's, so that it is not mistaken for another.")
        .runs(
            call ->
                task(
                    call,
                    path,
                    JsonTrees.object().put("v_mag", call.optionalNumber("--magnitude"))));
  }

  private static void auto(Invocation call) throws InterruptedException {
    ObjectNode fields = JsonTrees.object();
    if (call.has("--every-night")) {
      fields.put("every_night", true);
    }
    begin(call, "/run/auto", fields);
  }

  private static ObjectNode queue(Invocation call) {
    ObjectNode start =
        JsonTrees.object()
            .put("filter", call.optional("--filter"))
            .put("strategy", call.optional("--strategy"));
    if (call.has("--for")) {
      start.put("for", call.text("--for"));
    }
    if (call.has("--by-eye")) {
      start.put("by_eye", true);
    }
    ArrayNode queue = start.putArray("queue");
    for (String item : items(call)) {
      ObjectNode entry =
          queue
              .addObject()
              .put("from", call.optional("--from"))
              .put("until", call.optional("--until"))
              .put("rounds", call.optionalNumber("--rounds"));
      String[] parts = item.strip().split(" (?=(from|until|rounds) )");
      entry.put("programme", parts[0]);
      Arrays.stream(parts)
          .skip(1)
          .map(part -> part.split(" ", 2))
          .forEach(pair -> entry.put(pair[0], pair[1]));
      if (entry.hasNonNull("from") || entry.hasNonNull("until")) {
        start.put("local_times", true);
      }
    }
    return start;
  }

  /** Names in quotes need no commas between them. The server mends a name that holds a comma. */
  private static List<String> items(Invocation call) {
    List<String> words = call.words("PROGRAMME");
    boolean quoted = words.stream().allMatch(word -> word.contains(" "));
    return Arrays.stream(String.join(quoted ? "," : " ", words).split(","))
        .filter(item -> !item.isBlank())
        .toList();
  }

  private static void begin(Invocation call, String path, ObjectNode fields)
      throws InterruptedException {
    JsonNode outcome =
        call.server().task(path, fields.put("observer", call.optional("--observer")));
    begun(call, outcome, "Started; 'aptscope run watch' shows its progress.");
  }

  /** A run by eye is watched unasked at a terminal. The console shows them by itself. */
  private static void begun(Invocation call, JsonNode outcome, String otherwise)
      throws InterruptedException {
    boolean prompts =
        !call.has("--watch")
            && !call.isJson()
            && !call.isInConsole()
            && call.server().get("/run").path("attended").asBoolean();
    if (call.has("--watch") || (prompts && isByEye(call) && Console.isOnTerminal())) {
      call.progress(TextFormats.outcome(outcome, "Started."));
      new RunWatcher(call).follow();
      return;
    }
    call.done(outcome, otherwise);
    if (prompts) {
      call.progress(
          "Its prompts are on the web console, and in 'aptscope run watch' and 'aptscope run prompt'.");
    }
  }

  private static boolean isByEye(Invocation call) throws InterruptedException {
    return call.has("--by-eye") || !call.server().get("/status").hasNonNull("mount");
  }

  private static void prompt(Invocation call) throws InterruptedException {
    JsonNode run =
        Waiting.until(
            call,
            "/run",
            now ->
                now.hasNonNull("prompt")
                    || RunWatcher.hasEnded(now)
                    || now.hasNonNull("pause_reason"));
    JsonNode prompt = run.path("prompt");
    String text =
        prompt.isObject()
            ? PromptText.withChart(prompt, call.server(), PromptText.command(prompt))
            : text(call, run);
    call.print(run, same -> text);
  }

  private static void answer(Invocation call) throws InterruptedException {
    if (!call.text("ID").matches("\\d{1,9}")) {
      throw ClientException.usage(
          "give the prompt's id before the answer; 'aptscope run prompt' shows it");
    }
    ObjectNode fields =
        JsonTrees.object()
            .put("prompt", Integer.parseInt(call.text("ID")))
            .put("answer", Objects.requireNonNullElse(call.optional("ANSWER"), "ready"));
    call.done(call.server().post("/run/answer", fields), "Answered.");
  }

  private static void end(Invocation call) throws InterruptedException {
    JsonNode before = call.server().get("/run");
    JsonNode outcome = call.server().post("/run/stop");
    if (before.path("every_night").asBoolean() && RunWatcher.hasEnded(before) && !call.isJson()) {
      call.done(outcome, "Stopped.");
      return;
    }
    show(call, Waiting.until(call, "/run", RunWatcher::hasEnded));
  }

  private static void show(Invocation call, JsonNode run) throws InterruptedException {
    String text = text(call, run);
    call.print(run, same -> text);
  }

  /** A run that has ended has no times to show. */
  private static String text(Invocation call, JsonNode run) throws InterruptedException {
    return PromptText.runWithReports(
        run, run.path("schedule").isEmpty() ? ClockText.UTC : ClockText.of(call));
  }
}

package org.aptscope.api.control;

import static org.aptscope.api.json.JsonType.FLAG;
import static org.aptscope.api.json.JsonType.INTEGER;
import static org.aptscope.api.json.JsonType.NUMBER;
import static org.aptscope.api.json.JsonType.SECONDS;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.choice;
import static org.aptscope.api.json.JsonType.object;

import java.time.Duration;
import java.util.List;
import org.aptscope.api.events.EventHistory;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.RequestFields;
import org.aptscope.api.http.RequestTimes;
import org.aptscope.api.json.JsonType;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.text.Durations;
import org.aptscope.core.Observatory;
import org.aptscope.core.plan.TimeReader;
import org.aptscope.core.run.Prompt;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.run.task.Task;
import org.aptscope.core.settings.Scope;
import org.jspecify.annotations.Nullable;

/** The routes of runs, and of the tasks that find and count a star. */
public final class RunRoutes {
  private static final JsonType<Void> ENTRY =
      object(
          "QueueEntry",
          keys -> {
            keys.describe("programme", TEXT);
            keys.describe("from", TEXT, "Not before this; written like until.");
            keys.describe(
                "until",
                TEXT.examples("03:30"),
                "A time of day means the next such. Write it like " + RequestTimes.FORMS);
            keys.describe("rounds", INTEGER, "At most so many.");
          });
  private static final JsonType<Void> STAR =
      object(keys -> keys.describe("v_mag", NUMBER, "The star's, if it is known."));
  private static final int LONGEST_QUEUE = 100;

  private final Observatory observatory;
  private final EventHistory history;

  public RunRoutes(Observatory observatory, EventHistory history) {
    this.observatory = observatory;
    this.history = history;
  }

  public void addTo(ApiRoutes routes) {
    routes.get("/run", "The run.").reads(StatusViews.RUN, r -> observatory.snapshot().run());
    routes
        .get(
            "/run/history",
            "The latest night's points since the server started, and the latest search.")
        .replyIs("What the stream has carried.")
        .reads(EventHistory.RUN, r -> history);
    routes
        .post(
            "/run/start",
            "Observes one programme, or a queue of them in turn, waiting for dusk if need be.")
        .takes(ENTRY)
        .takes("queue", ENTRY.list().with("maxItems", LONGEST_QUEUE))
        .takes("for", TEXT.examples("2h30m"), "At most so long, from when it can begin.")
        .takes(RequestTimes.LOCAL, FLAG, RequestTimes.MEANING)
        .takes("observer", TEXT)
        .takes("strategy", choice(Strategy.values()).named("Strategy"))
        .takes("filter", TEXT, "In place of the programme's filters.")
        .takes(
            "by_eye",
            FLAG,
            "The mount slews to each star and the observer centres it. A manual mount implies it.")
        .submits(observatory, this::start);
    routes
        .post("/run/auto", "Observes the coming night's plan of eclipses, and leaves a report.")
        .takes("observer", TEXT)
        .takes("every_night", FLAG, "Do so again each night, across restarts, until /run/stop.")
        .submits(
            observatory,
            f ->
                new RunCommand.Auto(
                    f.optionalText("observer").orElse(null), f.isSet("every_night")));
    routes
        .post(
            "/run/answer",
            "Answers the run's prompt. It is refused if that prompt is no longer open.")
        .needs("prompt", INTEGER, "Its id.")
        .needs("answer", PromptViews.ANSWER)
        .submits(
            observatory,
            f ->
                new RunCommand.Reply(
                    f.integer("prompt", 0, Integer.MAX_VALUE),
                    f.choice("answer", Prompt.Answer.class)));
    routes
        .post("/run/pause", "Holds the run, with the mount tracking and free to be moved.")
        .submits(observatory, f -> new RunCommand.Pause());
    routes
        .post("/run/resume", "Goes on with a paused run, or one that a crash cut short.")
        .submits(observatory, f -> new RunCommand.Resume());
    routes
        .post(
            "/run/stop",
            "Ends the run, switches the voltage off and parks. No further night is begun.")
        .submits(observatory, f -> new RunCommand.End());
    routes
        .post(
            "/search",
            "Searches round the present position for a star. The reply comes when it has ended.")
        .takes(STAR)
        .submits(observatory, f -> new Task.Search(magnitude(f)));
    routes
        .post(
            "/centre",
            "Centres the star in or near the pinhole. The reply comes when it has ended.")
        .takes(STAR)
        .submits(observatory, f -> new Task.Centre(magnitude(f)));
    routes
        .post("/count", "Counts where the telescope points. The reply comes when it has ended.")
        .takes("integration_s", SECONDS, "By default that of scope.csv.")
        .takes("integrations", INTEGER.byDefault(1))
        .submits(observatory, this::count);
  }

  private RunCommand start(RequestFields fields) {
    if (fields.has("queue") && ENTRY.keyNames().stream().anyMatch(fields::has)) {
      throw fields.error("give one programme or a queue, not both");
    }
    List<RequestFields> queue =
        fields.has("queue") ? fields.objects("queue", ENTRY.keyNames()) : List.of(fields);
    if (queue.isEmpty() || queue.size() > LONGEST_QUEUE) {
      throw fields.error("a queue has 1 to " + LONGEST_QUEUE + " programmes");
    }
    TimeReader times = RequestTimes.reader(fields, observatory.context());
    return new RunCommand.Start(
        queue.stream().map(entry -> entry(entry, times)).toList(),
        fields.optionalText("observer").orElse(null),
        fields.optionalChoice("strategy", Strategy.class).orElse(null),
        fields.optionalText("filter").orElse(null),
        fields.isSet("by_eye"),
        fields.has("for") ? fields.typed("for", RunRoutes::length) : null);
  }

  private static RunCommand.Entry entry(RequestFields fields, TimeReader times) {
    String from = fields.has("from") ? fields.text("from") : null;
    return new RunCommand.Entry(
        fields.text("programme"),
        from == null ? null : fields.typed("from", times::start),
        fields.has("until") ? fields.typed("until", text -> times.end(text, from)) : null,
        fields.optionalInteger("rounds", 1, 100_000).orElse(null));
  }

  /** Elsewhere a plain number is days, which is not what "for 2" means. */
  private static Duration length(String text) {
    Duration length = Durations.parse(text);
    if (text.strip().matches("\\+?[\\d.,]+") || length.isNegative() || length.isZero()) {
      throw new BadInput("a run's length is more than nothing and has a unit, such as 2h or 90m");
    }
    return length;
  }

  private Task count(RequestFields fields) {
    Scope scope = observatory.context().scope();
    return new Task.Measure(
        fields.optionalSeconds("integration_s", 0.001, 3600).orElse(scope.integration()),
        fields.optionalInteger("integrations", 1, 1000).orElse(1));
  }

  private static @Nullable Double magnitude(RequestFields fields) {
    return fields.optionalNumber("v_mag", -30, 30).orElse(null);
  }
}

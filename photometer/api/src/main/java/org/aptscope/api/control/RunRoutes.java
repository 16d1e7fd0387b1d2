package org.aptscope.api.control;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.aptscope.api.events.EventHistory;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.RequestFields;
import org.aptscope.astro.text.Dates;
import org.aptscope.core.Observatory;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.run.task.Task;
import org.aptscope.core.settings.Scope;
import org.jspecify.annotations.Nullable;

/** The routes of runs, and of the tasks that find and count a star. */
public final class RunRoutes {
  private static final List<String> ENTRY = List.of("programme", "from", "until", "rounds");
  private static final int LONGEST_QUEUE = 100;

  private final Observatory observatory;
  private final EventHistory history;

  public RunRoutes(Observatory observatory, EventHistory history) {
    this.observatory = observatory;
    this.history = history;
  }

  public void addTo(ApiRoutes routes) {
    routes.get("/run").reads(f -> StatusViews.run(observatory.snapshot().run()));
    routes.get("/run/history").reads(f -> history.history());
    routes
        .post("/run/start")
        .takes(ENTRY)
        .takes("queue", "observer", "strategy", "filter")
        .submits(observatory, this::start);
    routes
        .post("/run/auto")
        .takes("observer")
        .submits(observatory, f -> new RunCommand.Auto(f.optionalText("observer").orElse(null)));
    routes.post("/run/pause").submits(observatory, f -> new RunCommand.Pause());
    routes.post("/run/resume").submits(observatory, f -> new RunCommand.Resume());
    routes.post("/run/stop").submits(observatory, f -> new RunCommand.End());
    routes.post("/search").takes("v_mag").submits(observatory, f -> new Task.Search(magnitude(f)));
    routes.post("/centre").takes("v_mag").submits(observatory, f -> new Task.Centre(magnitude(f)));
    routes.post("/count").takes("integration_s", "integrations").submits(observatory, this::count);
  }

  private RunCommand start(RequestFields fields) {
    if (fields.has("queue") && ENTRY.stream().anyMatch(fields::has)) {
      throw fields.error("give one programme or a queue, not both");
    }
    List<RequestFields> queue =
        fields.has("queue") ? fields.objects("queue", ENTRY) : List.of(fields);
    if (queue.isEmpty() || queue.size() > LONGEST_QUEUE) {
      throw fields.error("a queue has 1 to " + LONGEST_QUEUE + " programmes");
    }
    return new RunCommand.Start(
        queue.stream().map(this::entry).toList(),
        fields.optionalText("observer").orElse(null),
        fields.optionalChoice("strategy", Strategy.class).orElse(null),
        fields.optionalText("filter").orElse(null));
  }

  private RunCommand.Entry entry(RequestFields fields) {
    return new RunCommand.Entry(
        fields.text("programme"),
        time(fields, "from"),
        time(fields, "until"),
        fields.optionalInteger("rounds", 1, 100_000).orElse(null));
  }

  private @Nullable Instant time(RequestFields fields, String name) {
    return fields.has(name) ? fields.typed(name, this::time) : null;
  }

  /** A bare time of day is the next such time, as at bedtime nobody thinks of the date. */
  private Instant time(String text) {
    Instant now = observatory.context().clock().now();
    if (!text.matches("\\d\\d?:\\d\\d(:\\d\\d)?(Z|[-+]\\d\\d:?\\d\\d)?")) {
      return Dates.parse(text, now);
    }
    String today = now.toString().substring(0, "2000-01-01T".length());
    Instant time = Dates.parse(today + (text.charAt(1) == ':' ? "0" : "") + text);
    long day = Duration.ofDays(1).toMillis();
    return now.plusMillis(Math.floorMod(Duration.between(now, time).toMillis(), day));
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

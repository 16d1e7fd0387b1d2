package org.aptscope.api.control;

import static org.aptscope.api.json.JsonType.INTEGER;
import static org.aptscope.api.json.JsonType.SECONDS;
import static org.aptscope.api.json.JsonType.TEXT;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.aptscope.api.events.EventHistory;
import org.aptscope.api.http.ApiReply;
import org.aptscope.api.http.ApiRequest;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.ApiWorkers;
import org.aptscope.api.http.RequestFields;
import org.aptscope.api.json.JsonType;
import org.aptscope.core.Command;
import org.aptscope.core.Observatory;
import org.aptscope.core.Outcome;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.pmt.PmtState;
import org.aptscope.core.pmt.VoltageFile;
import org.aptscope.core.run.task.DarkCounts;
import org.aptscope.core.run.task.Task;
import org.aptscope.core.wheel.WheelCommand;
import org.aptscope.core.wheel.WheelState;

/** The routes of the photomultiplier and the filter wheel in front of it. */
public final class PmtRoutes {
  private static final int MOST_VOLTS = 100_000;
  private static final int PLATEAU_SPAN_VOLTS = 400;
  private static final int PLATEAU_STEP_VOLTS = 25;
  private static final Duration PLATEAU_DWELL = Duration.ofSeconds(5);

  private static final JsonType<DarkCounts.DarkCount> DARK_COUNT =
      JsonType.object(
          "DarkCount",
          keys -> {
            keys.add("time", JsonType.TIME, DarkCounts.DarkCount::time);
            keys.nullable("volts", INTEGER, DarkCounts.DarkCount::volts, "The set-point.");
            keys.add("duration_s", JsonType.NUMBER, DarkCounts.DarkCount::seconds);
            keys.add("counts_per_s", JsonType.NUMBER, DarkCounts.DarkCount::rate);
            keys.add("error_counts_per_s", JsonType.NUMBER, DarkCounts.DarkCount::error);
            keys.add(
                "dark_filter",
                JsonType.FLAG,
                DarkCounts.DarkCount::throughDarkFilter,
                "If false, it was dark only if the telescope was covered.");
          });

  private final Observatory observatory;
  private final EventHistory history;
  private final Executor files;
  private final Executor loop;

  public PmtRoutes(Observatory observatory, EventHistory history, Executor files, Executor loop) {
    this.observatory = observatory;
    this.history = history;
    this.files = files;
    this.loop = loop;
  }

  public void addTo(ApiRoutes routes) {
    routes.get("/tube", "The photomultiplier.").reads(StatusViews.PMT, r -> observatory.snapshot());
    routes
        .post("/tube/on", "Begins the ramp to the set-point.")
        .submits(observatory, f -> new PmtCommand.Power(true));
    routes
        .post("/tube/off", "Switches off at once, and pauses a run. Needs no token.")
        .forAnyone()
        .submits(observatory, f -> new PmtCommand.Power(false));
    routes
        .post("/tube/reset", "Clears a trip; the voltage stays off.")
        .submits(observatory, f -> new PmtCommand.ResetTrip());
    routes
        .put(
            "/tube/volts",
            "Changes the set-point until the next restart. It never switches on; 0 switches off.")
        .needs("volts", INTEGER)
        .submits(observatory, f -> new PmtCommand.SetVolts(f.integer("volts", 0, MOST_VOLTS)));
    routes
        .post("/tube/dark", "Counts with no light on the PMT. The reply comes when it has ended.")
        .takes("duration_s", SECONDS)
        .submits(observatory, this::dark);
    routes
        .get("/tube/dark", "The dark counts that have been made, oldest first.")
        .works(
            files,
            JsonType.listIn("counts", DARK_COUNT),
            r -> new DarkCounts(observatory.context()).all());
    routes
        .get("/tube/plateau", "The latest plateau scan, or as much of it as has been made.")
        .reads(EventHistory.PLATEAU, r -> history);
    routes
        .post(
            "/tube/plateau",
            "Counts the star in the pinhole at rising voltages. The reply, at the end, proposes one.")
        .takes("from_volts", INTEGER, "By default " + PLATEAU_SPAN_VOLTS + " below to_volts.")
        .takes("to_volts", INTEGER, "By default the ceiling.")
        .takes("step_volts", INTEGER.byDefault(PLATEAU_STEP_VOLTS))
        .takes("dwell_s", SECONDS.byDefault(PLATEAU_DWELL.toSeconds()))
        .answers(this::plateau);
    routes
        .get("/tube/settings.psf", "The set-point and the switch, as a .psf file.")
        .givesFile("text/plain")
        .answers(r -> CompletableFuture.completedFuture(save()));
    routes
        .put(
            "/tube/settings.psf",
            "Takes the set-point from a .psf file. A file may switch the voltage off, but never on.")
        .takesFile()
        .answers(this::load);

    routes
        .get("/filter", "The filter wheel.")
        .reads(StatusViews.FILTER, r -> observatory.snapshot().requireWheel());
    routes
        .put("/filter", "Begins turning to a filter, given by its name or its slot.")
        .takes("name", TEXT)
        .takes("slot", INTEGER.with("minimum", 1))
        .submits(observatory, this::select);
    routes
        .post("/filter/confirm", "The observer has turned a wheel without a motor.")
        .submits(observatory, f -> new WheelCommand.Confirm());
  }

  private Command dark(RequestFields fields) {
    return new Task.Dark(
        fields
            .optionalSeconds("duration_s", 0.001, 3600)
            .orElse(observatory.context().scope().integration()));
  }

  private CompletableFuture<ApiReply> plateau(ApiRequest request) {
    RequestFields fields = request.fields();
    int to = fields.optionalInteger("to_volts", 1, MOST_VOLTS).orElse(pmt().ceiling());
    Task scan =
        new Task.Plateau(
            fields
                .optionalInteger("from_volts", 1, MOST_VOLTS)
                .orElse(Math.max(1, to - PLATEAU_SPAN_VOLTS)),
            to,
            fields.optionalInteger("step_volts", 1, MOST_VOLTS).orElse(PLATEAU_STEP_VOLTS),
            fields.optionalSeconds("dwell_s", 0.001, 3600).orElse(PLATEAU_DWELL));
    return observatory
        .submit(request.caller(), scan)
        .thenApplyAsync(
            outcome -> {
              history.plateauEnded(outcome);
              return ApiReply.of(outcome);
            },
            loop);
  }

  private ApiReply save() {
    return ApiReply.smallFile("tube.psf", ApiReply.TEXT, VoltageFile.of(pmt()).text());
  }

  /** A file may switch the voltage off, but only the observer switches it on. */
  private CompletableFuture<ApiReply> load(ApiRequest request) {
    return ApiWorkers.call(files, () -> VoltageFile.read(request.fileName(), request.upload()))
        .thenCompose(
            file ->
                observatory
                    .submit(request.caller(), new PmtCommand.SetVolts(file.volts()))
                    .thenCompose(
                        set ->
                            set instanceof Outcome.Done && !file.on() && pmt().on()
                                ? observatory.submit(request.caller(), new PmtCommand.Power(false))
                                : CompletableFuture.completedFuture(set)))
        .thenApply(
            outcome ->
                outcome instanceof Outcome.Done
                    ? ApiReply.done(
                        "The set-point is "
                            + pmt().setPoint()
                            + " V, and the voltage is "
                            + (pmt().on() ? "on" : "off"))
                    : ApiReply.of(outcome));
  }

  private Command select(RequestFields fields) {
    WheelState wheel = observatory.snapshot().requireWheel();
    if (fields.has("name") == fields.has("slot")) {
      throw fields.error("give the filter's name or its slot");
    }
    return new WheelCommand.Select(
        fields.has("slot")
            ? fields.integer("slot", 1, wheel.names().size())
            : wheel.slotOf(fields.text("name")));
  }

  private PmtState pmt() {
    return observatory.snapshot().requirePmt();
  }
}

package org.aptscope.api.control;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.aptscope.api.events.EventHistory;
import org.aptscope.api.http.ApiReply;
import org.aptscope.api.http.ApiRequest;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.ApiWorkers;
import org.aptscope.api.http.RequestFields;
import org.aptscope.core.Command;
import org.aptscope.core.Observatory;
import org.aptscope.core.Outcome;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.pmt.PmtState;
import org.aptscope.core.pmt.VoltageFile;
import org.aptscope.core.run.task.Task;
import org.aptscope.core.wheel.WheelCommand;
import org.aptscope.core.wheel.WheelState;

/** The routes of the photomultiplier and the filter wheel in front of it. */
public final class PmtRoutes {
  private static final int MOST_VOLTS = 100_000;
  private static final int PLATEAU_SPAN_VOLTS = 400;
  private static final int PLATEAU_STEP_VOLTS = 25;
  private static final Duration PLATEAU_DWELL = Duration.ofSeconds(5);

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
    routes.get("/tube").reads(f -> StatusViews.tube(pmt()));
    routes.post("/tube/on").submits(observatory, f -> new PmtCommand.Power(true));
    routes.post("/tube/off").forAnyone().submits(observatory, f -> new PmtCommand.Power(false));
    routes.post("/tube/reset").submits(observatory, f -> new PmtCommand.ResetTrip());
    routes
        .put("/tube/volts")
        .takes("volts")
        .submits(observatory, f -> new PmtCommand.SetVolts(f.integer("volts", 0, MOST_VOLTS)));
    routes.post("/tube/dark").takes("duration_s").submits(observatory, this::dark);
    routes.get("/tube/plateau").reads(f -> history.plateau());
    routes
        .post("/tube/plateau")
        .takes("from_volts", "to_volts", "step_volts", "dwell_s")
        .answers(this::plateau);
    routes.get("/tube/settings.psf").answers(r -> CompletableFuture.completedFuture(save()));
    routes.put("/tube/settings.psf").takes("file_name").takesFile().answers(this::load);

    routes.get("/filter").reads(f -> StatusViews.filter(observatory.snapshot().wheel()));
    routes.put("/filter").takes("name", "slot").submits(observatory, this::select);
    routes.post("/filter/confirm").submits(observatory, f -> new WheelCommand.Confirm());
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
    WheelState wheel = observatory.snapshot().wheel();
    if (fields.has("name") == fields.has("slot")) {
      throw fields.error("give the filter's name or its slot");
    }
    return new WheelCommand.Select(
        fields.has("slot")
            ? fields.integer("slot", 1, wheel.names().size())
            : wheel.slotOf(fields.text("name")));
  }

  private PmtState pmt() {
    return observatory.snapshot().pmt();
  }
}

package org.aptscope.api;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.aptscope.core.Command;
import org.aptscope.core.Observatory;
import org.aptscope.core.Outcome;
import org.aptscope.core.run.Task;
import org.aptscope.core.tube.TubeCommand;
import org.aptscope.core.tube.TubeState;
import org.aptscope.core.tube.VoltageFile;
import org.aptscope.core.wheel.WheelCommand;
import org.aptscope.core.wheel.WheelState;

/** The routes of the photomultiplier and the filter wheel in front of it. */
final class TubeRoutes {
  private static final int MOST_VOLTS = 100_000;
  private static final int PLATEAU_SPAN_VOLTS = 400;
  private static final int PLATEAU_STEP_VOLTS = 25;
  private static final Duration PLATEAU_DWELL = Duration.ofSeconds(5);

  private final Observatory observatory;
  private final Journal journal;
  private final Executor files;
  private final Executor loop;

  TubeRoutes(Observatory observatory, Journal journal, Executor files, Executor loop) {
    this.observatory = observatory;
    this.journal = journal;
    this.files = files;
    this.loop = loop;
  }

  void addTo(Routes routes) {
    routes.get("/tube").reads(f -> Views.tube(tube()));
    routes.post("/tube/on").submits(observatory, f -> new TubeCommand.Power(true));
    routes.post("/tube/off").forAnyone().submits(observatory, f -> new TubeCommand.Power(false));
    routes.post("/tube/reset").submits(observatory, f -> new TubeCommand.ResetTrip());
    routes
        .put("/tube/volts")
        .takes("volts")
        .submits(observatory, f -> new TubeCommand.SetVolts(f.integer("volts", 0, MOST_VOLTS)));
    routes.post("/tube/dark").takes("duration_s").submits(observatory, this::dark);
    routes.get("/tube/plateau").reads(f -> journal.plateau());
    routes
        .post("/tube/plateau")
        .takes("from_volts", "to_volts", "step_volts", "dwell_s")
        .answers(this::plateau);
    routes.get("/tube/settings.psf").answers(r -> CompletableFuture.completedFuture(save()));
    routes.put("/tube/settings.psf").takes("file_name").takesFile().answers(this::load);

    routes.get("/filter").reads(f -> Views.filter(observatory.snapshot().wheel()));
    routes.put("/filter").takes("name", "slot").submits(observatory, this::select);
    routes.post("/filter/confirm").submits(observatory, f -> new WheelCommand.Confirm());
  }

  private Command dark(Fields fields) {
    return new Task.Dark(
        fields
            .optionalSeconds("duration_s", 0.001, 3600)
            .orElse(observatory.context().scope().integration()));
  }

  private CompletableFuture<Reply> plateau(Request request) {
    Fields fields = request.fields();
    int to = fields.optionalInteger("to_volts", 1, MOST_VOLTS).orElse(tube().ceiling());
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
              journal.plateauEnded(outcome);
              return Reply.of(outcome);
            },
            loop);
  }

  private Reply save() {
    return Reply.smallFile("tube.psf", Reply.TEXT, VoltageFile.of(tube()).text());
  }

  /** A file may switch the voltage off, but only the observer switches it on. */
  private CompletableFuture<Reply> load(Request request) {
    return Workers.call(files, () -> VoltageFile.read(request.fileName(), request.upload()))
        .thenCompose(
            file ->
                observatory
                    .submit(request.caller(), new TubeCommand.SetVolts(file.volts()))
                    .thenCompose(
                        set ->
                            set instanceof Outcome.Done && !file.on() && tube().on()
                                ? observatory.submit(request.caller(), new TubeCommand.Power(false))
                                : CompletableFuture.completedFuture(set)))
        .thenApply(
            outcome ->
                outcome instanceof Outcome.Done
                    ? Reply.done(
                        "The set-point is "
                            + tube().setPoint()
                            + " V, and the voltage is "
                            + (tube().on() ? "on" : "off"))
                    : Reply.of(outcome));
  }

  private Command select(Fields fields) {
    WheelState wheel = observatory.snapshot().wheel();
    if (fields.has("name") == fields.has("slot")) {
      throw fields.error("give the filter's name or its slot");
    }
    return new WheelCommand.Select(
        fields.has("slot")
            ? fields.integer("slot", 1, wheel.names().size())
            : wheel.slotOf(fields.text("name")));
  }

  private TubeState tube() {
    return observatory.snapshot().tube();
  }
}

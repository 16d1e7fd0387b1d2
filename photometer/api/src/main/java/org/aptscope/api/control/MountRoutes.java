package org.aptscope.api.control;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import org.aptscope.api.http.ApiException;
import org.aptscope.api.http.ApiLimits;
import org.aptscope.api.http.ApiReply;
import org.aptscope.api.http.ApiRequest;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.ApiWorkers;
import org.aptscope.api.http.JsonObject;
import org.aptscope.api.http.RequestFields;
import org.aptscope.astro.Angle;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Observatory;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.SlewPlan;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.settings.Scope;

/** The routes under {@code /mount}. */
public final class MountRoutes {
  /** The three speeds of {@code scope.csv}. */
  enum Speed {
    SLOW,
    MEDIUM,
    FAST
  }

  private static final double MOST_ARCSECONDS = 360 * 3600;
  private static final Duration USUAL_LEASE = Duration.ofSeconds(1);

  private final Observatory observatory;
  private final TargetParser targets;
  private final Executor files;
  private final Executor loop;
  private long stops;

  public MountRoutes(Observatory observatory, TargetParser targets, Executor files, Executor loop) {
    this.observatory = observatory;
    this.targets = targets;
    this.files = files;
    this.loop = loop;
  }

  public void addTo(ApiRoutes routes) {
    routes.get("/mount").reads(f -> StatusViews.mount(state(), observatory.context().skyNow()));
    routes.get("/mount/drive").reads(f -> StatusViews.drive(state()));
    routes.get("/mount/preview").takes(TargetParser.FIELDS).answers(this::preview);
    routes
        .post("/mount/goto")
        .takes(TargetParser.FIELDS)
        .answers(request -> aim(request, (target, f) -> new MountCommand.Goto(target)));
    routes
        .post("/mount/sync")
        .takes(TargetParser.FIELDS)
        .takes("force")
        .answers(
            request ->
                aim(request, (target, f) -> new MountCommand.Sync(target, f.isSet("force"))));
    routes.post("/mount/stop").forAnyone().submits(observatory, f -> stop());
    routes.post("/mount/park").submits(observatory, f -> new MountCommand.Park());
    routes.post("/mount/unpark").submits(observatory, f -> new MountCommand.Unpark());
    routes.post("/mount/set-park").submits(observatory, f -> new MountCommand.SetPark());
    routes.post("/mount/home").submits(observatory, f -> new MountCommand.GoHome());
    routes.post("/mount/set-home").submits(observatory, f -> new MountCommand.SetHome());
    routes
        .post("/mount/flip")
        .takes("pier_side")
        .submits(observatory, f -> new MountCommand.Flip(side(f)));
    addTracking(routes);
    addSmallMoves(routes);
    addCorrections(routes);
  }

  private void addTracking(ApiRoutes routes) {
    routes
        .put("/mount/tracking")
        .takes("on")
        .submits(observatory, f -> new MountCommand.Track(f.flag("on")));
    routes
        .put("/mount/tracking-mode")
        .takes("mode")
        .submits(
            observatory,
            f -> new MountCommand.SetTrackingMode(f.choice("mode", TrackingMode.class)));
    routes
        .put("/mount/rate-offset")
        .takes("axis", "arcsec_per_s")
        .submits(
            observatory, f -> new MountCommand.SetRateOffset(axis(f), rate(f, -MOST_ARCSECONDS)));
  }

  private void addSmallMoves(ApiRoutes routes) {
    routes
        .post("/mount/jog")
        .takes("direction", "speed", "arcsec_per_s", "lease_s")
        .submits(observatory, f -> new MountCommand.Jog(direction(f), jogRate(f), lease(f)));
    routes
        .post("/mount/jog/keep")
        .takes("lease_s")
        .submits(observatory, f -> new MountCommand.KeepJogging(lease(f)));
    routes
        .post("/mount/jog/end")
        .takes("direction")
        .submits(observatory, f -> new MountCommand.EndJog(direction(f).axis()));
    routes
        .post("/mount/guide")
        .takes("direction", "duration_ms", "rate_sidereal")
        .submits(
            observatory,
            f ->
                new MountCommand.Guide(
                    direction(f),
                    Duration.ofMillis(f.integer("duration_ms", 0, 600_000)),
                    f.optionalNumber("rate_sidereal", 0, 100).orElse(null)));
    routes
        .put("/mount/guide-rate")
        .takes("axis", "rate_sidereal")
        .submits(
            observatory,
            f -> new MountCommand.SetGuideRate(axis(f), f.number("rate_sidereal", 0, 100)));
  }

  private void addCorrections(ApiRoutes routes) {
    routes
        .put("/mount/backlash")
        .takes("direction", "steps")
        .submits(
            observatory,
            f -> new MountCommand.SetBacklash(direction(f), f.integer("steps", 0, 1_000_000)));
    routes
        .get("/mount/periodic-error")
        .reads(f -> StatusViews.periodicError(state().periodicError()));
    routes
        .put("/mount/periodic-error")
        .takes("first_bin", "corrections_arcsec")
        .submits(
            observatory,
            f ->
                new MountCommand.LoadPeriodicError(
                    f.optionalInteger("first_bin", 0, 100_000).orElse(0),
                    f.numbers("corrections_arcsec", -3600, 3600)));
    routes
        .get("/mount/periodic-error.csv")
        .answers(r -> CompletableFuture.completedFuture(PecFile.write(state().periodicError())));
    routes
        .put("/mount/periodic-error.csv")
        .takes("file_name")
        .takesFile()
        .answers(this::loadCorrection);
    routes
        .put("/mount/periodic-error/mode")
        .takes("mode")
        .submits(
            observatory,
            f -> new MountCommand.SetPeriodicErrorMode(f.choice("mode", PeriodicError.Mode.class)));
    routes.get("/mount/model").reads(f -> JsonObject.of("summary", state().alignment()));
    routes.delete("/mount/model").submits(observatory, f -> new MountCommand.ClearModel());
  }

  private CompletableFuture<ApiReply> loadCorrection(ApiRequest request) {
    int bins = state().periodicError().arcseconds().size();
    return ApiWorkers.call(files, () -> PecFile.read(request, bins))
        .thenCompose(
            table ->
                observatory.submit(request.caller(), new MountCommand.LoadPeriodicError(0, table)))
        .thenApply(ApiReply::of);
  }

  private MountCommand stop() {
    stops++;
    return new MountCommand.Stop();
  }

  private CompletableFuture<ApiReply> aim(
      ApiRequest request, BiFunction<MountTarget, RequestFields, MountCommand> command) {
    long stopsBefore = stops;
    return target(request)
        .thenComposeAsync(
            target -> {
              // A stop does not queue behind a name being looked up, so it must cancel the goto.
              if (stops != stopsBefore) {
                throw ApiException.refused(Refusal.FAILED, "stopped before it began");
              }
              return observatory.submit(request.caller(), command.apply(target, request.fields()));
            },
            loop)
        .thenApply(ApiReply::of);
  }

  private CompletableFuture<ApiReply> preview(ApiRequest request) {
    return target(request)
        .thenCompose(
            target -> observatory.plan(target).thenApplyAsync(plan -> show(target, plan), loop));
  }

  private CompletableFuture<MountTarget> target(ApiRequest request) {
    return ApiWorkers.call(files, () -> targets.read(request.fields()));
  }

  private ApiReply show(MountTarget target, SlewPlan plan) {
    SkyView sky = observatory.context().skyNow();
    Outcome.Denied refusal = plan.refusal();
    return ApiReply.json(
        JsonObject.of(sky.icrs(target.observed(sky)))
            .with(StatusViews.horizon(sky.site().horizon(target.observed(sky))))
            .put("duration_s", plan.duration())
            .put("lowest_altitude_deg", plan.lowestAltitude().degrees())
            .put("pier_side", plan.pierSide())
            .put(
                "refusal",
                refusal,
                why -> JsonObject.of("error", why.reason()).put("message", why.message())));
  }

  private Angle jogRate(RequestFields fields) {
    if (fields.has("arcsec_per_s")) {
      if (fields.has("speed")) {
        throw fields.error("give speed or arcsec_per_s, not both");
      }
      return rate(fields, 0);
    }
    Scope scope = observatory.context().scope();
    double steps =
        switch (fields.optionalChoice("speed", Speed.class).orElse(Speed.MEDIUM)) {
          case SLOW -> scope.slowStepsPerSecond();
          case MEDIUM -> scope.mediumStepsPerSecond();
          case FAST -> scope.fastStepsPerSecond();
        };
    Angle rate =
        (direction(fields).axis() == Axis.PRIMARY ? scope.raStep() : scope.decStep()).times(steps);
    return Collections.min(List.of(rate, state().capabilities().topRate()));
  }

  private MountState state() {
    return observatory.snapshot().mount();
  }

  private static PierSide side(RequestFields fields) {
    if (!List.of("east", "west").contains(fields.text("pier_side"))) {
      throw fields.error("pier_side must be east or west");
    }
    return fields.choice("pier_side", PierSide.class);
  }

  private static Angle rate(RequestFields fields, double least) {
    return Angle.ofArcseconds(fields.number("arcsec_per_s", least, MOST_ARCSECONDS));
  }

  private static Duration lease(RequestFields fields) {
    return fields
        .optionalSeconds("lease_s", 0.01, (double) ApiLimits.LONGEST_LEASE.toSeconds())
        .orElse(USUAL_LEASE);
  }

  private static Direction direction(RequestFields fields) {
    return fields.choice("direction", Direction.class);
  }

  private static Axis axis(RequestFields fields) {
    return fields.choice("axis", Axis.class);
  }
}

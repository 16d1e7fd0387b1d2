package org.aptscope.api.control;

import static org.aptscope.api.json.JsonType.FLAG;
import static org.aptscope.api.json.JsonType.INTEGER;
import static org.aptscope.api.json.JsonType.NUMBER;
import static org.aptscope.api.json.JsonType.SECONDS;
import static org.aptscope.api.json.JsonType.choice;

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
import org.aptscope.api.http.RequestFields;
import org.aptscope.api.json.JsonType;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Observatory;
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
import org.jspecify.annotations.Nullable;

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
  private static final double SHORTEST_LEASE_SECONDS = 0.01;
  private static final JsonType<Duration> LEASE =
      SECONDS
          .with("minimum", SHORTEST_LEASE_SECONDS)
          .with("maximum", ApiLimits.LONGEST_LEASE.toSeconds())
          .byDefault(USUAL_LEASE.toSeconds())
          .described("Seconds on the observatory's clock.")
          .named("Lease");
  private static final JsonType<Axis> AXIS =
      choice(Axis.values())
          .described("Right ascension or azimuth; declination or altitude.")
          .named("Axis");
  private static final JsonType<Direction> DIRECTION =
      choice(Direction.values()).named("Direction");
  private static final JsonType<PierSide> SIDE =
      choice(new PierSide[] {PierSide.EAST, PierSide.WEST});
  private static final String SIDE_OF_GOTO =
      "Where a German mount is to end; by default, the side that suits the target.";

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
    routes
        .get("/mount", "Where the mount points and what it is doing.")
        .reads(
            MountViews.MOUNT,
            r -> new MountViews.MountInSky(state(), observatory.context().skyNow()));
    routes
        .get(
            "/mount/drive",
            "What the mount can do, its rates and backlash, and the chain from step counts to the sky.")
        .reads(MountViews.DRIVE, r -> state());
    routes
        .get(
            "/mount/preview",
            "What a goto would involve, without moving. The parameters are those of a goto.")
        .takes(TargetParser.TARGET)
        .takes("pier_side", SIDE, SIDE_OF_GOTO)
        .replyIs("The target's place now, and the slew to it.")
        .answers(MountViews.PREVIEW, this::preview);
    routes
        .post(
            "/mount/goto",
            "Begins a slew. It has ended when motion is none, and failed if interrupted is set.")
        .takes(TargetParser.TARGET)
        .takes("pier_side", SIDE, SIDE_OF_GOTO)
        .answers(
            request -> aim(request, (target, f) -> new MountCommand.Goto(target, optionalSide(f))));
    routes
        .post(
            "/mount/sync",
            "The telescope points at the target now. Over 10 degrees it needs force.")
        .takes(TargetParser.TARGET)
        .takes("force", FLAG)
        .answers(
            request ->
                aim(request, (target, f) -> new MountCommand.Sync(target, f.isSet("force"))));
    routes
        .post(
            "/mount/stop",
            "Ends slews, jogs and tasks, pauses a run and leaves tracking as it was. Needs no token.")
        .forAnyone()
        .submits(observatory, f -> stop());
    routes
        .post("/mount/park", "Begins a slew to the park position.")
        .submits(observatory, f -> new MountCommand.Park());
    routes
        .post("/mount/unpark", "Allows motion again.")
        .submits(observatory, f -> new MountCommand.Unpark());
    routes
        .post("/mount/set-park", "Makes the present position the park position.")
        .submits(observatory, f -> new MountCommand.SetPark());
    routes
        .post("/mount/home", "Begins a slew to the home position, after finding any home sensors.")
        .submits(observatory, f -> new MountCommand.GoHome());
    routes
        .post("/mount/set-home", "Makes the present position the home position.")
        .submits(observatory, f -> new MountCommand.SetHome());
    routes
        .post("/mount/flip", "Flips a German mount, keeping its place on the sky.")
        .needs("pier_side", SIDE)
        .submits(observatory, f -> new MountCommand.Flip(side(f)));
    addTracking(routes);
    addSmallMoves(routes);
    addCorrections(routes);
  }

  private void addTracking(ApiRoutes routes) {
    routes
        .put("/mount/tracking", "Switches tracking.")
        .needs("on", FLAG)
        .submits(observatory, f -> new MountCommand.Track(f.flag("on")));
    routes
        .put("/mount/tracking-mode", "Chooses the tracking rate, and clears the rate offsets.")
        .needs("mode", MountViews.TRACKING_MODE)
        .submits(
            observatory,
            f -> new MountCommand.SetTrackingMode(f.choice("mode", TrackingMode.class)));
    routes
        .put(
            "/mount/rate-offset",
            "Sets what is added to tracking; positive raises right ascension or declination.")
        .needs("axis", AXIS)
        .needs("arcsec_per_s", NUMBER)
        .submits(
            observatory, f -> new MountCommand.SetRateOffset(axis(f), rate(f, -MOST_ARCSECONDS)));
  }

  private void addSmallMoves(ApiRoutes routes) {
    routes
        .post(
            "/mount/jog",
            "Moves one axis until the lease runs out. Renew it with keep while the key is held.")
        .needs("direction", DIRECTION)
        .takes("speed", choice(Speed.values()).byDefault(Speed.MEDIUM), "The speeds of scope.csv.")
        .takes("arcsec_per_s", NUMBER, "In place of speed.")
        .takes("lease_s", LEASE)
        .submits(observatory, f -> new MountCommand.Jog(direction(f), jogRate(f), lease(f)));
    routes
        .post(
            "/mount/jog/keep",
            "Renews this caller's jogs that are still running. It never starts one.")
        .takes("lease_s", LEASE)
        .submits(observatory, f -> new MountCommand.KeepJogging(lease(f)));
    routes
        .post("/mount/jog/end", "Ends the jog on that direction's axis.")
        .needs("direction", DIRECTION)
        .submits(observatory, f -> new MountCommand.EndJog(direction(f).axis()));
    routes
        .post("/mount/guide", "Begins a guide pulse.")
        .needs("direction", DIRECTION)
        .needs("duration_ms", INTEGER)
        .takes(
            "rate_sidereal", NUMBER, "A fraction of the sidereal rate; the guide rate by default.")
        .submits(
            observatory,
            f ->
                new MountCommand.Guide(
                    direction(f),
                    Duration.ofMillis(f.integer("duration_ms", 0, 600_000)),
                    f.optionalNumber("rate_sidereal", 0, 100).orElse(null)));
    routes
        .put("/mount/guide-rate", "Sets a guide rate, as a fraction of the sidereal rate.")
        .needs("axis", AXIS)
        .needs("rate_sidereal", NUMBER)
        .submits(
            observatory,
            f -> new MountCommand.SetGuideRate(axis(f), f.number("rate_sidereal", 0, 100)));
  }

  private void addCorrections(ApiRoutes routes) {
    routes
        .put("/mount/backlash", "Sets the steps taken up on turning to a direction.")
        .needs("direction", DIRECTION)
        .needs("steps", INTEGER)
        .submits(
            observatory,
            f -> new MountCommand.SetBacklash(direction(f), f.integer("steps", 0, 1_000_000)));
    routes
        .get("/mount/periodic-error", "The periodic-error correction.")
        .reads(MountViews.PEC, r -> state().periodicError());
    routes
        .put("/mount/periodic-error", "Writes bins of the table.")
        .takes("first_bin", INTEGER.byDefault(0))
        .needs("corrections_arcsec", MountViews.CORRECTIONS)
        .submits(
            observatory,
            f ->
                new MountCommand.LoadPeriodicError(
                    f.optionalInteger("first_bin", 0, 100_000).orElse(0),
                    f.numbers("corrections_arcsec", -3600, 3600)));
    routes
        .get(
            "/mount/periodic-error.csv",
            "The table as a file, with the columns bin and correction_arcsec.")
        .givesFile("text/csv")
        .answers(r -> CompletableFuture.completedFuture(PecFile.write(state().periodicError())));
    routes
        .put("/mount/periodic-error.csv", "Loads a whole table from such a file.")
        .takesFile()
        .answers(this::loadCorrection);
    routes
        .put(
            "/mount/periodic-error/mode",
            "Records the correction from guide pulses for one turn of the worm, plays it, or stops.")
        .needs("mode", MountViews.PEC_MODE)
        .submits(
            observatory,
            f -> new MountCommand.SetPeriodicErrorMode(f.choice("mode", PeriodicError.Mode.class)));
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

  private CompletableFuture<MountViews.Preview> preview(ApiRequest request) {
    return target(request)
        .thenCompose(
            target ->
                observatory
                    .plan(target, optionalSide(request.fields()))
                    .thenApplyAsync(plan -> previewOf(target, plan), loop));
  }

  private CompletableFuture<MountTarget> target(ApiRequest request) {
    return ApiWorkers.call(files, () -> targets.read(request.fields()));
  }

  private MountViews.Preview previewOf(MountTarget target, SlewPlan plan) {
    SkyView sky = observatory.context().skyNow();
    ObservedPosition place = target.observed(sky);
    return new MountViews.Preview(
        new MountViews.Place(sky.icrs(place), sky.site().horizon(place)), plan);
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
    return observatory.snapshot().requireMount();
  }

  private static @Nullable PierSide optionalSide(RequestFields fields) {
    return fields.has("pier_side") ? side(fields) : null;
  }

  private static PierSide side(RequestFields fields) {
    if (!List.of("east", "west").contains(fields.text("pier_side"))) {
      throw fields.error("pier_side", "give east or west");
    }
    return fields.choice("pier_side", PierSide.class);
  }

  private static Angle rate(RequestFields fields, double least) {
    return Angle.ofArcseconds(fields.number("arcsec_per_s", least, MOST_ARCSECONDS));
  }

  private static Duration lease(RequestFields fields) {
    return fields
        .optionalSeconds(
            "lease_s", SHORTEST_LEASE_SECONDS, (double) ApiLimits.LONGEST_LEASE.toSeconds())
        .orElse(USUAL_LEASE);
  }

  private static Direction direction(RequestFields fields) {
    return fields.choice("direction", Direction.class);
  }

  private static Axis axis(RequestFields fields) {
    return fields.choice("axis", Axis.class);
  }
}

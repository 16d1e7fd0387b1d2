package org.aptscope.api.control;

import static org.aptscope.api.json.JsonType.FLAG;
import static org.aptscope.api.json.JsonType.NUMBER;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.TEXTS;
import static org.aptscope.api.json.JsonType.TIME;
import static org.aptscope.api.json.JsonType.object;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.aptscope.api.http.ApiException;
import org.aptscope.api.http.ApiReply;
import org.aptscope.api.http.ApiRequest;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.ApiWorkers;
import org.aptscope.api.json.JsonType;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.names.Star;
import org.aptscope.core.Event;
import org.aptscope.core.Observatory;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.run.commission.ApplyCommissioning;
import org.aptscope.core.run.commission.CommissionReport;
import org.aptscope.core.run.commission.CommissionStar;
import org.aptscope.core.run.commission.Estimate;
import org.aptscope.core.run.commission.Measurand;
import org.aptscope.core.run.commission.PinholePicture;
import org.aptscope.core.run.commission.SettingChange;
import org.aptscope.core.run.task.Task;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsFile;
import org.jspecify.annotations.Nullable;

/** The routes of commissioning. The latest report is kept until the server ends. */
public final class CommissionRoutes {
  private record Shown(CommissionReport report, Settings inUse) {}

  private static final JsonType<Map.Entry<Measurand, Estimate>> RESULT =
      object(
          keys -> {
            keys.add("key", TEXT, result -> result.getKey().key(), "It ends with the unit.");
            keys.add("label", TEXT, result -> result.getKey().label());
            keys.add(
                "value",
                NUMBER,
                result -> result.getValue().value(),
                "A direction is 1 if it is as the settings say, and -1 if it is reversed.");
            keys.add("error", NUMBER, result -> result.getValue().error(), "One standard error.");
            keys.add("text", TEXT, result -> result.getKey().format(result.getValue()));
          });

  private static final JsonType<Map.Entry<Measurand, String>> SKIPPED =
      object(
          keys -> {
            keys.add("key", TEXT, skipped -> skipped.getKey().key());
            keys.add("label", TEXT, skipped -> skipped.getKey().label());
            keys.add("reason", TEXT, Map.Entry::getValue);
          });

  private static final JsonType<SettingChange<?>> CHANGE =
      object(
          keys -> {
            keys.add("key", TEXT, change -> change.setting().key());
            keys.add("from", TEXT, SettingChange::fromLiteral, "As in TOML.");
            keys.add("to", TEXT, SettingChange::toLiteral);
          });

  private static final JsonType<PinholePicture> PICTURE =
      object(
          keys -> {
            keys.add("cell_arcsec", NUMBER, PinholePicture::cellArcseconds);
            keys.add(
                "rows",
                NUMBER.list().list(),
                PinholePicture::rows,
                "A star's reading as a fraction of that in the middle; north to south, each row"
                    + " east to west.");
            keys.add("lines", TEXTS, PinholePicture::lines, "The same, for a terminal.");
          });

  private static final JsonType<Shown> REPORT =
      object(
          "CommissionReport",
          keys -> {
            keys.add("time", TIME, shown -> shown.report.time());
            keys.add("star", TEXT, shown -> shown.report.star());
            keys.add("results", RESULT.list(), shown -> shown.report.results().entrySet());
            keys.add("skipped", SKIPPED.list(), shown -> shown.report.skipped().entrySet());
            keys.add("notes", TEXTS, shown -> shown.report.notes());
            keys.add("picture", PICTURE, shown -> shown.report.picture());
            keys.add(
                "changes",
                CHANGE.list(),
                shown -> shown.report.changes(),
                "The settings that applying it sets.");
            keys.add(
                "corrects_periodic_error",
                FLAG,
                shown -> shown.report.worm() != null,
                "Whether applying it also starts periodic-error correction.");
            keys.add(
                "in_use",
                FLAG,
                shown -> shown.report.changes().stream().allMatch(one -> one.isIn(shown.inUse)),
                "Whether every one of the changes is in use.");
          });

  private static final JsonType<Optional<Shown>> LATEST =
      object(keys -> keys.nullable("report", REPORT, latest -> latest.orElse(null)));

  private static final JsonType<Star> STAR =
      object(
          keys -> {
            keys.add("name", TEXT, Star::name);
            keys.add("v_mag", NUMBER, Star::magnitude);
          });

  private final Observatory observatory;
  private final SettingsFile settings;
  private final Executor files;
  private volatile @Nullable CommissionReport latest;

  public CommissionRoutes(Observatory observatory, List<Setting<?>> known, Executor files) {
    this.observatory = observatory;
    this.settings = new SettingsFile(observatory.context().home(), known);
    this.files = files;
  }

  public void addTo(ApiRoutes routes) {
    observatory.context().events().subscribe(this::keep);
    routes
        .post(
            "/commission",
            "Measures the telescope on the star that it tracks, and changes no setting. The reply"
                + " comes when it has ended.")
        .takes("periodic_error", FLAG, "Also follow a whole turn of the worm.")
        .takes("top_speed", FLAG, "Also drive each axis ever faster, until it loses steps.")
        .submits(
            observatory, f -> new Task.Commission(f.isSet("periodic_error"), f.isSet("top_speed")));
    routes
        .get("/commission", "The latest commissioning since the server started, if there is one.")
        .reads(
            LATEST,
            r ->
                Optional.ofNullable(latest)
                    .map(report -> new Shown(report, observatory.context().settings())));
    routes
        .get("/commission/star", "A star that suits commissioning now.")
        .works(files, STAR, r -> CommissionStar.choose(observatory.context()));
    routes
        .post("/commission/apply", "Puts its changes into use at once, and saves them.")
        .answers(this::apply);
  }

  private void keep(Event event) {
    if (event instanceof CommissionReport report) {
      latest = report;
    }
  }

  /** The file is written only once the observatory has accepted the values. */
  private CompletableFuture<ApiReply> apply(ApiRequest request) {
    CommissionReport report = latest;
    if (report == null) {
      throw ApiException.refused(
          Refusal.WRONG_STATE,
          "nothing has been measured since the server started; commission first");
    }
    return observatory
        .submit(request.caller(), new ApplyCommissioning(report))
        .thenCompose(
            outcome ->
                outcome instanceof Outcome.Done
                    ? ApiWorkers.call(files, () -> save(report, outcome))
                    : CompletableFuture.completedFuture(outcome))
        .thenApply(ApiReply::of);
  }

  private Outcome save(CommissionReport report, Outcome applied) {
    try {
      for (SettingChange<?> change : report.changes()) {
        settings.set(change.setting().key(), change.toLiteral());
      }
    } catch (IOException | UncheckedIOException | BadInput e) {
      return new Outcome.Denied(
          Refusal.FAILED,
          "the values are in use, but a restart would lose them, as they could not be saved ("
              + e.getMessage()
              + "); mend that and apply them again");
    }
    return Outcome.done("saved to " + SettingsFile.FILE + "; " + applied.message());
  }
}

package org.aptscope.api.home;

import static org.aptscope.api.home.ProgrammeViews.PROGRAMME;
import static org.aptscope.api.json.JsonType.FLAG;
import static org.aptscope.api.json.JsonType.NUMBER;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.TEXTS;
import static org.aptscope.api.json.JsonType.listIn;
import static org.aptscope.api.json.JsonType.object;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.aptscope.api.http.ApiError;
import org.aptscope.api.http.ApiException;
import org.aptscope.api.http.ApiLimits;
import org.aptscope.api.http.ApiReply;
import org.aptscope.api.http.ApiRequest;
import org.aptscope.api.http.ApiRoute;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.RequestFields;
import org.aptscope.api.json.JsonType;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Observatory;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.catalogue.BinaryCatalogue;
import org.aptscope.core.catalogue.ProgrammeImport;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.ProgrammeRename;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.lifecycle.ProgrammesInUse;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.ScopeTable;

/** The routes of {@code objectlist.csv}. */
final class ProgrammeRoutes {
  private static final JsonType<Map.Entry<String, String>> COLUMN =
      object(
          keys -> {
            keys.add("title", TEXT, Map.Entry::getValue, "In the file.");
            keys.add("read_as", TEXT, Map.Entry::getKey);
          });

  private static final JsonType<ProgrammeImport.Report> IMPORT_RESULT =
      object(
          keys -> {
            keys.add(
                "format",
                JsonType.choice(ProgrammeImport.ListFormat.values()),
                ProgrammeImport.Report::format);
            keys.add(
                "imported",
                TEXTS,
                ProgrammeImport.Report::imported,
                "Programmes added or changed.");
            keys.add(
                "updated",
                TEXTS,
                ProgrammeImport.Report::updated,
                "Those of them of which only the elements changed.");
            keys.add("kept", TEXTS, ProgrammeImport.Report::kept, "Programmes left as they were.");
            keys.add(
                "catalogued",
                JsonType.INTEGER,
                ProgrammeImport.Report::catalogued,
                "How many stars went into the catalogue.");
            keys.add(
                "columns",
                COLUMN.list(),
                report -> report.columns().entrySet(),
                "Those of a table that were used.");
            keys.add("warnings", TEXTS, ProgrammeImport.Report::warnings);
          });

  // A new name with a position further off than a search reaches is another star.
  private static final Angle SAME_STAR = Angle.ofArcseconds(600);

  private final Home home;
  private final ProgrammeRename renames;
  private final Programmes programmes;
  private final HomeEdits edits;

  ProgrammeRoutes(Home home, HomeEdits edits) {
    this.home = home;
    this.programmes = new Programmes(home);
    this.renames = new ProgrammeRename(home);
    this.edits = edits;
  }

  void addTo(ApiRoutes routes, Executor files) {
    routes
        .get("/programmes", "The programmes of objectlist.csv.")
        .works(files, listIn("programmes", PROGRAMME), r -> programmes.all());
    routes
        .post(
            "/programmes",
            "Adds a programme. Only its name is needed, as the rest can come from the catalogue.")
        .takes(PROGRAMME)
        .replyIs("As it was saved.")
        .works(files, PROGRAMME, changing(this::addProgramme));
    routes
        .post(
            "/programmes/import",
            "Adds the programmes of a table or of the AAVSO's PEP star list, or the elements of one of Kreiner's lists.")
        .takesFile()
        .takes(
            "replace",
            FLAG.byDefault(false),
            "Also replace programmes of the PEP list, and elements that did not come from the catalogue.")
        .replyIs("What became of them.")
        .works(files, IMPORT_RESULT, changing(this::importList));
    routes
        .get("/programmes/{programme}", "One programme, by its name in any case and spacing.")
        .works(files, PROGRAMME, this::programme);
    routes
        .put(
            "/programmes/{programme}",
            "Changes a programme, or renames it and its data. What is left out stays; null clears a figure.")
        .takes(PROGRAMME)
        .takes(
            "catalogue_eclipses", FLAG.byDefault(false), "Take the catalogue's epoch and period.")
        .replyIs("As it was saved.")
        .works(files, PROGRAMME, changing(this::editProgramme));
    routes
        .delete("/programmes/{programme}", "Removes a programme; its measurements stay.")
        .works(files, changing(this::removeProgramme));
    routes
        .get(
            "/suggestion",
            "A programme for a variable, with comparison, check, sky and eclipses from the catalogue. Saves nothing.")
        .needs("name", TEXT)
        .takes("position", TEXT, "If the name is not in the catalogue.")
        .takes("v_mag", NUMBER)
        .takes("b_v_mag", NUMBER)
        .works(files, PROGRAMME, r -> form().suggest(r.fields()));
  }

  private Programme programme(ApiRequest request) {
    String name = request.fields().text("programme");
    return programmes
        .find(name)
        .orElseThrow(
            () ->
                ApiException.notFound(
                    "no programme is called "
                        + RequestFields.quote(name)
                        + "; 'aptscope programme' lists them"));
  }

  private Programme addProgramme(ApiRequest request) throws IOException {
    Programme programme = form().create(request.fields());
    HomeEdits.refuseSecond(programmes.find(programme.name()).map(Programme::name));
    return save(request, programme, "add");
  }

  private Programme editProgramme(ApiRequest request) throws IOException {
    Programme old = programme(request);
    Programme changed = form().edit(request.fields(), old);
    Optional<String> namesake = programmes.find(changed.name()).map(Programme::name);
    HomeEdits.refuseSecond(namesake.filter(name -> !name.equals(old.name())));
    if (changed.name().equals(old.name())) {
      return save(request, changed, "edit");
    }
    checkFilters(changed);
    rename(request, old, changed);
    return changed;
  }

  private void rename(ApiRequest request, Programme old, Programme changed) throws IOException {
    Observatory running = edits.observatory();
    if (ProgrammesInUse.includes(
        home, running == null ? RunState.IDLE : running.snapshot().run(), old.name())) {
      throw new Refused(
          Refusal.RUN_ACTIVE,
          "a run, under way or cut short, is using "
              + old.name()
              + "; stop it before renaming the programme");
    }
    if (old.variable().position().separation(changed.variable().position()).compareTo(SAME_STAR)
        > 0) {
      programmes.replace(old.name(), changed);
      edits.log(
          request,
          "put "
              + changed.name()
              + " in place of "
              + old.name()
              + ", another star, whose data stays");
      return;
    }
    if (renames.wouldMix(old.name(), changed.name())) {
      throw new ApiException(
          ApiError.EXISTS,
          "there is data of "
              + changed.name()
              + " already; choose another name, or move its files out of measurements, raw and minima");
    }
    renames.rename(old.name(), changed);
    edits.log(request, "rename the programme " + old.name() + " and its data to " + changed.name());
  }

  /**
   * One at a time, so that a name is still free when it is taken. An earlier rename is finished
   * first.
   */
  private <T> ApiRoute.Job<T> changing(ApiRoute.Job<T> job) {
    return edits.unlessLocked(
        request -> {
          synchronized (renames) {
            renames.finish();
            return job.run(request);
          }
        });
  }

  private Programme save(ApiRequest request, Programme programme, String how) throws IOException {
    checkFilters(programme);
    programmes.save(programme);
    edits.log(request, how + " the programme " + programme.name());
    return programme;
  }

  private void checkFilters(Programme programme) throws IOException {
    List<String> fitted = ScopeTable.read(home).filters();
    for (String filter : programme.filters()) {
      if (fitted.stream().noneMatch(filter::equalsIgnoreCase)) {
        throw new BadInput(
            "no filter is called "
                + RequestFields.quote(filter)
                + "; scope.csv names "
                + String.join(", ", fitted));
      }
    }
  }

  private ApiReply removeProgramme(ApiRequest request) {
    String name = programme(request).name();
    programmes.remove(name);
    edits.log(request, "remove the programme " + name);
    return ApiReply.done("Removed " + name);
  }

  private ProgrammeImport.Report importList(ApiRequest request) {
    ProgrammeImport.Report report =
        ProgrammeImport.of(
            home,
            request.fileName(),
            request.upload(),
            request.fields().isSet("replace"),
            ApiLimits.PROGRAMMES);
    edits.log(request, "import " + report.imported().size() + " programmes");
    return report;
  }

  private ProgrammeForm form() {
    return new ProgrammeForm(BinaryCatalogue.of(home));
  }
}

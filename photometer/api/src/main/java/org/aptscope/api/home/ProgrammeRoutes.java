package org.aptscope.api.home;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import org.aptscope.api.http.ApiException;
import org.aptscope.api.http.ApiLimits;
import org.aptscope.api.http.ApiReply;
import org.aptscope.api.http.ApiRequest;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.JsonObject;
import org.aptscope.api.http.RequestFields;
import org.aptscope.astro.BadInput;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.PepList;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.ScopeTable;

/** The routes of {@code objectlist.csv}. */
final class ProgrammeRoutes {
  private final Home home;
  private final Programmes programmes;
  private final HomeEdits edits;

  ProgrammeRoutes(Home home, HomeEdits edits) {
    this.home = home;
    this.programmes = new Programmes(home);
    this.edits = edits;
  }

  void addTo(ApiRoutes routes, Executor files) {
    routes
        .get("/programmes")
        .works(
            files,
            r ->
                ApiReply.json(
                    new JsonObject().list("programmes", programmes.all(), ProgrammeViews::show)));
    routes
        .post("/programmes")
        .takes(ProgrammeForm.FIELDS)
        .works(files, edits.unlessLocked(this::addProgramme));
    routes
        .post("/programmes/import")
        .takes("file_name", "replace")
        .takesFile()
        .works(files, edits.unlessLocked(this::importList));
    routes
        .get("/programmes/{programme}")
        .works(files, r -> ApiReply.json(ProgrammeViews.show(programme(r))));
    routes
        .put("/programmes/{programme}")
        .takes(ProgrammeForm.FIELDS)
        .works(files, edits.unlessLocked(this::editProgramme));
    routes
        .delete("/programmes/{programme}")
        .works(files, edits.unlessLocked(this::removeProgramme));
    routes
        .get("/suggestion")
        .takes("name", "position", "v_mag", "b_v_mag")
        .works(files, r -> ApiReply.json(ProgrammeViews.show(ProgrammeForm.suggest(r.fields()))));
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

  private ApiReply addProgramme(ApiRequest request) throws IOException {
    Programme programme = ProgrammeForm.create(request.fields());
    HomeEdits.refuseSecond(programmes.find(programme.name()).map(Programme::name));
    return save(request, programme, "add");
  }

  private ApiReply editProgramme(ApiRequest request) throws IOException {
    Programme old = programme(request);
    Programme changed = ProgrammeForm.edit(request.fields(), old);
    Optional<String> namesake = programmes.find(changed.name()).map(Programme::name);
    HomeEdits.refuseSecond(namesake.filter(name -> !name.equals(old.name())));
    ApiReply saved = save(request, changed, "edit");
    if (namesake.isEmpty()) {
      programmes.remove(old.name());
    }
    return saved;
  }

  private ApiReply save(ApiRequest request, Programme programme, String how) throws IOException {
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
    programmes.save(programme);
    edits.log(request, how + " the programme " + programme.name());
    return ApiReply.json(ProgrammeViews.show(programme));
  }

  private ApiReply removeProgramme(ApiRequest request) {
    String name = programme(request).name();
    programmes.remove(name);
    edits.log(request, "remove the programme " + name);
    return ApiReply.done("Removed " + name);
  }

  private ApiReply importList(ApiRequest request) {
    PepList list = PepList.read(request.fileName(), new ByteArrayInputStream(request.upload()));
    Set<String> known =
        programmes.all().stream().map(one -> Names.key(one.name())).collect(Collectors.toSet());
    boolean replace = request.fields().isSet("replace");
    Map<Boolean, List<Programme>> taken =
        list.programmes().stream()
            .collect(
                Collectors.partitioningBy(
                    one -> replace || !known.contains(Names.key(one.name()))));
    List<Programme> imported = taken.getOrDefault(true, List.of());
    long added = imported.stream().filter(one -> !known.contains(Names.key(one.name()))).count();
    if (known.size() + added > ApiLimits.PROGRAMMES) {
      throw new BadInput(
          "that would make over "
              + ApiLimits.PROGRAMMES
              + " programmes; import fewer, or remove some");
    }
    programmes.saveAll(imported);
    edits.log(request, "import " + imported.size() + " programmes");
    return ApiReply.json(
        new JsonObject()
            .list("imported", imported, Programme::name)
            .list("kept", taken.getOrDefault(false, List.of()), Programme::name)
            .put("warnings", list.warnings()));
  }
}

package org.aptscope.api;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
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
  private final Edits edits;

  ProgrammeRoutes(Home home, Edits edits) {
    this.home = home;
    this.programmes = new Programmes(home);
    this.edits = edits;
  }

  void addTo(Routes routes, Executor files) {
    routes
        .get("/programmes")
        .works(
            files,
            r -> Reply.json(new Json().list("programmes", programmes.all(), ProgrammeViews::show)));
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
        .works(files, r -> Reply.json(ProgrammeViews.show(programme(r))));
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
        .works(files, r -> Reply.json(ProgrammeViews.show(ProgrammeForm.suggest(r.fields()))));
  }

  private Programme programme(Request request) {
    String name = request.fields().text("programme");
    return programmes
        .find(name)
        .orElseThrow(
            () ->
                Problem.notFound(
                    "no programme is called "
                        + Fields.quote(name)
                        + "; 'aptscope programme' lists them"));
  }

  private Reply addProgramme(Request request) throws IOException {
    Programme programme = ProgrammeForm.create(request.fields());
    Edits.refuseSecond(programmes.find(programme.name()).map(Programme::name));
    return save(request, programme, "add");
  }

  private Reply editProgramme(Request request) throws IOException {
    Programme old = programme(request);
    Programme changed = ProgrammeForm.edit(request.fields(), old);
    Optional<String> namesake = programmes.find(changed.name()).map(Programme::name);
    Edits.refuseSecond(namesake.filter(name -> !name.equals(old.name())));
    Reply saved = save(request, changed, "edit");
    if (namesake.isEmpty()) {
      programmes.remove(old.name());
    }
    return saved;
  }

  private Reply save(Request request, Programme programme, String how) throws IOException {
    List<String> fitted = ScopeTable.read(home).filters();
    for (String filter : programme.filters()) {
      if (fitted.stream().noneMatch(filter::equalsIgnoreCase)) {
        throw new BadInput(
            "no filter is called "
                + Fields.quote(filter)
                + "; scope.csv names "
                + String.join(", ", fitted));
      }
    }
    programmes.save(programme);
    edits.log(request, how + " the programme " + programme.name());
    return Reply.json(ProgrammeViews.show(programme));
  }

  private Reply removeProgramme(Request request) {
    String name = programme(request).name();
    programmes.remove(name);
    edits.log(request, "remove the programme " + name);
    return Reply.done("Removed " + name);
  }

  private Reply importList(Request request) {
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
    if (known.size() + added > Limits.PROGRAMMES) {
      throw new BadInput(
          "that would make over "
              + Limits.PROGRAMMES
              + " programmes; import fewer, or remove some");
    }
    programmes.saveAll(imported);
    edits.log(request, "import " + imported.size() + " programmes");
    return Reply.json(
        new Json()
            .list("imported", imported, Programme::name)
            .list("kept", taken.getOrDefault(false, List.of()), Programme::name)
            .put("warnings", list.warnings()));
  }
}

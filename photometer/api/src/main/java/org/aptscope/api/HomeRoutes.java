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
import org.aptscope.core.Observatory;
import org.aptscope.core.programme.Observer;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.programme.PepList;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.ScopeTable;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsFile;
import org.jspecify.annotations.Nullable;

/** The routes of programmes, observers and settings, which need only the home's files. */
final class HomeRoutes {
  private static final List<String> OBSERVER = List.of("name", "aavso_code", "baa_code");

  private final Home home;
  private final Programmes programmes;
  private final Observers observers;
  private final SettingsFile settings;
  private final @Nullable Observatory observatory;

  /** The observatory is null if no server is running. */
  HomeRoutes(Home home, List<Setting<?>> known, @Nullable Observatory observatory) {
    this.home = home;
    this.programmes = new Programmes(home);
    this.observers = new Observers(home);
    this.settings = new SettingsFile(home, known);
    this.observatory = observatory;
  }

  void addTo(Routes routes, Executor files) {
    routes
        .get("/programmes")
        .works(
            files,
            r -> Reply.json(new Json().list("programmes", programmes.all(), ProgrammeForm::show)));
    routes.post("/programmes").takes(ProgrammeForm.FIELDS).works(files, edit(this::addProgramme));
    routes
        .post("/programmes/import")
        .takes("file_name", "replace")
        .takesFile()
        .works(files, edit(this::importList));
    routes
        .get("/programmes/{programme}")
        .works(files, r -> Reply.json(ProgrammeForm.show(programme(r))));
    routes
        .put("/programmes/{programme}")
        .takes(ProgrammeForm.FIELDS)
        .works(files, edit(this::editProgramme));
    routes.delete("/programmes/{programme}").works(files, edit(this::removeProgramme));
    routes
        .get("/suggestion")
        .takes("name", "position", "v_mag", "b_v_mag")
        .works(files, r -> Reply.json(ProgrammeForm.show(ProgrammeForm.suggest(r.fields()))));

    routes
        .get("/observers")
        .works(
            files,
            r -> Reply.json(new Json().list("observers", observers.all(), HomeRoutes::show)));
    routes.post("/observers").takes(OBSERVER).works(files, edit(this::addObserver));
    routes.put("/observers/{observer}").takes(OBSERVER).works(files, edit(this::editObserver));
    routes.delete("/observers/{observer}").works(files, edit(this::removeObserver));

    routes.get("/settings").works(files, r -> listSettings());
    routes.get("/settings/{key}").works(files, this::showSetting);
    routes.put("/settings/{key}").takes("value").works(files, edit(this::changeSetting));
  }

  private Route.Job edit(Route.Job job) {
    return request -> {
      if (observatory != null) {
        Lock.respect(observatory, request.caller());
      }
      return job.run(request);
    };
  }

  private void log(Request request, String what) {
    if (observatory != null) {
      observatory.context().events().info(request.caller() + ": " + what);
    }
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
    refuseSecond(programmes.find(programme.name()).map(Programme::name));
    return save(request, programme, "add");
  }

  private Reply editProgramme(Request request) throws IOException {
    Programme old = programme(request);
    Programme changed = ProgrammeForm.edit(request.fields(), old);
    Optional<String> namesake = programmes.find(changed.name()).map(Programme::name);
    refuseSecond(namesake.filter(name -> !name.equals(old.name())));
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
    log(request, how + " the programme " + programme.name());
    return Reply.json(ProgrammeForm.show(programme));
  }

  private Reply removeProgramme(Request request) {
    String name = programme(request).name();
    programmes.remove(name);
    log(request, "remove the programme " + name);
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
    log(request, "import " + imported.size() + " programmes");
    return Reply.json(
        new Json()
            .list("imported", imported, Programme::name)
            .list("kept", taken.getOrDefault(false, List.of()), Programme::name)
            .put("warnings", list.warnings()));
  }

  private Observer observer(Request request) {
    try {
      return observers.get(request.fields().text("observer"));
    } catch (BadInput e) {
      // A fault in the file is not a missing observer, and comes out here.
      observers.all();
      throw Problem.notFound(String.valueOf(e.getMessage()));
    }
  }

  private Optional<String> observerCalled(String name) {
    return observers.all().stream()
        .map(Observer::name)
        .filter(known -> Names.key(known).equals(Names.key(name)))
        .findFirst();
  }

  private Reply addObserver(Request request) {
    Observer observer =
        changed(request.fields(), new Observer(request.fields().text("name"), "", ""));
    refuseSecond(observerCalled(observer.name()));
    observers.save(observer);
    log(request, "add the observer " + observer.name());
    return Reply.json(show(observer));
  }

  private Reply editObserver(Request request) {
    Observer old = observer(request);
    Observer changed = changed(request.fields(), old);
    Optional<String> namesake = observerCalled(changed.name());
    refuseSecond(namesake.filter(name -> !name.equals(old.name())));
    observers.save(changed);
    if (namesake.isEmpty()) {
      observers.remove(old.name());
    }
    log(request, "edit the observer " + changed.name());
    return Reply.json(show(changed));
  }

  private Reply removeObserver(Request request) {
    String name = observer(request).name();
    observers.remove(name);
    log(request, "remove the observer " + name);
    return Reply.done("Removed " + name);
  }

  private static Observer changed(Fields fields, Observer old) {
    return new Observer(
        fields.optionalText("name").orElse(old.name()),
        fields.optional("aavso_code", fields::text).orElse(old.aavsoCode()),
        fields.optional("baa_code", fields::text).orElse(old.baaCode()));
  }

  private static Json show(Observer observer) {
    return Json.of("name", observer.name())
        .put("aavso_code", observer.aavsoCode())
        .put("baa_code", observer.baaCode());
  }

  private Reply listSettings() throws IOException {
    Settings stored = settings.read();
    return Reply.json(
        new Json().list("settings", settings.known(), setting -> show(setting, stored)));
  }

  private Reply showSetting(Request request) throws IOException {
    return Reply.json(show(settings.find(request.fields().text("key")), settings.read()));
  }

  private Reply changeSetting(Request request) throws IOException {
    Fields fields = request.fields();
    settings.set(fields.text("key"), fields.text("value"));
    log(
        request,
        "set " + fields.text("key") + " to " + fields.text("value") + " from the next start");
    return showSetting(request);
  }

  private Json show(Setting<?> setting, Settings stored) {
    return Json.of("key", setting.key())
        .put("value", stored.literal(setting))
        .put("in_use", observatory, running -> running.context().settings().literal(setting))
        .put("default", Settings.DEFAULTS.literal(setting))
        .put("allowed", setting.allowed())
        .put("meaning", setting.meaning());
  }

  private static void refuseSecond(Optional<String> existing) {
    if (existing.isPresent()) {
      throw new Problem(
          409, "exists", existing.get() + " is there already; edit it, or choose another name");
    }
  }
}

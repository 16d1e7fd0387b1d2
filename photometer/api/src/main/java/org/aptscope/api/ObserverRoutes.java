package org.aptscope.api;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.aptscope.astro.BadInput;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.Observer;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.settings.Home;

/** The routes of {@code observers.csv}. */
final class ObserverRoutes {
  private static final List<String> FIELDS = List.of("name", "aavso_code", "baa_code");

  private final Observers observers;
  private final Edits edits;

  ObserverRoutes(Home home, Edits edits) {
    this.observers = new Observers(home);
    this.edits = edits;
  }

  void addTo(Routes routes, Executor files) {
    routes
        .get("/observers")
        .works(
            files,
            r -> Reply.json(new Json().list("observers", observers.all(), ObserverRoutes::show)));
    routes.post("/observers").takes(FIELDS).works(files, edits.unlessLocked(this::addObserver));
    routes
        .put("/observers/{observer}")
        .takes(FIELDS)
        .works(files, edits.unlessLocked(this::editObserver));
    routes.delete("/observers/{observer}").works(files, edits.unlessLocked(this::removeObserver));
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
        .filter(known -> Names.same(known, name))
        .findFirst();
  }

  private Reply addObserver(Request request) {
    Observer observer =
        changed(request.fields(), new Observer(request.fields().text("name"), "", ""));
    Edits.refuseSecond(observerCalled(observer.name()));
    observers.save(observer);
    edits.log(request, "add the observer " + observer.name());
    return Reply.json(show(observer));
  }

  private Reply editObserver(Request request) {
    Observer old = observer(request);
    Observer changed = changed(request.fields(), old);
    Optional<String> namesake = observerCalled(changed.name());
    Edits.refuseSecond(namesake.filter(name -> !name.equals(old.name())));
    observers.save(changed);
    if (namesake.isEmpty()) {
      observers.remove(old.name());
    }
    edits.log(request, "edit the observer " + changed.name());
    return Reply.json(show(changed));
  }

  private Reply removeObserver(Request request) {
    String name = observer(request).name();
    observers.remove(name);
    edits.log(request, "remove the observer " + name);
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
}

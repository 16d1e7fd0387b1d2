package org.aptscope.api.home;

import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.listIn;
import static org.aptscope.api.json.JsonType.object;

import java.util.Optional;
import java.util.concurrent.Executor;
import org.aptscope.api.http.ApiException;
import org.aptscope.api.http.ApiReply;
import org.aptscope.api.http.ApiRequest;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.RequestFields;
import org.aptscope.api.json.JsonType;
import org.aptscope.astro.BadInput;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.Observer;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.settings.Home;

/** The routes of {@code observers.csv}. */
final class ObserverRoutes {
  private static final JsonType<Observer> OBSERVER =
      object(
          "Observer",
          "A code may be empty.",
          keys -> {
            keys.add("name", TEXT, Observer::name);
            keys.add("aavso_code", TEXT, Observer::aavsoCode);
            keys.add("baa_code", TEXT, Observer::baaCode);
          });
  private static final String NAME_OR_CODE = "The name or a code.";

  private final Observers observers;
  private final HomeEdits edits;

  ObserverRoutes(Home home, HomeEdits edits) {
    this.observers = new Observers(home);
    this.edits = edits;
  }

  void addTo(ApiRoutes routes, Executor files) {
    routes
        .get("/observers", "The observers of observers.csv.")
        .works(files, listIn("observers", OBSERVER), r -> observers.all());
    routes
        .post("/observers", "Adds an observer.")
        .takes(OBSERVER)
        .replyIs("As saved.")
        .works(files, OBSERVER, edits.unlessLocked(this::addObserver));
    routes
        .put("/observers/{observer}", "Changes or renames an observer. What is left out stays.")
        .needs("observer", TEXT, NAME_OR_CODE)
        .takes(OBSERVER)
        .replyIs("As saved.")
        .works(files, OBSERVER, edits.unlessLocked(this::editObserver));
    routes
        .delete("/observers/{observer}", "Removes an observer.")
        .needs("observer", TEXT, NAME_OR_CODE)
        .works(files, edits.unlessLocked(this::removeObserver));
  }

  private Observer observer(ApiRequest request) {
    try {
      return observers.get(request.fields().text("observer"));
    } catch (BadInput e) {
      // If the file itself is faulty, this throws that error in place of "not found".
      observers.all();
      throw ApiException.notFound(String.valueOf(e.getMessage()));
    }
  }

  private Optional<String> observerCalled(String name) {
    return observers.all().stream()
        .map(Observer::name)
        .filter(known -> Names.same(known, name))
        .findFirst();
  }

  private Observer addObserver(ApiRequest request) {
    Observer observer =
        changed(request.fields(), new Observer(request.fields().text("name"), "", ""));
    HomeEdits.refuseSecond(observerCalled(observer.name()));
    observers.save(observer);
    edits.log(request, "add the observer " + observer.name());
    return observer;
  }

  private Observer editObserver(ApiRequest request) {
    Observer old = observer(request);
    Observer changed = changed(request.fields(), old);
    Optional<String> namesake = observerCalled(changed.name());
    HomeEdits.refuseSecond(namesake.filter(name -> !name.equals(old.name())));
    observers.save(changed);
    if (namesake.isEmpty()) {
      observers.remove(old.name());
    }
    edits.log(request, "edit the observer " + changed.name());
    return changed;
  }

  private ApiReply removeObserver(ApiRequest request) {
    String name = observer(request).name();
    observers.remove(name);
    edits.log(request, "remove the observer " + name);
    return ApiReply.done("Removed " + name);
  }

  private static Observer changed(RequestFields fields, Observer old) {
    return new Observer(
        fields.optionalText("name").orElse(old.name()),
        fields.optional("aavso_code", fields::text).orElse(old.aavsoCode()),
        fields.optional("baa_code", fields::text).orElse(old.baaCode()));
  }
}

package org.aptscope.api.home;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.aptscope.api.http.ApiException;
import org.aptscope.api.http.ApiReply;
import org.aptscope.api.http.ApiRequest;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.JsonObject;
import org.aptscope.api.http.RequestFields;
import org.aptscope.astro.BadInput;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.Observer;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.settings.Home;

/** The routes of {@code observers.csv}. */
final class ObserverRoutes {
  private static final List<String> FIELDS = List.of("name", "aavso_code", "baa_code");

  private final Observers observers;
  private final HomeEdits edits;

  ObserverRoutes(Home home, HomeEdits edits) {
    this.observers = new Observers(home);
    this.edits = edits;
  }

  void addTo(ApiRoutes routes, Executor files) {
    routes
        .get("/observers")
        .works(
            files,
            r ->
                ApiReply.json(
                    new JsonObject().list("observers", observers.all(), ObserverRoutes::show)));
    routes.post("/observers").takes(FIELDS).works(files, edits.unlessLocked(this::addObserver));
    routes
        .put("/observers/{observer}")
        .takes(FIELDS)
        .works(files, edits.unlessLocked(this::editObserver));
    routes.delete("/observers/{observer}").works(files, edits.unlessLocked(this::removeObserver));
  }

  private Observer observer(ApiRequest request) {
    try {
      return observers.get(request.fields().text("observer"));
    } catch (BadInput e) {
      // A fault in the file is not a missing observer, and comes out here.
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

  private ApiReply addObserver(ApiRequest request) {
    Observer observer =
        changed(request.fields(), new Observer(request.fields().text("name"), "", ""));
    HomeEdits.refuseSecond(observerCalled(observer.name()));
    observers.save(observer);
    edits.log(request, "add the observer " + observer.name());
    return ApiReply.json(show(observer));
  }

  private ApiReply editObserver(ApiRequest request) {
    Observer old = observer(request);
    Observer changed = changed(request.fields(), old);
    Optional<String> namesake = observerCalled(changed.name());
    HomeEdits.refuseSecond(namesake.filter(name -> !name.equals(old.name())));
    observers.save(changed);
    if (namesake.isEmpty()) {
      observers.remove(old.name());
    }
    edits.log(request, "edit the observer " + changed.name());
    return ApiReply.json(show(changed));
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

  private static JsonObject show(Observer observer) {
    return JsonObject.of("name", observer.name())
        .put("aavso_code", observer.aavsoCode())
        .put("baa_code", observer.baaCode());
  }
}

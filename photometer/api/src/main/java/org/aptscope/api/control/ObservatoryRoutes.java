package org.aptscope.api.control;

import java.util.concurrent.CompletableFuture;
import org.aptscope.api.events.EventHistory;
import org.aptscope.api.http.ApiException;
import org.aptscope.api.http.ApiLimits;
import org.aptscope.api.http.ApiReply;
import org.aptscope.api.http.ApiRequest;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.JsonObject;
import org.aptscope.api.http.LockCheck;
import org.aptscope.api.http.RequestFields;
import org.aptscope.astro.text.Sites;
import org.aptscope.core.Clients;
import org.aptscope.core.Observatory;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.wire.net.Endpoint;
import org.aptscope.wire.net.Network;

/** The routes of the observatory as a whole. */
public final class ObservatoryRoutes {
  private static final int USUAL_LOG_LINES = 100;

  private final Observatory observatory;
  private final Network network;
  private final EventHistory history;

  public ObservatoryRoutes(Observatory observatory, Network network, EventHistory history) {
    this.observatory = observatory;
    this.network = network;
    this.history = history;
  }

  public void addTo(ApiRoutes routes) {
    routes
        .get("/status")
        .reads(f -> StatusViews.status(observatory.snapshot(), observatory.context()));
    routes.get("/access").answers(ObservatoryRoutes::access);
    routes.get("/log").takes("lines").reads(this::log);
    routes
        .get("/endpoints")
        .reads(
            f ->
                new JsonObject()
                    .list("endpoints", network.endpoints(), ObservatoryRoutes::endpoint));
    routes
        .get("/clients")
        .reads(
            f ->
                new JsonObject()
                    .list("clients", observatory.clients().list(), ObservatoryRoutes::client));
    routes.delete("/clients/{id}").answers(this::kick);
    routes.post("/lock").submits(observatory, f -> new ObservatoryCommand.Lock());
    routes
        .post("/unlock")
        .takes("force")
        .submits(observatory, f -> new ObservatoryCommand.Unlock(f.isSet("force")));
    routes
        .put("/site")
        .takes("site")
        .submits(observatory, f -> new ObservatoryCommand.SetSite(f.typed("site", Sites::parse)));
    routes.post("/clock/confirm").submits(observatory, f -> new ObservatoryCommand.ConfirmClock());
    routes
        .post("/send")
        .takes("frame")
        .submits(observatory, f -> new ObservatoryCommand.Send(f.text("frame")));
    routes.post("/shutdown").submits(observatory, f -> new ObservatoryCommand.Shutdown());
  }

  private static CompletableFuture<ApiReply> access(ApiRequest request) {
    return CompletableFuture.completedFuture(
        ApiReply.json(
            JsonObject.of("you", request.caller().toString())
                .put("may_change", request.mayChange())));
  }

  private JsonObject log(RequestFields fields) {
    int lines =
        fields.optionalInteger("lines", 0, ApiLimits.LOG_LINES_KEPT).orElse(USUAL_LOG_LINES);
    return new JsonObject().list("lines", history.log(lines), EventHistory.Entry::json);
  }

  private CompletableFuture<ApiReply> kick(ApiRequest request) {
    int id = request.fields().integer("id", 0, Integer.MAX_VALUE);
    // A kick could cut off the very client that holds the lock.
    LockCheck.respect(observatory, request.caller());
    Clients.Client client =
        observatory.clients().list().stream()
            .filter(listed -> listed.id() == id)
            .findFirst()
            .orElseThrow(
                () ->
                    ApiException.notFound(
                        "there is no client " + id + "; 'aptscope who' lists them"));
    observatory.context().events().info(request.caller() + ": kick " + client.caller());
    observatory.clients().kick(id);
    return CompletableFuture.completedFuture(ApiReply.done(client.caller() + " is disconnected"));
  }

  private static JsonObject endpoint(Endpoint endpoint) {
    return JsonObject.of("name", endpoint.name())
        .put("address", endpoint.address())
        .put("port", endpoint.port() == 0 ? null : endpoint.port())
        .put("epoch", endpoint.epoch());
  }

  private static JsonObject client(Clients.Client client) {
    return JsonObject.of("id", client.id())
        .put("protocol", client.caller().protocol())
        .put("name", client.caller().name())
        .put("since", client.since());
  }
}

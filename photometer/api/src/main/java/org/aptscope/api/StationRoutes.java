package org.aptscope.api;

import java.util.concurrent.CompletableFuture;
import org.aptscope.astro.text.Sites;
import org.aptscope.core.Clients;
import org.aptscope.core.Observatory;
import org.aptscope.core.station.StationCommand;
import org.aptscope.net.Endpoint;
import org.aptscope.net.Network;

/** The routes of the observatory as a whole. */
final class StationRoutes {
  private static final int USUAL_LOG_LINES = 100;

  private final Observatory observatory;
  private final Network network;
  private final Journal journal;

  StationRoutes(Observatory observatory, Network network, Journal journal) {
    this.observatory = observatory;
    this.network = network;
    this.journal = journal;
  }

  void addTo(Routes routes) {
    routes.get("/status").reads(f -> Views.status(observatory.snapshot(), observatory.context()));
    routes.get("/access").answers(StationRoutes::access);
    routes.get("/log").takes("lines").reads(this::log);
    routes
        .get("/endpoints")
        .reads(f -> new Json().list("endpoints", network.endpoints(), StationRoutes::endpoint));
    routes
        .get("/clients")
        .reads(
            f -> new Json().list("clients", observatory.clients().list(), StationRoutes::client));
    routes.delete("/clients/{id}").answers(this::kick);
    routes.post("/lock").submits(observatory, f -> new StationCommand.Lock());
    routes
        .post("/unlock")
        .takes("force")
        .submits(observatory, f -> new StationCommand.Unlock(f.isSet("force")));
    routes
        .put("/site")
        .takes("site")
        .submits(observatory, f -> new StationCommand.SetSite(f.typed("site", Sites::parse)));
    routes.post("/clock/confirm").submits(observatory, f -> new StationCommand.ConfirmClock());
    routes
        .post("/send")
        .takes("frame")
        .submits(observatory, f -> new StationCommand.Send(f.text("frame")));
    routes.post("/shutdown").submits(observatory, f -> new StationCommand.Shutdown());
  }

  private static CompletableFuture<Reply> access(Request request) {
    return CompletableFuture.completedFuture(
        Reply.json(
            Json.of("you", request.caller().toString()).put("may_change", request.mayChange())));
  }

  private Json log(Fields fields) {
    int lines = fields.optionalInteger("lines", 0, Limits.LOG_LINES_KEPT).orElse(USUAL_LOG_LINES);
    return new Json().list("lines", journal.log(lines), Journal.Entry::json);
  }

  private CompletableFuture<Reply> kick(Request request) {
    int id = request.fields().integer("id", 0, Integer.MAX_VALUE);
    // A kick could cut off the very client that holds the lock.
    Lock.respect(observatory, request.caller());
    Clients.Client client =
        observatory.clients().list().stream()
            .filter(listed -> listed.id() == id)
            .findFirst()
            .orElseThrow(
                () -> Problem.notFound("there is no client " + id + "; 'aptscope who' lists them"));
    observatory.context().events().info(request.caller() + ": kick " + client.caller());
    observatory.clients().kick(id);
    return CompletableFuture.completedFuture(Reply.done(client.caller() + " is disconnected"));
  }

  private static Json endpoint(Endpoint endpoint) {
    return Json.of("name", endpoint.name())
        .put("address", endpoint.address())
        .put("port", endpoint.port() == 0 ? null : endpoint.port())
        .put("epoch", endpoint.epoch());
  }

  private static Json client(Clients.Client client) {
    return Json.of("id", client.id())
        .put("protocol", client.caller().protocol())
        .put("name", client.caller().name())
        .put("since", client.since());
  }
}

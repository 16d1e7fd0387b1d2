package org.aptscope.api.control;

import static org.aptscope.api.json.JsonType.FLAG;
import static org.aptscope.api.json.JsonType.INTEGER;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.TIME;
import static org.aptscope.api.json.JsonType.choice;
import static org.aptscope.api.json.JsonType.listIn;
import static org.aptscope.api.json.JsonType.object;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.aptscope.api.events.EventHistory;
import org.aptscope.api.events.EventViews;
import org.aptscope.api.http.ApiException;
import org.aptscope.api.http.ApiLimits;
import org.aptscope.api.http.ApiReply;
import org.aptscope.api.http.ApiRequest;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.LockCheck;
import org.aptscope.api.http.RequestFields;
import org.aptscope.api.json.JsonType;
import org.aptscope.astro.text.Sites;
import org.aptscope.core.Caller;
import org.aptscope.core.Clients;
import org.aptscope.core.Event;
import org.aptscope.core.Observatory;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.wire.net.Endpoint;
import org.aptscope.wire.net.Epoch;
import org.aptscope.wire.net.Network;

/** The routes of the observatory as a whole. */
public final class ObservatoryRoutes {
  private static final int USUAL_LOG_LINES = 100;

  private static final JsonType<ApiRequest> ACCESS =
      object(
          keys -> {
            keys.add(
                "you",
                TEXT,
                request -> request.caller().toString(),
                "As locked_by and the log would show it.");
            keys.add(
                "may_change",
                FLAG,
                ApiRequest::mayChange,
                "False if a token is needed and none was sent.");
          });

  private static final JsonType<Endpoint> ENDPOINT =
      object(
          keys -> {
            keys.add("name", TEXT, Endpoint::name);
            keys.add("address", TEXT, Endpoint::address);
            keys.nullable(
                "port", INTEGER, endpoint -> endpoint.port() == 0 ? null : endpoint.port());
            keys.nullable("epoch", choice(Epoch.values()), Endpoint::epoch);
          });

  private static final JsonType<Clients.Client> CLIENT =
      object(
          keys -> {
            keys.add("id", INTEGER, Clients.Client::id);
            keys.add(
                "protocol",
                choice(Caller.Protocol.values()).named("Protocol"),
                client -> client.caller().protocol());
            keys.add("name", TEXT, client -> client.caller().name());
            keys.add("since", TIME, Clients.Client::since);
          });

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
        .get("/status", "The whole observatory at this moment.")
        .reads(StatusViews.STATUS, r -> StatusViews.Moment.of(observatory));
    routes
        .get(
            "/access",
            "How the server sees this caller. A wrong token is refused here as everywhere.")
        .reads(ACCESS, request -> request);
    routes
        .get("/log", "The latest lines of the log, oldest first.")
        .takes("lines", EventHistory.LOG_LINES.byDefault(USUAL_LOG_LINES))
        .reads(listIn("lines", EventViews.LOG_LINE), r -> log(r.fields()));
    routes
        .get("/endpoints", "Every endpoint, with the epoch of its coordinates.")
        .reads(listIn("endpoints", ENDPOINT), r -> network.endpoints());
    routes
        .get("/clients", "Who is connected, over every protocol.")
        .reads(listIn("clients", CLIENT), r -> observatory.clients().list());
    routes
        .delete("/clients/{id}", "Disconnects a client.")
        .needs("id", INTEGER)
        .answers(this::kick);
    routes
        .post("/lock", "Refuses everyone else's changes, except those that stop or switch off.")
        .submits(observatory, f -> new ObservatoryCommand.Lock());
    routes
        .post("/unlock", "Ends the lock; another caller's only with force.")
        .takes("force", FLAG)
        .submits(observatory, f -> new ObservatoryCommand.Unlock(f.isSet("force")));
    routes
        .put("/site", "Changes the site until the next restart.")
        .needs("site", TEXT.examples("51.44,0.17,40"))
        .submits(observatory, f -> new ObservatoryCommand.SetSite(f.typed("site", Sites::parse)));
    routes
        .post(
            "/clock/confirm",
            "The host's clock is right as it stands, although it jumped or no time server has set it.")
        .submits(observatory, f -> new ObservatoryCommand.ConfirmClock());
    routes
        .post(
            "/alarm/answer",
            "Someone knows of the alarm, so it is not sent again. It stays until its cause ends.")
        .submits(observatory, f -> new ObservatoryCommand.AnswerAlarm());
    routes
        .post(
            "/send",
            "Sends the PD board a raw command that no interlock guards. The message is its reply.")
        .needs("frame", TEXT.examples("IDENT"))
        .submits(observatory, f -> new ObservatoryCommand.Send(f.text("frame")));
    routes
        .post("/shutdown", "Stops the mount, switches the voltage off and ends the program.")
        .submits(observatory, f -> new ObservatoryCommand.Shutdown());
  }

  private List<EventHistory.Entry> log(RequestFields fields) {
    int lines =
        fields.optionalInteger("lines", 0, ApiLimits.LOG_LINES_KEPT).orElse(USUAL_LOG_LINES);
    return history.log(lines);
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
    observatory
        .context()
        .events()
        .notice(
            Event.Level.INFO,
            Event.Topic.COMMAND,
            request.caller(),
            request.caller() + ": kick " + client.caller());
    observatory.clients().kick(id);
    return CompletableFuture.completedFuture(ApiReply.done(client.caller() + " is disconnected"));
  }
}

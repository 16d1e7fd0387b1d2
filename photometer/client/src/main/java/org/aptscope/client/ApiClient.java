package org.aptscope.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.aptscope.client.NativeClient.Answer;
import org.jspecify.annotations.Nullable;

/** The API, on the first server that answers. Whatever goes wrong is a {@link ClientException}. */
final class ApiClient {
  private static final byte[] NOTHING = new byte[0];
  private static final Set<String> BAD_INPUT =
      Set.of("invalid_value", "not_found", "exists", "too_large");
  private static final String OF_THE_HOME =
      "/(programmes|catalogue|suggestion|observers|settings|setup)\\b.*";
  private static final int USUAL_TIMEOUT_SECONDS = 10;
  private static final Duration SIGN_OF_LIFE = Duration.ofSeconds(1);

  private final ServerLocations locations;
  private final NativeClient.Offline offline;
  private final Duration maxPollInterval;
  private final Consumer<String> warnings;
  private volatile @Nullable ServerAddress chosen;

  private ApiClient(
      ServerLocations locations,
      NativeClient.Offline offline,
      Duration maxPollInterval,
      Consumer<String> warnings) {
    this.warnings = warnings;
    this.locations = locations;
    this.offline = offline;
    this.maxPollInterval = maxPollInterval;
  }

  static ApiClient of(Invocation call, NativeClient.Setup setup) {
    double seconds = call.number("--timeout", USUAL_TIMEOUT_SECONDS, 0.1, 3600);
    return new ApiClient(
        ServerLocations.of(call::optional, setup, !call.has("--home")),
        setup.offline(),
        Duration.ofMillis(Math.round(seconds * 1e3)),
        call::progress);
  }

  /** For a command that has no options for the server but its home. */
  static ApiClient following(
      NativeClient.Setup setup, @Nullable Path home, Consumer<String> warnings) {
    boolean named =
        home != null || !setup.environment().getOrDefault("APTSCOPE_HOME", "").isBlank();
    return new ApiClient(
        ServerLocations.of(
            option -> home != null && option.equals("--home") ? home.toString() : null,
            setup,
            !named),
        setup.offline(),
        Duration.ofSeconds(USUAL_TIMEOUT_SECONDS),
        warnings);
  }

  /** A name as a part of a path or query. */
  static String escape(String text) {
    if (text.isBlank()) {
      throw ClientException.usage("a name cannot be empty");
    }
    return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
  }

  /** Whether the user gave the server's address. */
  boolean isNamed() {
    return locations.named();
  }

  Path home() {
    return locations.home();
  }

  /** The same home's files, whatever server may be running elsewhere. */
  ApiClient withoutServers() {
    return new ApiClient(
        new ServerLocations(List.of(), home(), false), offline, maxPollInterval, warnings);
  }

  JsonNode get(String path) throws InterruptedException {
    return json(ask("GET", path, NOTHING, false));
  }

  /** Empty if no server is running, and none was named. */
  Optional<JsonNode> getIfRunning(String path) throws InterruptedException {
    return askServers("GET", path, NOTHING, false).map(this::json);
  }

  /** As {@link #task}, for a request that changes nothing. */
  JsonNode getSlowly(String path) throws InterruptedException {
    return json(ask("GET", path, NOTHING, true));
  }

  /** Whether the server that has answered is on this computer. */
  boolean isLocal() {
    ServerAddress server = Objects.requireNonNull(chosen);
    return server.home() != null
        || server.address().getHost().matches("localhost|127\\.[\\d.]+|\\[::1]");
  }

  JsonNode post(String path) throws InterruptedException {
    return post(path, JsonTrees.object());
  }

  JsonNode post(String path, ObjectNode fields) throws InterruptedException {
    return json(ask("POST", path, bytes(fields), false));
  }

  JsonNode put(String path, ObjectNode fields) throws InterruptedException {
    return json(ask("PUT", path, bytes(fields), false));
  }

  JsonNode delete(String path) throws InterruptedException {
    return json(ask("DELETE", path, NOTHING, false));
  }

  /** A request whose reply may take any time, for as long as the server shows signs of life. */
  JsonNode task(String path, ObjectNode fields) throws InterruptedException {
    return json(ask("POST", path, bytes(fields), true));
  }

  JsonNode upload(String method, String path, byte[] file) throws InterruptedException {
    return json(ask(method, path, file, true));
  }

  byte[] download(String path) throws InterruptedException {
    Answer answer = ask("GET", path, NOTHING, false);
    if (answer.status() != 200) {
      throw refusal(answer);
    }
    return answer.body();
  }

  EventFeed events(String query) throws InterruptedException {
    if (chosen == null) {
      get("/access");
    }
    ServerAddress server = Objects.requireNonNull(chosen);
    try {
      HttpURLConnection http =
          server.connect("GET", "/events?" + query, NOTHING, maxPollInterval, maxPollInterval);
      if (http.getResponseCode() != 200) {
        throw refusal(ServerAddress.exchange(http, NOTHING));
      }
      return new EventFeed(http, cause -> lost(server, cause, false));
    } catch (IOException e) {
      throw lost(server, e, false);
    }
  }

  private Answer ask(String method, String path, byte[] body, boolean slow)
      throws InterruptedException {
    return askServers(method, path, body, slow).orElseGet(() -> withoutServer(method, path, body));
  }

  private Optional<Answer> askServers(String method, String path, byte[] body, boolean slow)
      throws InterruptedException {
    ServerAddress known = chosen;
    String why = "";
    for (ServerAddress server : known == null ? locations.servers() : List.of(known)) {
      HttpURLConnection http;
      try {
        http =
            server.connect(
                method, path, body, maxPollInterval, slow ? Duration.ZERO : maxPollInterval);
      } catch (IOException e) {
        if (known != null) {
          throw lost(server, e, false);
        }
        why = cause(e);
        continue;
      }
      Answer answer =
          await(server, () -> ServerAddress.exchange(http, body), slow, !method.equals("GET"));
      // The port now belongs to another home's server, which is not the one that was meant.
      if (answer.status() != 401 || server.home() == null || known != null) {
        chosen = server;
        if (server.home() != null
            && !server.home().equals(home())
            && !method.equals("GET")
            && path.matches(OF_THE_HOME)) {
          warnings.accept(
              "aptscope: using "
                  + server.home()
                  + ", where a server is running; --home chooses another");
        }
        return Optional.of(answer);
      }
    }
    if (locations.named()) {
      throw ClientException.noServer(
          "cannot reach " + locations.servers().get(0).address() + ": " + why);
    }
    return Optional.empty();
  }

  private Answer await(
      ServerAddress server, Callable<Answer> exchange, boolean slow, boolean changes)
      throws InterruptedException {
    // On a thread of its own, as a socket's time-out is no limit to a reply that trickles in.
    FutureTask<Answer> reply = new FutureTask<>(exchange);
    Thread thread = new Thread(reply, "request");
    thread.setDaemon(true);
    thread.start();
    while (true) {
      try {
        return reply.get((slow ? SIGN_OF_LIFE : maxPollInterval).toMillis(), TimeUnit.MILLISECONDS);
      } catch (ExecutionException e) {
        throw lost(server, Objects.requireNonNullElse(e.getCause(), e), changes);
      } catch (TimeoutException e) {
        if (!slow) {
          throw lost(server, e, changes);
        }
      }
      try {
        await(
            server,
            () ->
                ServerAddress.exchange(
                    server.connect("GET", "/access", NOTHING, maxPollInterval, maxPollInterval),
                    NOTHING),
            false,
            changes);
      } catch (ClientException e) {
        if (!reply.isDone()) {
          throw e;
        }
      }
    }
  }

  private Answer withoutServer(String method, String path, byte[] body) {
    if (!path.matches(OF_THE_HOME)) {
      throw ClientException.noServer(
          "no server is running on "
              + locations.home()
              + "; start 'aptscope serve', or give its --home or --server");
    }
    try {
      return offline.answer(locations.home(), method, ServerAddress.BASE + path, body);
    } catch (IOException e) {
      throw ClientException.failed(
          locations.home() + " cannot be used as a home: " + e.getMessage());
    }
  }

  private JsonNode json(Answer answer) {
    if (answer.status() / 100 != 2) {
      throw refusal(answer);
    }
    try {
      return JsonTrees.read(answer.body());
    } catch (IOException e) {
      throw notTheApi("something that is not the API's JSON");
    }
  }

  private ClientException refusal(Answer answer) {
    if (answer.status() == 401) {
      boolean sent = chosen != null && chosen.token() != null;
      return new ClientException(
          1,
          sent ? "wrong_token" : "token_needed",
          (sent ? "that is not the server's token" : "the server wants its token for changes")
              + "; give --token the access token, from the file api-token in its home");
    }
    JsonNode problem;
    try {
      problem = JsonTrees.read(answer.body());
    } catch (IOException e) {
      problem = JsonTrees.object();
    }
    if (!problem.has("error") || !problem.has("message")) {
      return notTheApi("HTTP status " + answer.status());
    }
    String code = problem.path("error").asText();
    return new ClientException(
        BAD_INPUT.contains(code) ? 2 : 1, code, problem.path("message").asText());
  }

  private ClientException notTheApi(String what) {
    return ClientException.noServer(
        (chosen == null ? "the server" : chosen.address())
            + " answered with "
            + what
            + "; is that aptscope's native API?");
  }

  private ClientException lost(ServerAddress server, Throwable cause, boolean changes) {
    return ClientException.noServer(
        "lost the server at "
            + server.address()
            + ": "
            + cause(cause)
            + (changes ? "; the command may have been carried out, so see 'aptscope status'" : ""));
  }

  private String cause(Throwable e) {
    if (e instanceof TimeoutException || e instanceof SocketTimeoutException) {
      return "no answer in " + TextFormats.plain(maxPollInterval.toMillis() / 1e3) + " s";
    }
    return e instanceof UnknownHostException
        ? "there is no such host"
        : String.valueOf(e.getMessage());
  }

  private static byte[] bytes(ObjectNode fields) {
    return JsonTrees.write(fields).getBytes(StandardCharsets.UTF_8);
  }
}

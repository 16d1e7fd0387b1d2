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
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.aptscope.client.NativeClient.Answer;
import org.jspecify.annotations.Nullable;

/** The API, on the first server that answers. Whatever goes wrong is a {@link Trouble}. */
final class Servers {
  private static final byte[] NOTHING = new byte[0];
  private static final Set<String> BAD_INPUT =
      Set.of("invalid_value", "not_found", "exists", "too_large");
  private static final String OF_THE_HOME = "/(programmes|suggestion|observers|settings)\\b.*";
  private static final Duration SIGN_OF_LIFE = Duration.ofSeconds(1);

  private final Places places;
  private final NativeClient.Offline offline;
  private final Duration patience;
  private final Consumer<String> warnings;
  private volatile @Nullable Server chosen;

  private Servers(
      Places places, NativeClient.Offline offline, Duration patience, Consumer<String> warnings) {
    this.warnings = warnings;
    this.places = places;
    this.offline = offline;
    this.patience = patience;
  }

  static Servers of(Call call, NativeClient.Setup setup) {
    double seconds = call.number("--timeout", 10, 0.1, 3600);
    return new Servers(
        Places.of(call, setup),
        setup.offline(),
        Duration.ofMillis(Math.round(seconds * 1e3)),
        call::progress);
  }

  /** A name as a part of a path or query. */
  static String escape(String text) {
    if (text.isBlank()) {
      throw Trouble.usage("a name cannot be empty");
    }
    return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
  }

  Path home() {
    return places.home();
  }

  JsonNode get(String path) throws InterruptedException {
    return json(ask("GET", path, NOTHING, false));
  }

  JsonNode post(String path) throws InterruptedException {
    return post(path, Json.object());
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

  Feed events(String query) throws InterruptedException {
    if (chosen == null) {
      get("/access");
    }
    Server server = Objects.requireNonNull(chosen);
    try {
      HttpURLConnection http =
          server.connect("GET", "/events?" + query, NOTHING, patience, patience);
      if (http.getResponseCode() != 200) {
        throw refusal(Server.exchange(http, NOTHING));
      }
      return new Feed(http, cause -> lost(server, cause, false));
    } catch (IOException e) {
      throw lost(server, e, false);
    }
  }

  private Answer ask(String method, String path, byte[] body, boolean slow)
      throws InterruptedException {
    Server known = chosen;
    String why = "";
    for (Server server : known == null ? places.servers() : List.of(known)) {
      HttpURLConnection http;
      try {
        http = server.connect(method, path, body, patience, slow ? Duration.ZERO : patience);
      } catch (IOException e) {
        if (known != null) {
          throw lost(server, e, false);
        }
        why = cause(e);
        continue;
      }
      Answer answer = await(server, () -> Server.exchange(http, body), slow, !method.equals("GET"));
      // Another home's server has taken over the port, and is not the one that was meant.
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
        return answer;
      }
    }
    return withoutServer(method, path, body, why);
  }

  private Answer await(Server server, Callable<Answer> exchange, boolean slow, boolean changes)
      throws InterruptedException {
    // On a thread of its own, as a socket's time-out is no limit to a reply that trickles in.
    FutureTask<Answer> reply = new FutureTask<>(exchange);
    Thread thread = new Thread(reply, "request");
    thread.setDaemon(true);
    thread.start();
    while (true) {
      try {
        return reply.get((slow ? SIGN_OF_LIFE : patience).toMillis(), TimeUnit.MILLISECONDS);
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
                Server.exchange(
                    server.connect("GET", "/access", NOTHING, patience, patience), NOTHING),
            false,
            changes);
      } catch (Trouble e) {
        if (!reply.isDone()) {
          throw e;
        }
      }
    }
  }

  private Answer withoutServer(String method, String path, byte[] body, String why) {
    if (places.named()) {
      throw Trouble.noServer("cannot reach " + places.servers().get(0).address() + ": " + why);
    }
    if (!path.matches(OF_THE_HOME)) {
      throw Trouble.noServer(
          "no server is running on "
              + places.home()
              + "; start 'aptscope serve', or give its --home or --server");
    }
    try {
      return offline.answer(places.home(), method, Server.BASE + path, body);
    } catch (IOException e) {
      throw Trouble.failed(places.home() + " cannot be used as a home: " + e.getMessage());
    }
  }

  private JsonNode json(Answer answer) {
    if (answer.status() / 100 != 2) {
      throw refusal(answer);
    }
    try {
      return Json.read(answer.body());
    } catch (IOException e) {
      throw stranger("something that is not the API's JSON");
    }
  }

  private Trouble refusal(Answer answer) {
    if (answer.status() == 401) {
      boolean sent = chosen != null && chosen.token() != null;
      return new Trouble(
          1,
          sent ? "wrong_token" : "token_needed",
          (sent ? "that is not the server's token" : "the server wants its token for changes")
              + "; give --token the word in the file api-token in its home");
    }
    JsonNode problem;
    try {
      problem = Json.read(answer.body());
    } catch (IOException e) {
      problem = Json.object();
    }
    if (!problem.has("error") || !problem.has("message")) {
      return stranger("HTTP status " + answer.status());
    }
    String code = problem.path("error").asText();
    return new Trouble(BAD_INPUT.contains(code) ? 2 : 1, code, problem.path("message").asText());
  }

  private Trouble stranger(String what) {
    return Trouble.noServer(
        (chosen == null ? "the server" : chosen.address())
            + " answered with "
            + what
            + "; is that aptscope's native API?");
  }

  private Trouble lost(Server server, Throwable cause, boolean changes) {
    return Trouble.noServer(
        "lost the server at "
            + server.address()
            + ": "
            + cause(cause)
            + (changes ? "; the command may have been carried out, so see 'aptscope status'" : ""));
  }

  private String cause(Throwable e) {
    if (e instanceof TimeoutException || e instanceof SocketTimeoutException) {
      return "no answer in " + Text.plain(patience.toMillis() / 1e3) + " s";
    }
    return e instanceof UnknownHostException
        ? "there is no such host"
        : String.valueOf(e.getMessage());
  }

  private static byte[] bytes(ObjectNode fields) {
    return Json.write(fields).getBytes(StandardCharsets.UTF_8);
  }
}

package org.aptscope.app.notify;

import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Version;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * An address that acts as a password. Nothing of it leaves this class, and neither do the texts of
 * the HTTP client's exceptions or of the server's replies, which may quote it.
 */
final class SecretUrl {
  private static final Duration USUAL_PAUSE = Duration.ofMinutes(1);
  private static final long LONGEST_PAUSE_SECONDS = 3600;
  private static final int TOO_MANY_REQUESTS = 429;
  private static final Set<Integer> PASSING_FAULTS = Set.of(408, 425, TOO_MANY_REQUESTS);

  private final URI uri;
  private @Nullable HttpClient client;

  private SecretUrl(URI uri) {
    this.uri = uri;
  }

  /** Empty if it is not set. Throws {@link BadInput} if it is no address. */
  static Optional<SecretUrl> in(Settings settings, Setting<String> setting) {
    String text = settings.get(setting).strip();
    if (text.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        parse(text)
            .filter(uri -> String.valueOf(uri.getScheme()).matches("(?i)https?"))
            .filter(uri -> uri.getHost() != null && uri.getPort() <= 65_535)
            .map(SecretUrl::new)
            .orElseThrow(
                () ->
                    new BadInput(
                        setting.key()
                            + " must be a whole address that begins with https:// or http://, has a valid host and port, and has no spaces")));
  }

  private static Optional<URI> parse(String text) {
    try {
      return Optional.of(new URI(new URI(text).toASCIIString()));
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  NotificationFormat usualFormat() {
    String host = uri.getHost().toLowerCase(Locale.ROOT);
    if (host.startsWith("ntfy.")) {
      return NotificationFormat.NTFY;
    }
    if (host.matches("(.*\\.)?discord(app)?\\.com")) {
      return uri.getPath().endsWith("/slack")
          ? NotificationFormat.SLACK
          : NotificationFormat.DISCORD;
    }
    return host.equals("hooks.slack.com") ? NotificationFormat.SLACK : NotificationFormat.JSON;
  }

  Delivery post(NotificationFormat.Post post, Duration limit) throws InterruptedException {
    HttpRequest.Builder request =
        request("").POST(HttpRequest.BodyPublishers.ofString(post.body()));
    post.headers().forEach(request::header);
    return send(request.build(), limit);
  }

  Delivery ping(boolean simulated, Duration limit) throws InterruptedException {
    return send(request(simulated ? " (simulated)" : "").build(), limit);
  }

  private HttpRequest.Builder request(String remark) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(uri).header("User-Agent", "aptscope/" + Version.NUMBER + remark);
    String login = uri.getUserInfo();
    if (login != null) {
      byte[] pair = (login.contains(":") ? login : login + ":").getBytes(StandardCharsets.UTF_8);
      request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(pair));
    }
    return request;
  }

  private Delivery send(HttpRequest request, Duration limit) throws InterruptedException {
    if (client == null) {
      client =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .connectTimeout(limit)
              .build();
    }
    // The status decides, even if the rest of the reply never comes.
    CompletableFuture<Delivery> verdict = new CompletableFuture<>();
    CompletableFuture<HttpResponse<Void>> reply =
        client.sendAsync(
            request,
            head -> {
              verdict.complete(judge(head));
              return HttpResponse.BodySubscribers.discarding();
            });
    try {
      reply.get(limit.toMillis(), TimeUnit.MILLISECONDS);
      return verdict.join();
    } catch (ExecutionException e) {
      return verdict.getNow(Delivery.failed(explain(e)));
    } catch (TimeoutException e) {
      return verdict.getNow(
          Delivery.failed("no answer came in " + limit.toSeconds() + " s; check the network"));
    } finally {
      reply.cancel(true);
    }
  }

  private static Delivery judge(HttpResponse.ResponseInfo head) {
    int status = head.statusCode();
    if (status / 100 == 2) {
      return Delivery.SENT;
    }
    String answer = "the service answered HTTP " + status;
    if (status >= 500 || PASSING_FAULTS.contains(status)) {
      boolean limited = status == TOO_MANY_REQUESTS;
      return new Delivery(
          Delivery.Status.FAILED,
          answer + (limited ? ", as it has had too many requests" : ""),
          head.headers()
              .firstValue("Retry-After")
              .flatMap(SecretUrl::pause)
              .orElse(limited ? USUAL_PAUSE : Duration.ZERO));
    }
    return Delivery.refused(
        answer
            + switch (status) {
              case 301, 302, 303, 307, 308 ->
                  ", a redirection, which is not followed; give the final address";
              case 401, 403 -> "; check the address, and any password or token in it";
              case 404, 410 -> "; check the address, and that it has not been withdrawn";
              default -> "; check the address, and that the service takes this form";
            });
  }

  /** The header has a number of seconds or a date. */
  private static Optional<Duration> pause(String header) {
    try {
      long seconds =
          header.matches("\\d+(\\.\\d+)?")
              ? (long) Math.ceil(Double.parseDouble(header))
              : Duration.between(
                      Instant.now(),
                      ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME))
                  .toSeconds();
      return Optional.of(Duration.ofSeconds(Math.max(1, Math.min(seconds, LONGEST_PAUSE_SECONDS))));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  private static String explain(Throwable failure) {
    String why = "the connection broke; check the address and the network";
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof UnresolvedAddressException || cause instanceof UnknownHostException) {
        return "its host cannot be found; check the address and the network";
      } else if (cause instanceof SSLException) {
        return "no secure connection could be made; check this computer's date and the server's certificate";
      } else if (cause instanceof ConnectException) {
        why = "nothing takes the connection; check the address and the network";
      }
    }
    return why;
  }
}

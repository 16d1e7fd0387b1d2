package org.aptscope.drivers.alpaca;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.time.SystemClock;
import org.aptscope.drivers.remote.MountLinkException;

/**
 * One device of an Alpaca server. An {@link IOException} means that there was no usable reply, and
 * {@code Refused} that the server or the device said no.
 */
final class AlpacaClient {
  /** Reads a value as one type. */
  interface Reader<T> {
    T read(AlpacaValue value) throws IOException;
  }

  /** A request that has been sent and not yet answered. */
  record Pending(String member, CompletableFuture<HttpResponse<byte[]>> reply) {}

  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  private static final int NOT_CONNECTED = 0x407;
  // A driver may open a serial port, and wait for the mount to wake, before it answers.
  private static final int CONNECTING_TIMEOUTS = 4;
  private static final Duration CONNECTING_PAUSE = Duration.ofMillis(100);

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .followRedirects(HttpClient.Redirect.NEVER)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final int clientId = ThreadLocalRandom.current().nextInt(1, 65536);
  private final String base;
  private final Duration timeout;
  private int transaction;

  AlpacaClient(String host, int port, String type, int number, Duration timeout) {
    base = "http://" + host + ":" + port + "/api/v1/" + type + "/" + number + "/";
    this.timeout = timeout;
  }

  /** {@code hasConnect} is for interfaces with Platform 7's Connect, which does not block. */
  void connect(boolean hasConnect) throws IOException {
    if (get("Connected").bool()) {
      return;
    }
    Duration maxPollInterval = timeout.multipliedBy(CONNECTING_TIMEOUTS);
    if (hasConnect) {
      put("Connect");
      long deadline = System.nanoTime() + maxPollInterval.toNanos();
      while (get("Connecting").bool() && deadline - System.nanoTime() > 0) {
        new SystemClock().sleep(CONNECTING_PAUSE);
      }
    } else {
      finish(begin("Connected", "Connected", true), maxPollInterval);
    }
    if (!get("Connected").bool()) {
      throw new MountLinkException(
          MountLinkException.Kind.ERROR_REPLY,
          "its server cannot connect to it; check its cable and power");
    }
  }

  /** {@code platform7} is the first version of the device's interface that has Connect. */
  void connectIfNeeded(int platform7) throws IOException {
    if (!get("Connected").bool()) {
      connect(find("InterfaceVersion", AlpacaValue::integer).orElse(1) >= platform7);
    }
  }

  /** The parameters are names and values in turn. */
  AlpacaValue get(String member, Object... parameters) throws IOException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url(member) + "?" + form(parameters))).build();
    AlpacaValue value = finish(send(member, request), timeout).field("Value");
    if (value.isAbsent()) {
      throw new Refused(Refusal.UNSUPPORTED, member + " gave no value; check the driver");
    }
    return value;
  }

  /**
   * Reads an optional member; empty if the device lacks it. A server error is thrown, not treated
   * as absence.
   */
  <T> Optional<T> find(String member, Reader<T> reader, Object... parameters) throws IOException {
    try {
      return Optional.of(reader.read(get(member, parameters)));
    } catch (Refused e) {
      if (e.reason() == Refusal.FAILED) {
        throw e;
      }
      return Optional.empty();
    }
  }

  boolean can(String member, Object... parameters) throws IOException {
    return find(member, AlpacaValue::bool, parameters).orElse(false);
  }

  void put(String member, Object... parameters) throws IOException {
    finish(begin(member, parameters));
  }

  void set(String property, Object value) throws IOException {
    put(property, property, value);
  }

  /** A PUT that may not be answered until its motion is over. */
  Pending begin(String member, Object... parameters) {
    return send(
        member,
        HttpRequest.newBuilder(URI.create(url(member)))
            .header("Content-Type", "application/x-www-form-urlencoded")
            .PUT(HttpRequest.BodyPublishers.ofString(form(parameters), StandardCharsets.UTF_8))
            .build());
  }

  private String url(String member) {
    return base + member.toLowerCase(Locale.ROOT);
  }

  /** Every value is a number or a truth value, which need no escapes. */
  private String form(Object... parameters) {
    StringBuilder form = new StringBuilder();
    for (int i = 0; i + 1 < parameters.length; i += 2) {
      Object value = parameters[i + 1];
      form.append(parameters[i])
          .append('=')
          .append(
              value instanceof Double number ? String.format(Locale.ROOT, "%.10f", number) : value)
          .append('&');
    }
    transaction = transaction % Integer.MAX_VALUE + 1;
    return form + "ClientID=" + clientId + "&ClientTransactionID=" + transaction;
  }

  private Pending send(String member, HttpRequest request) {
    return new Pending(member, http.sendAsync(request, head -> new BoundedBody()));
  }

  void finish(Pending pending) throws IOException {
    finish(pending, timeout);
  }

  private static AlpacaValue finish(Pending pending, Duration atMost) throws IOException {
    try {
      return understand(
          pending.member, pending.reply.get(atMost.toMillis(), TimeUnit.MILLISECONDS));
    } catch (ExecutionException e) {
      throw explained(pending.member, e);
    } catch (TimeoutException e) {
      throw new MountLinkException(
          MountLinkException.Kind.NO_REPLY,
          String.format(
              Locale.ROOT,
              "no whole reply to %s in %.1f s; check the server and the network",
              pending.member,
              atMost.toMillis() / 1e3),
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } finally {
      pending.reply.cancel(true);
    }
  }

  private static IOException explained(String member, Throwable failure) {
    String fault = " was cut short or is not HTTP; check the port, the server and the network";
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof BoundedBody.TooLong) {
        fault =
            " is over "
                + BoundedBody.MOST_BYTES / 1024
                + " KiB; check that this is an Alpaca server";
      } else if (cause instanceof ConnectException) {
        return new MountLinkException(
            MountLinkException.Kind.NO_CONNECTION,
            "nothing takes the connection; check the address, the network and that its Alpaca server is running",
            failure);
      }
    }
    return new MountLinkException(
        MountLinkException.Kind.BAD_REPLY, "the reply to " + member + fault, failure);
  }

  private static AlpacaValue understand(String member, HttpResponse<byte[]> reply)
      throws IOException {
    int status = reply.statusCode();
    if (status / 100 == 3) {
      throw new MountLinkException(
          MountLinkException.Kind.BAD_REPLY,
          "the server redirects "
              + member
              + ", and redirects are not followed; give the device's own address");
    }
    if (status != 200) {
      throw new Refused(
          status / 100 == 4 ? Refusal.UNSUPPORTED : Refusal.FAILED,
          member
              + " gave HTTP "
              + status
              + ": "
              + AlpacaValue.brief(new String(reply.body(), StandardCharsets.UTF_8)));
    }
    AlpacaValue answer = new AlpacaValue(member, parse(reply.body()));
    if (!answer.json().isObject()) {
      throw new MountLinkException(
          MountLinkException.Kind.BAD_REPLY,
          "the reply to " + member + " is not Alpaca's JSON; check the address and port");
    }
    int error = answer.field("ErrorNumber").isAbsent() ? 0 : answer.field("ErrorNumber").integer();
    if (error == 0) {
      return answer;
    }
    String why =
        String.format(
            Locale.ROOT,
            "%s gave error 0x%X: %s",
            member,
            error,
            answer.field("ErrorMessage").text());
    if (error == NOT_CONNECTED) {
      throw new MountLinkException(MountLinkException.Kind.ERROR_REPLY, why);
    }
    throw new Refused(reason(error), why);
  }

  private static JsonNode parse(byte[] body) {
    try {
      return JSON.readTree(body);
    } catch (IOException e) {
      return MissingNode.getInstance();
    }
  }

  private static Refusal reason(int error) {
    return switch (error) {
      case 0x400, 0x40C -> Refusal.UNSUPPORTED;
      case 0x401 -> Refusal.INVALID_VALUE;
      case 0x402, 0x40B -> Refusal.WRONG_STATE;
      case 0x408 -> Refusal.PARKED;
      default -> Refusal.FAILED;
    };
  }
}

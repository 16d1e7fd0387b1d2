package org.aptscope.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Speaks literal HTTP, and holds every reply and event against the contract. */
final class ApiTestClient {
  private static final ObjectMapper JSON = new ObjectMapper();

  record Response(int status, String head, String body) {
    JsonNode json() {
      return parse(body);
    }

    String error() {
      return json().path("error").asText();
    }

    String message() {
      return json().path("message").asText();
    }

    String header(String name) {
      Matcher line = Pattern.compile("(?im)^" + name + ": (.*)$").matcher(head);
      return line.find() ? line.group(1) : "";
    }
  }

  /** An open stream of events. */
  final class Stream implements AutoCloseable {
    private final Socket socket = connect();
    private final BufferedReader lines =
        new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));

    Stream(String query) throws IOException {
      socket.getOutputStream().write(request("GET", "/api/v1/events?" + query, "").getBytes(UTF_8));
      assertThat(lines.readLine()).contains("200");
      succeeded.add("GET /events");
    }

    JsonNode next(String name) throws IOException {
      return next(name, data -> true);
    }

    JsonNode next(String name, Predicate<JsonNode> wanted) throws IOException {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.startsWith("event: ")) {
          JsonNode data = parse(lines.readLine().substring("data: ".length()));
          contract.checkEvent(line.substring("event: ".length()), data);
          if (line.equals("event: " + name) && wanted.test(data)) {
            return data;
          }
        }
      }
      throw new AssertionError("the stream ended without " + name);
    }

    boolean ends() {
      return lines.lines().noneMatch(line -> line.startsWith("event"));
    }

    @Override
    public void close() throws IOException {
      socket.close();
    }
  }

  final Set<String> succeeded = ConcurrentHashMap.newKeySet();
  final OpenApiContract contract;
  private final int port;
  private final String headers;

  ApiTestClient(int port) {
    this.port = port;
    headers = "";
    contract = new OpenApiContract(raw(request("GET", "/api/v1/openapi.yaml", "")).body());
  }

  private ApiTestClient(int port, String headers, OpenApiContract contract) {
    this.contract = contract;
    this.port = port;
    this.headers = headers;
  }

  ApiTestClient with(String header) {
    return new ApiTestClient(port, headers + header + "\r\n", contract);
  }

  /** The request is a method, a path and perhaps a body, in which ' stands for ". */
  Response ask(String request) {
    String[] parts = (request + " ").split(" ", 3);
    String operation = contract.operationOf(parts[0], parts[1]);
    Response response =
        raw(request(parts[0], "/api/v1" + parts[1], parts[2].strip().replace('\'', '"')));
    contract.check(operation, response);
    if (response.status == 200) {
      succeeded.add(operation);
    }
    return response;
  }

  Response ok(String request) {
    Response response = ask(request);
    assertThat(response.status).as("%s: %s", request, response.body).isEqualTo(200);
    return response;
  }

  JsonNode get(String path) {
    return ok("GET " + path).json();
  }

  JsonNode until(String path, Predicate<JsonNode> condition) {
    return await()
        .atMost(Duration.ofSeconds(60))
        .pollInterval(Duration.ofMillis(10))
        .until(() -> get(path), condition);
  }

  JsonNode slew(String request) {
    ok(request);
    return until("/mount", mount -> mount.get("motion").asText().equals("none"));
  }

  Stream events(String query) throws IOException {
    return new Stream(query);
  }

  String request(String method, String uri, String body) {
    return "%s %s HTTP/1.1\r\n%s%sConnection: close\r\nContent-Length: %d\r\n\r\n%s"
        .formatted(
            method,
            uri,
            headers.contains("Host:") ? "" : "Host: 127.0.0.1:" + port + "\r\n",
            headers,
            body.getBytes(UTF_8).length,
            body);
  }

  Response raw(String request) {
    try (Socket socket = connect()) {
      socket.getOutputStream().write(request.getBytes(UTF_8));
      String[] parts =
          new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
      return new Response(Integer.parseInt(parts[0].split(" ")[1]), parts[0], parts[1]);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Socket connect() throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(90_000);
    return socket;
  }

  private static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package org.aptscope.app.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** What an Alpaca client is offered. */
final class Alpaca {
  private static final int NOT_IMPLEMENTED = 0x400;

  private final URI server;

  Alpaca(int port) {
    server = URI.create("http://127.0.0.1:" + port);
  }

  /** The devices, with their actions, their state and the numbers of their switches. */
  Set<String> devices() throws IOException, InterruptedException {
    Set<String> entries = new TreeSet<>();
    for (JsonNode listed : value("/management/v1/configureddevices")) {
      String type = listed.path("DeviceType").asText().toLowerCase(Locale.ROOT);
      String device = "/api/v1/" + type + "/" + listed.path("DeviceNumber").asInt();
      Http.put(server.resolve(device + "/connected"), "Connected=true");
      entries.add(device + " name " + listed.path("DeviceName").asText());
      for (JsonNode action : value(device + "/supportedactions")) {
        entries.add(device + " action " + action.asText());
      }
      for (JsonNode state : value(device + "/devicestate")) {
        entries.add(device + " state " + state.path("Name").asText());
      }
      for (int id = 0; id < value(device + "/maxswitch").asInt(); id++) {
        String name = value(device + "/getswitchname?Id=" + id).asText();
        entries.add(device + " switch " + id + " " + name);
      }
    }
    return entries;
  }

  /**
   * Those of the requests that reach a member. Each is {@code GET PATH} or {@code PUT PATH}, with
   * any parameters as a query. An unknown member or a missing parameter gets HTTP 400.
   */
  Set<String> answered(Set<String> requests) throws IOException, InterruptedException {
    Set<String> answered = new TreeSet<>();
    for (String request : requests) {
      URI uri = server.resolve(request.substring(request.indexOf(' ') + 1));
      if (request.startsWith("GET ") ? answersGet(uri) : answersPut(uri)) {
        answered.add(request);
      }
    }
    return answered;
  }

  private static boolean answersGet(URI uri) throws IOException, InterruptedException {
    Http.put(uri.resolve("connected"), "Connected=true");
    HttpResponse<String> reply = Http.get(uri);
    return reply.statusCode() == 200
        && new ObjectMapper().readTree(reply.body()).path("ErrorNumber").asInt() != NOT_IMPLEMENTED;
  }

  /** A disconnected device checks the member and its parameters, but moves nothing. */
  private boolean answersPut(URI uri) throws IOException, InterruptedException {
    Http.put(uri.resolve("connected"), "Connected=false");
    String form = uri.getRawQuery() == null ? "" : uri.getRawQuery();
    return Http.put(server.resolve(uri.getPath()), form).statusCode() == 200;
  }

  private JsonNode value(String path) throws IOException, InterruptedException {
    return Http.json(server.resolve(path)).path("Value");
  }
}

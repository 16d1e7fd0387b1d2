package org.aptscope.app.indi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** The Alpaca telescope on one port, through the JDK's HTTP client. */
public final class AlpacaCalls {
  private final HttpClient http = HttpClient.newHttpClient();
  private final int port;

  public AlpacaCalls(int port) {
    this.port = port;
  }

  public JsonNode get(String member) throws IOException, InterruptedException {
    return send(request(member));
  }

  public JsonNode put(String member, String form) throws IOException, InterruptedException {
    return send(request(member).PUT(HttpRequest.BodyPublishers.ofString(form)));
  }

  private HttpRequest.Builder request(String member) {
    return HttpRequest.newBuilder(
        URI.create("http://127.0.0.1:" + port + "/api/v1/telescope/0/" + member));
  }

  private JsonNode send(HttpRequest.Builder request) throws IOException, InterruptedException {
    return new ObjectMapper()
        .readTree(http.send(request.build(), HttpResponse.BodyHandlers.ofString()).body());
  }
}

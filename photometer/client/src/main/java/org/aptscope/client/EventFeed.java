package org.aptscope.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;

/** The server's stream of events. */
final class EventFeed implements AutoCloseable {
  /** One event. */
  record Event(String name, JsonNode data) {
    boolean is(String wanted) {
      return name.equals(wanted);
    }
  }

  static final String CLOSING = "the server has shut down";

  private final HttpURLConnection http;
  private final InputStream in;
  private final Function<IOException, ClientException> lost;

  EventFeed(HttpURLConnection http, Function<IOException, ClientException> lost)
      throws IOException {
    this.http = http;
    this.in = new BufferedInputStream(http.getInputStream());
    this.lost = lost;
  }

  /** Waits for the next event. Being kicked, or losing the server, is a {@link ClientException}. */
  Event next() throws InterruptedException {
    String name = "";
    try {
      // The server sends something every second, so an interrupt is soon seen.
      while (!Thread.interrupted()) {
        String line = line();
        if (line.startsWith("event:")) {
          name = line.substring("event:".length()).strip();
        } else if (line.startsWith("data:")) {
          if (name.equals("kicked")) {
            throw new ClientException(1, "kicked", "another client has disconnected this one");
          }
          return new Event(
              name,
              JsonTrees.read(line.substring("data:".length()).getBytes(StandardCharsets.UTF_8)));
        }
      }
    } catch (IOException e) {
      throw lost.apply(e);
    }
    throw new InterruptedException();
  }

  private String line() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw new EOFException("the connection ended");
      }
      if (line.size() > ServerAddress.MOST_BYTES) {
        throw new IOException("an event is too long");
      }
      line.write(next);
    }
    return line.toString(StandardCharsets.UTF_8);
  }

  @Override
  public void close() {
    http.disconnect();
  }
}

package org.aptscope.alpaca;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One keep-alive connection, on which requests are written out as they go on the wire. */
final class AlpacaTestClient {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern LENGTH = Pattern.compile("(?i)content-length: (\\d+)");

  /** A status of 0 means that the server hung up instead. */
  record Response(int status, String head, String body) {
    JsonNode json() throws IOException {
      assertThat(status).as(body).isEqualTo(200);
      return JSON.readTree(body);
    }

    int error() throws IOException {
      return json().get("ErrorNumber").intValue();
    }

    JsonNode value() throws IOException {
      assertThat(error()).as(body).isZero();
      return json().path("Value");
    }
  }

  final Socket socket;
  private final AlpacaFixture server;
  private final String root;
  private final String ids;

  AlpacaTestClient(AlpacaFixture server, String device, int id) throws IOException {
    this.server = server;
    root = "/api/v1/" + device + "/0/";
    ids = "ClientID=" + id + "&ClientTransactionID=7";
    socket = new Socket("127.0.0.1", server.port());
    socket.setTcpNoDelay(true);
    socket.setSoTimeout(1);
  }

  static String request(String verb, String path, String headers, String body) {
    return verb
        + " "
        + path
        + " HTTP/1.1\r\n"
        + (headers.contains("Host:") ? "" : "Host: 127.0.0.1\r\n")
        + headers
        + "Content-Type: application/x-www-form-urlencoded\r\nContent-Length: "
        + body.length()
        + "\r\n\r\n"
        + body;
  }

  void send(String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  Response ask(String verb, String path, String body) throws IOException {
    send(request(verb, path, "", body));
    return receive();
  }

  /** {@code member} may have a query of its own. */
  Response read(String member) throws IOException {
    return ask("GET", root + member + (member.contains("?") ? "&" : "?") + ids, "");
  }

  JsonNode get(String member) throws IOException {
    return read(member).value();
  }

  double number(String member) throws IOException {
    assertThat(get(member).isNumber()).isTrue();
    return get(member).doubleValue();
  }

  boolean is(String member) throws IOException {
    JsonNode value = get(member);
    assertThat(value.isBoolean()).isTrue();
    return value.booleanValue();
  }

  void begin(String member, String form) throws IOException {
    send(request("PUT", root + member, "", ids + "&" + form));
  }

  Response write(String member, String form) throws IOException {
    begin(member, form);
    return receive();
  }

  JsonNode put(String member, String form) throws IOException {
    return write(member, form).value();
  }

  Map<String, JsonNode> state() throws IOException {
    Map<String, JsonNode> state = new LinkedHashMap<>();
    get("devicestate").forEach(item -> state.put(item.get("Name").textValue(), item.get("Value")));
    return state;
  }

  /** Asks once a simulated second, as N.I.N.A. does, until the answer is the one wanted. */
  void pollUntil(String member, String wanted) throws IOException {
    for (int second = 0; !get(member).asText().equals(wanted); second++) {
      assertThat(second).as("seconds until %s is %s", member, wanted).isLessThan(600);
      server.pass(1);
    }
  }

  Response receive() throws IOException {
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
      int next = next();
      if (next < 0) {
        return new Response(0, head.toString(), "");
      }
      head.append((char) next);
    }
    Matcher length = LENGTH.matcher(head);
    byte[] body = new byte[length.find() ? Integer.parseInt(length.group(1)) : 0];
    for (int i = 0; i < body.length; i++) {
      body[i] = (byte) next();
    }
    return new Response(
        Integer.parseInt(head.substring(9, 12)),
        head.toString(),
        new String(body, StandardCharsets.UTF_8));
  }

  /** While it waits, the core takes its commands. */
  private int next() throws IOException {
    while (!Thread.currentThread().isInterrupted()) {
      try {
        return socket.getInputStream().read();
      } catch (SocketTimeoutException e) {
        server.turn();
      } catch (SocketException e) {
        return -1;
      }
    }
    throw new IOException("no reply");
  }
}

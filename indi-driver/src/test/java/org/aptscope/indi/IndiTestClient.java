package org.aptscope.indi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A client of literal messages. Replies come with single quotes and without their timestamps. */
final class IndiTestClient implements AutoCloseable {
  private static final String END = "<pingReply uid='end'/>";

  final Socket socket = new Socket();
  private final IndiFixture server;
  private final String device;
  private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
  private String raw = "";

  IndiTestClient(IndiFixture server, String device) throws IOException {
    this.server = server;
    this.device = device;
    socket.setTcpNoDelay(true);
    socket.setReceiveBufferSize(8192);
    socket.connect(server.address());
  }

  void send(String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Sends the text, and gives all that has come by the time that it has been dealt with. */
  List<String> ask(String text) throws IOException {
    server.turn();
    send(text + "<pingRequest uid='end'/>");
    List<String> lines = new ArrayList<>();
    for (String line = line(); !END.equals(line); line = line()) {
      assertThat(line).as("a reply after %s", lines).isNotNull();
      lines.add(line);
    }
    return lines;
  }

  List<String> unread() throws IOException {
    return ask("");
  }

  /** All that comes until the server hangs up. */
  List<String> untilClosed() throws IOException {
    List<String> lines = new ArrayList<>();
    for (String line = line(); line != null; line = line()) {
      lines.add(line);
    }
    return lines;
  }

  private @Nullable String line() throws IOException {
    socket.setSoTimeout(1);
    pending.reset();
    while (!Thread.currentThread().isInterrupted()) {
      try {
        int next = socket.getInputStream().read();
        if (next < 0) {
          return null;
        }
        if (next == '\n') {
          String line = pending.toString(StandardCharsets.UTF_8);
          raw = line.contains("pingReply") ? raw : line;
          return line.replaceAll(" timestamp=\"[^\"]*\"", "").replace('"', '\'');
        }
        pending.write(next);
      } catch (SocketTimeoutException e) {
        server.turn();
      } catch (SocketException e) {
        return null;
      }
    }
    throw new IOException("no reply");
  }

  /** The latest message, exactly as it came. */
  String raw() {
    return raw;
  }

  String vector(String kind, String name, Object... elementsAndValues) {
    StringBuilder text =
        new StringBuilder("<new" + kind + "Vector device='" + device + "' name='" + name + "'>");
    for (int i = 0; i < elementsAndValues.length; i += 2) {
      text.append("<one" + kind + " name='" + elementsAndValues[i] + "'>")
          .append(elementsAndValues[i + 1] + "</one" + kind + ">");
    }
    return text + "</new" + kind + "Vector>";
  }

  List<String> turnOn(String name, String element) throws IOException {
    return ask(vector("Switch", name, element, "On"));
  }

  List<String> write(String name, Object... elementsAndValues) throws IOException {
    return ask(vector("Number", name, elementsAndValues));
  }

  String definition(String name) throws IOException {
    return ask("<getProperties version='1.7' device='" + device + "' name='" + name + "'/>")
        .stream()
        .filter(line -> line.startsWith("<def") && line.contains("name='" + name + "'"))
        .findFirst()
        .orElse("");
  }

  String value(String name, String element) throws IOException {
    return find("name='" + element + "'[^>]*>([^<]*)</def", definition(name));
  }

  double number(String name, String element) throws IOException {
    return Double.parseDouble(value(name, element));
  }

  String state(String name) throws IOException {
    return find("state='(\\w+)'", definition(name));
  }

  /** The states that a property went through, without repeats. */
  static List<String> states(String name, List<String> messages) {
    List<String> states = new ArrayList<>();
    for (String message : updates(name, messages)) {
      String state = find("state='(\\w+)'", message);
      if (states.isEmpty() || !states.get(states.size() - 1).equals(state)) {
        states.add(state);
      }
    }
    return states;
  }

  static List<String> updates(String name, List<String> messages) {
    return messages.stream()
        .filter(line -> line.startsWith("<set") && line.contains("name='" + name + "'"))
        .toList();
  }

  static String last(String name, List<String> messages) {
    List<String> updates = updates(name, messages);
    assertThat(updates).as("updates of %s", name).isNotEmpty();
    return updates.get(updates.size() - 1);
  }

  static String find(String pattern, String text) {
    Matcher found = Pattern.compile(pattern).matcher(text);
    assertThat(found.find()).as("%s in %s", pattern, text).isTrue();
    return found.group(1);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}

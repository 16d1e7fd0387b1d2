package org.aptscope.drivers.indi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Scanner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An INDI server on loopback whose one device, "Scope", answers as a test has told it to. */
final class ScriptedIndiServer implements AutoCloseable {
  private static final Pattern MESSAGE =
      Pattern.compile("(?s)<getProperties[^>]*>|<(new\\w+Vector).*?</\\1>");
  private static final Pattern NAME = Pattern.compile(" name=\"([^\"]*)\"");
  private static final Pattern VALUE = Pattern.compile("<one\\w+ name=\"([^\"]*)\">([^<]*)<");

  /** Each order, as {@code PROPERTY A=1 B=2}; of switches, only those that are on. */
  final List<String> orders = new CopyOnWriteArrayList<>();

  private final ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  private final Map<String, String> definitions =
      Collections.synchronizedMap(new LinkedHashMap<>());
  private final Map<String, UnaryOperator<String>> answers = new ConcurrentHashMap<>();
  private volatile @Nullable Socket client;
  private volatile boolean silent;
  private boolean narrowed;

  ScriptedIndiServer() throws IOException {
    define("Switch", "CONNECTION", "rw", "Ok", "CONNECT=On DISCONNECT=Off");
    define(
        "Text",
        "DRIVER_INFO",
        "ro",
        "Idle",
        "DRIVER_EXEC=indi_scope DRIVER_VERSION=1.0 DRIVER_INTERFACE=5");
    Thread thread = new Thread(this::serve, "scripted-indi");
    thread.setDaemon(true);
    thread.start();
  }

  /** What every goto mount has, tracking at 2 h 20 m, +36. */
  ScriptedIndiServer asMount() {
    define("Number", "EQUATORIAL_EOD_COORD", "rw", "Ok", "RA=2.33333 DEC=36");
    define("Switch", "ON_COORD_SET", "rw", "Ok", "TRACK=Off SLEW=Off SYNC=On");
    define("Switch", "TELESCOPE_ABORT_MOTION", "rw", "Idle", "ABORT=Off");
    define("Switch", "TELESCOPE_TRACK_STATE", "rw", "Busy", "TRACK_ON=On TRACK_OFF=Off");
    define("Switch", "TELESCOPE_PARK", "rw", "Ok", "PARK=Off UNPARK=On");
    define("Switch", "TELESCOPE_PIER_SIDE", "ro", "Ok", "PIER_WEST=On PIER_EAST=Off");
    define("Number", "TELESCOPE_TIMED_GUIDE_NS", "rw", "Idle", "TIMED_GUIDE_N=0 TIMED_GUIDE_S=0");
    define("Number", "TELESCOPE_TIMED_GUIDE_WE", "rw", "Idle", "TIMED_GUIDE_W=0 TIMED_GUIDE_E=0");
    define("Number", "POLLING_PERIOD", "rw", "Idle", "PERIOD_MS=10");
    return this;
  }

  int port() {
    return listener.getLocalPort();
  }

  /** The values are as {@code A=1 B=2}. */
  void define(String kind, String name, String permission, String state, String values) {
    defineAs(
        name,
        "<def%1$sVector device='Scope' name='%2$s' perm='%3$s' state='%4$s'>%5$s</def%1$sVector>"
            .formatted(kind, name, permission, state, elements("def" + kind, values)));
  }

  void defineAs(String name, String xml) {
    definitions.put(name, xml);
  }

  static String update(String kind, String name, String state, String values) {
    return "<set%1$sVector device='Scope' name='%2$s' state='%3$s'>%4$s</set%1$sVector>"
        .formatted(kind, name, state, elements("one" + kind, values));
  }

  static String position(String state, double hours, double degrees) {
    return update("Number", "EQUATORIAL_EOD_COORD", state, "RA=" + hours + " DEC=" + degrees);
  }

  static String message(String text) {
    return "<message device='Scope' message='" + text + "'/>";
  }

  private static String elements(String tag, String values) {
    return values.replaceAll("(\\S+)=(\\S*)", "<" + tag + " name='$1'>\n$2\n</" + tag + ">");
  }

  /** Left alone, an order's values are sent back as Ok. */
  void answer(String property, String xml) {
    answer(property, order -> xml);
  }

  void answer(String property, UnaryOperator<String> toOrder) {
    answers.put(property, toOrder);
  }

  void fallSilent() {
    silent = true;
  }

  synchronized void send(String xml) throws IOException {
    Objects.requireNonNull(client).getOutputStream().write(xml.getBytes(UTF_8));
  }

  private void serve() {
    while (!listener.isClosed()) {
      try (Socket socket = listener.accept()) {
        socket.setTcpNoDelay(true);
        client = socket;
        narrowed = false;
        Scanner input = new Scanner(socket.getInputStream(), UTF_8);
        for (String next = input.findWithinHorizon(MESSAGE, 0);
            next != null;
            next = input.findWithinHorizon(MESSAGE, 0)) {
          send(silent ? "" : reply(next));
        }
      } catch (IOException e) {
        // The client has gone, or the test is over.
      }
    }
  }

  private String reply(String request) {
    Matcher named = NAME.matcher(request);
    String name = named.find() ? named.group(1) : null;
    if (name == null) {
      // Like indiserver, it keeps a connection to the device that it first asked for.
      narrowed |= request.contains("device=") && !request.contains("\"Scope\"");
      synchronized (definitions) {
        return narrowed ? "" : String.join("\n", definitions.values());
      }
    }
    if (request.startsWith("<getProperties")) {
      return definitions.getOrDefault(name, "");
    }
    String order =
        VALUE
            .matcher(request)
            .results()
            .filter(value -> !value.group(2).equals("Off"))
            .map(value -> " " + value.group(1) + "=" + value.group(2))
            .collect(Collectors.joining("", name, ""));
    orders.add(order);
    String echo =
        request.replaceFirst("<new(\\w+) ", "<set$1 state='Ok' ").replace("</new", "</set");
    return answers.getOrDefault(name, any -> echo).apply(order);
  }

  @Override
  public void close() throws IOException {
    listener.close();
    Socket open = client;
    if (open != null) {
      open.close();
    }
  }
}

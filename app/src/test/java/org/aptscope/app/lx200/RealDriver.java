package org.aptscope.app.lx200;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.astro.ApparentPosition;

/**
 * One of INDI's own mount drivers (Debian's indi-bin), spoken to on its standard streams: {@code
 * indiserver} would listen on every interface.
 */
final class RealDriver implements AutoCloseable {
  static final String COORDINATES = "EQUATORIAL_EOD_COORD";
  private static final Pattern VECTOR = Pattern.compile("<(?:def|set)\\w+Vector\\s([^>]*)>");
  private static final Pattern ITEM =
      Pattern.compile("<(?:def|one)(?:Number|Switch|Text)\\s([^>]*)>([^<]*)");

  private final Process process;
  private final Map<String, String> values = new ConcurrentHashMap<>();
  private final List<String> slewStates = new CopyOnWriteArrayList<>();
  private volatile String device = "";

  RealDriver(String name, Path home) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(name).redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().keySet().removeIf(key -> key.startsWith("INDI"));
    builder.environment().put("HOME", Files.createDirectories(home).toString());
    process = builder.start();
    Thread reader = new Thread(this::read, name);
    reader.setDaemon(true);
    reader.start();
    write("<getProperties version=\"1.7\"/>");
  }

  private void read() {
    Scanner input = new Scanner(process.getInputStream(), StandardCharsets.ISO_8859_1);
    StringBuilder message = new StringBuilder();
    while (input.hasNextLine()) {
      String line = input.nextLine();
      message.append(line).append(' ');
      if (line.matches(".*</\\w+Vector>.*")) {
        take(message.toString());
        message.setLength(0);
      }
    }
  }

  private void take(String message) {
    Matcher vector = VECTOR.matcher(message);
    if (vector.find()) {
      String name = attribute(vector.group(1), "name");
      String state = attribute(vector.group(1), "state");
      device = attribute(vector.group(1), "device");
      ITEM.matcher(message)
          .results()
          .forEach(
              item ->
                  values.put(name + "." + attribute(item.group(1), "name"), item.group(2).strip()));
      values.put(name, state);
      if (name.equals(COORDINATES)) {
        slewStates.add(state);
      }
    }
  }

  private static String attribute(String attributes, String name) {
    Matcher value = Pattern.compile("\\b" + name + "=[\"']([^\"']*)").matcher(attributes);
    return value.find() ? value.group(1) : "";
  }

  private void write(String xml) throws IOException {
    process.getOutputStream().write((xml + "\n").getBytes(StandardCharsets.ISO_8859_1));
    process.getOutputStream().flush();
  }

  static void eventually(String what, Callable<Boolean> condition) {
    await(what).atMost(Duration.ofSeconds(90)).pollInterval(Duration.ofMillis(20)).until(condition);
  }

  /** The state of a property, or the value of {@code PROPERTY.ITEM}. */
  String get(String key) {
    return values.getOrDefault(key, "");
  }

  void awaitValue(String key, String value) {
    eventually(key + " = " + value, () -> get(key).equals(value));
  }

  /** Sends items, each a name and then a value. */
  void set(String kind, String property, Object... items) throws IOException {
    eventually(property, () -> values.containsKey(property));
    StringBuilder xml = new StringBuilder();
    for (int i = 0; i < items.length; i += 2) {
      xml.append("<one%s name=\"%s\">%s</one%1$s>".formatted(kind, items[i], items[i + 1]));
    }
    write(
        "<new%sVector device=\"%s\" name=\"%s\">%s</new%1$sVector>"
            .formatted(kind, device, property, xml));
  }

  void choose(String property, String item) throws IOException {
    set("Switch", property, item, "On");
  }

  private void insist(String property, String item) throws IOException {
    choose(property, item);
    awaitValue(property + "." + item, "On");
  }

  void connect(int port) throws IOException {
    // With these searches on, a driver that fails to connect tries other ports and hosts.
    insist("DEVICE_AUTO_SEARCH", "INDI_DISABLED");
    insist("CONNECTION_MODE", "CONNECTION_TCP");
    insist("DEVICE_LAN_SEARCH", "INDI_DISABLED");
    set("Text", "DEVICE_ADDRESS", "ADDRESS", "127.0.0.1", "PORT", port);
    awaitValue("DEVICE_ADDRESS.PORT", Integer.toString(port));
    connect();
  }

  void connect(Path terminal) throws IOException {
    insist("DEVICE_AUTO_SEARCH", "INDI_DISABLED");
    set("Text", "DEVICE_PORT", "PORT", terminal);
    awaitValue("DEVICE_PORT.PORT", terminal.toString());
    connect();
  }

  private void connect() throws IOException {
    set("Number", "POLLING_PERIOD", "PERIOD_MS", 50);
    choose("CONNECTION", "CONNECT");
    awaitValue("CONNECTION", "Ok");
    eventually("a position", () -> slewStates.size() >= 2 && position().dec().degrees() != 0);
  }

  ApparentPosition position() {
    return ApparentPosition.ofDegrees(
        15 * Double.parseDouble(get(COORDINATES + ".RA")),
        Double.parseDouble(get(COORDINATES + ".DEC")));
  }

  void send(String action, ApparentPosition place) throws IOException {
    choose("ON_COORD_SET", action);
    slewStates.clear();
    set("Number", COORDINATES, "RA", place.ra().hours(), "DEC", place.dec().degrees());
  }

  /** Waits for Ok after Busy. */
  void awaitArrival() {
    eventually(
        "the end of the slew", () -> slewStates.contains("Busy") && get(COORDINATES).equals("Ok"));
  }

  boolean hasReported(String state) {
    return slewStates.contains(state);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}

package org.aptscope.app.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aptscope.app.remote.Bridges.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Scanner;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.app.Served;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;

/**
 * One of Debian's mount drivers under an indiserver of its own. It is set up and watched through a
 * second client, which shares no code with aptscope's.
 */
final class DebianIndiMount implements AutoCloseable {
  enum Driver {
    SIMULATOR("indi_simulator_telescope", "Telescope Simulator"),
    EQMOD("indi_eqmod_telescope", "EQMod Mount");

    final String program;
    final String device;

    Driver(String program, String device) {
      this.program = program;
      this.device = device;
    }
  }

  static final String COORDINATES = "EQUATORIAL_EOD_COORD";
  private static final Pattern HEAD =
      Pattern.compile("(?s)<(?:def|set)\\w+Vector[^>]* name=\"([^\"]*)\"[^>]* state=\"(\\w+)\"");
  private static final Pattern ELEMENT =
      Pattern.compile("(?s)<(?:def|one)(?:Number|Switch) name=\"([^\"]*)\"[^>]*>([^<]*)<");
  private static final double EQ6_STEPS_A_DEGREE = 9_024_000 / 360.0;

  private final Path folder;
  private final Driver driver;
  private final int port = 7624 + Served.freeOffset();
  private final Map<String, String> values = new HashMap<>();
  private DebianIndiServer server;
  private Runnable onSlew = () -> {};
  private boolean syncing;
  private boolean slewed;
  // A driver knows only where it takes itself to point, so what syncs have added is counted here.
  private double syncedHours;
  private double syncedDegrees;

  DebianIndiMount(Path folder, Driver driver) throws IOException {
    this.folder = Files.createDirectories(folder);
    this.driver = driver;
    startServer();
  }

  void startServer() throws IOException {
    server = new DebianIndiServer(folder, port, driver.program);
    Scanner messages =
        new Scanner(server.socket.getInputStream(), UTF_8).useDelimiter("</\\w+Vector>");
    Thread reader = new Thread(() -> messages.forEachRemaining(this::take), "indi-watcher");
    reader.setDaemon(true);
    reader.start();
    server.send("<getProperties version='1.7'/>");
    eventually(() -> !value("CONNECTION.CONNECT").isEmpty());
  }

  private synchronized void take(String message) {
    syncing |= message.contains("Sync is successful");
    Matcher head = HEAD.matcher(message);
    if (!head.find()) {
      return;
    }
    String property = head.group(1);
    Map<String, String> before = new HashMap<>(values);
    values.put(property, head.group(2));
    for (MatchResult element : ELEMENT.matcher(message).results().toList()) {
      values.put(property + "." + element.group(1), element.group(2).strip());
    }
    if (property.equals(COORDINATES) && syncing) {
      syncing = false;
      syncedHours +=
          number(COORDINATES + ".RA") - Double.parseDouble(before.get(COORDINATES + ".RA"));
      syncedDegrees +=
          number(COORDINATES + ".DEC") - Double.parseDouble(before.get(COORDINATES + ".DEC"));
    }
    if (is(COORDINATES, "Busy")) {
      slewed = true;
      onSlew.run();
      onSlew = () -> {};
    }
  }

  /** Connects the driver, and leaves it at rest on the west of the pier, east of the meridian. */
  void setUp(Site site, ObservedPosition place, Angle siderealTime) throws IOException {
    if (driver == Driver.EQMOD) {
      // Its simulated motors start from the park position, which spares a slew of half a minute.
      Files.writeString(
          Files.createDirectories(folder.resolve(".indi")).resolve("ParkData.xml"),
          """
          <parkdata><device name="EQMod Mount"><parkstatus>true</parkstatus><parkposition>
          <axis1position>%s</axis1position><axis2position>%s</axis2position>
          </parkposition></device></parkdata>
          """
              .formatted(steps(place.hourAngle().degrees() + 90), steps(place.dec().degrees())));
      choose("SIMULATION", "ENABLE");
    }
    // EQMod's simulated motors drop a part of a step at each poll, so they track badly if it is
    // short.
    set("POLLING_PERIOD", Map.of("PERIOD_MS", driver == Driver.EQMOD ? 200.0 : 25.0));
    choose("CONNECTION", "CONNECT");
    set(
        "GEOGRAPHIC_COORD",
        Map.of(
            "LAT",
            site.latitude().degrees(),
            "LONG",
            site.longitude().positive().degrees(),
            "ELEV",
            site.heightMetres()));
    double hours = siderealTime.minus(place.hourAngle()).positive().hours();
    if (driver == Driver.EQMOD) {
      choose("TELESCOPE_PARK", "UNPARK");
    } else {
      set("GUIDE_RATE", Map.of("GUIDE_RATE_WE", 1.0, "GUIDE_RATE_NS", 1.0));
      choose("ON_COORD_SET", "SYNC");
      set(COORDINATES, Map.of("RA", hours, "DEC", place.dec().degrees()));
    }
    eventually(
        () ->
            is("TELESCOPE_PARK.UNPARK", "On")
                && is("TELESCOPE_PIER_SIDE.PIER_WEST", "On")
                && believed()
                        .separation(new ApparentPosition(Angle.ofHours(hours), place.dec()))
                        .degrees()
                    < 1);
    synchronized (this) {
      syncedHours = 0;
      syncedDegrees = 0;
    }
  }

  private static long steps(double degrees) {
    return 0x800000 + Math.round(degrees * EQ6_STEPS_A_DEGREE);
  }

  private void choose(String property, String element) throws IOException {
    server.choose(driver.device, property, element);
  }

  private void set(String property, Map<String, Double> numbers) throws IOException {
    server.set(driver.device, property, numbers);
  }

  String url() {
    return "indi://127.0.0.1:" + port + "/" + driver.device;
  }

  /** A property's state, or the value of PROPERTY.ELEMENT. */
  private synchronized String value(String name) {
    return values.getOrDefault(name, "");
  }

  boolean is(String name, String expected) {
    return value(name).equals(expected);
  }

  double number(String name) {
    return Double.parseDouble(value(name));
  }

  synchronized ApparentPosition believed() {
    return new ApparentPosition(
        Angle.ofHours(number(COORDINATES + ".RA")), Angle.ofDegrees(number(COORDINATES + ".DEC")));
  }

  /** Where its axes have taken it, which no sync changes. */
  synchronized ApparentPosition pointing() {
    return new ApparentPosition(
        believed().ra().minus(Angle.ofHours(syncedHours)),
        believed().dec().minus(Angle.ofDegrees(syncedDegrees)));
  }

  synchronized boolean hasSlewed() {
    return slewed;
  }

  synchronized void whenSlewing(Runnable action) {
    onSlew = action;
  }

  /** The server then starts it again, disconnected and with no site. */
  void killDriver() {
    server.killDrivers();
  }

  @Override
  public void close() {
    server.close();
  }
}

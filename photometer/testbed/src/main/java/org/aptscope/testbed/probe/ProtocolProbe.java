package org.aptscope.testbed.probe;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** How a client of each protocol connects, reads the position and stops the mount. */
public enum ProtocolProbe {
  INDI("INDI", "name=.RA.[^>]*>\\d"),
  ALPACA("Alpaca", "\"Value\":\\d.*\"ErrorNumber\":0,"),
  NATIVE("Web console, API", "\"ra_deg\":\\d"),
  LX200("LX200", "^\\d\\d:\\d\\d[:.]\\d+#"),
  NEXSTAR("NexStar", "^\\p{XDigit}{8},\\p{XDigit}{8}#"),
  STELLARIUM("Stellarium", "^\\x18\\x00\\x00\\x00");

  /** All but Stellarium's, in which positions come unasked and there is no stop. */
  public static final List<ProtocolProbe> POLLED = List.of(INDI, ALPACA, NATIVE, LX200, NEXSTAR);

  public static final String MOUNT = "APT Mount";

  private static final String POSITION = "EQUATORIAL_EOD_COORD";
  private static final String TELESCOPE = "/api/v1/telescope/0/";
  private static final int STELLARIUM_BYTES = 24;

  private final String endpoint;
  private final Pattern position;

  ProtocolProbe(String endpoint, String position) {
    this.endpoint = endpoint;
    this.position = Pattern.compile(position);
  }

  public int port(Map<String, Integer> ports) {
    return Objects.requireNonNull(ports.get(endpoint), endpoint);
  }

  /** A connection that has had its first reading. */
  public LoopbackSocket connect(Map<String, Integer> ports) throws IOException {
    LoopbackSocket wire = new LoopbackSocket(port(ports));
    try {
      if (this == INDI) {
        switchOn(wire, MOUNT, "CONNECTION", "CONNECT", "");
      } else if (this == ALPACA) {
        wire.http("PUT " + TELESCOPE + "connected", "Connected=True&ClientID=1");
      }
      read(wire, 0);
      return wire;
    } catch (IOException e) {
      wire.close();
      throw e;
    }
  }

  /** Reads the position; a reply without one is an error. */
  public void read(LoopbackSocket wire, int serial) throws IOException {
    String reply = ask(wire, serial);
    if (!position.matcher(reply).find()) {
      throw new IOException(endpoint + " gave no position: " + reply);
    }
  }

  public String ask(LoopbackSocket wire, int serial) throws IOException {
    return switch (this) {
      case INDI -> {
        wire.send("<getProperties version='1.7' device='" + MOUNT + "' name='" + POSITION + "'/>");
        yield wire.indi("defNumberVector", POSITION);
      }
      case ALPACA ->
          wire.http(
              "GET " + TELESCOPE + "rightascension?ClientID=1&ClientTransactionID=" + (serial + 1),
              "");
      case NATIVE -> wire.http("GET /api/v1/status", "");
      case LX200, NEXSTAR -> {
        wire.send(this == LX200 ? ":GR#" : "e");
        yield wire.until("#");
      }
      case STELLARIUM -> wire.take(STELLARIUM_BYTES);
    };
  }

  public void stop(LoopbackSocket wire) throws IOException {
    switch (this) {
      case INDI -> switchOn(wire, MOUNT, "TELESCOPE_ABORT_MOTION", "ABORT", "");
      case ALPACA -> wire.http("PUT " + TELESCOPE + "abortslew", "ClientID=1");
      case NATIVE -> wire.http("POST /api/v1/mount/stop", "{}");
      case LX200 -> wire.send(":Q#");
      case NEXSTAR -> {
        wire.send("M");
        wire.until("#");
      }
      case STELLARIUM -> throw new IllegalArgumentException("Stellarium's protocol has no stop");
    }
  }

  /** Sets an INDI switch, and waits for the answer. */
  public static void switchOn(
      LoopbackSocket wire, String device, String property, String member, String attributes)
      throws IOException {
    wire.send(
        "<newSwitchVector device='"
            + device
            + "' name='"
            + property
            + "'"
            + attributes
            + "><oneSwitch name='"
            + member
            + "'>On</oneSwitch></newSwitchVector>\n");
    wire.indi("setSwitchVector", property);
  }
}

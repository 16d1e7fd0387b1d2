package org.aptscope.testbed.probe;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** The endpoints that a server lists as it starts. */
public final class ListedEndpoints {
  /** The line that ends the list. */
  public static final String READY = "aptscope ready";

  private static final Pattern ENDPOINT =
      Pattern.compile("(?m)^ +(\\S.*?) +(?:tcp |http://)127\\.0\\.0\\.1:(\\d+)");

  private ListedEndpoints() {}

  /** The loopback TCP ports, by their endpoints' names. */
  public static Map<String, Integer> ports(String printed) {
    Map<String, Integer> ports = new HashMap<>();
    ENDPOINT
        .matcher(printed)
        .results()
        .forEach(endpoint -> ports.put(endpoint.group(1), Integer.valueOf(endpoint.group(2))));
    return ports;
  }

  /** Reads the position and stops the mount, in each protocol that can. */
  public static void visitAll(Map<String, Integer> ports) throws IOException {
    for (ProtocolProbe protocol : ProtocolProbe.values()) {
      try (LoopbackSocket wire = protocol.connect(ports)) {
        if (ProtocolProbe.POLLED.contains(protocol)) {
          protocol.stop(wire);
        }
      }
    }
  }
}

package org.aptscope.wire.net;

import java.util.List;
import org.aptscope.core.settings.Setting;

/** The {@code [network]} settings. */
public final class NetworkSettings {
  public static final Setting<String> LISTEN =
      Setting.text(
          "network.listen",
          "127.0.0.1",
          "The address to listen on; \"0.0.0.0\" is every interface. --listen overrides it.");
  public static final Setting<List<String>> ALLOWED =
      Setting.texts(
          "network.allowed",
          List.of(
              "10.0.0.0/8",
              "172.16.0.0/12",
              "192.168.0.0/16",
              "169.254.0.0/16",
              "fc00::/7",
              "fe80::/10"),
          "The networks that may connect, besides loopback.");
  public static final Setting<List<String>> HOST_NAMES =
      Setting.texts(
          "network.host_names",
          List.of(),
          "Names by which browsers may reach this computer, besides its addresses and its own name.");
  public static final Setting<Integer> CONNECTIONS =
      Setting.integer(
          "network.connections", 128, 1, 4096, "The most clients on one port at a time.");
  public static final Setting<Boolean> LOG_WIRE =
      Setting.flag(
          "network.log_wire",
          false,
          "Whether the log gets every byte to and from clients and boards.");
  public static final List<Setting<?>> ALL =
      List.of(LISTEN, ALLOWED, HOST_NAMES, CONNECTIONS, LOG_WIRE);

  private NetworkSettings() {}

  public static Setting<Integer> port(String key, int fallback) {
    return Setting.integer(key, fallback, 1, 65535, "The port; --port-offset is added to it.");
  }
}

package org.aptscope.wire.net;

import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.Optional;
import org.aptscope.astro.BadInput;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.SettingProblem.Severity;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsCheck;

/** The {@code [network]} settings. */
public final class NetworkSettings {
  public static final Setting<String> LISTEN =
      Setting.text(
              "network.listen",
              "127.0.0.1",
              "The address to listen on; \"0.0.0.0\" is every interface. --listen overrides it.")
          .parsedBy(NetworkSettings::listenAddress)
          .checkedBy(NetworkSettings::checkIsOwnAddress);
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
              "The networks that may connect, besides loopback.")
          .parsedBy(NetworkSettings::allowedPeers);
  public static final Setting<List<String>> HOST_NAMES =
      Setting.texts(
          "network.host_names",
          List.of(),
          "Names by which browsers may reach this computer, besides its addresses and its own name.");
  public static final Setting<Integer> CONNECTIONS =
      Setting.integer(
          "network.connections",
          128,
          1,
          4096,
          "The most clients on one port at a time."
              + " For more than the default, also give Java more memory, as with APTSCOPE_JAVA_OPTS=-Xmx128m.");
  public static final Setting<Boolean> LOG_WIRE =
      Setting.flag(
          "network.log_wire",
          false,
          "Whether the log gets every byte to and from clients and boards."
              + " That includes the access token, so the logs are then closed to other users.");
  public static final List<Setting<?>> ALL =
      List.of(LISTEN, ALLOWED, HOST_NAMES, CONNECTIONS, LOG_WIRE);

  static final int FIRST_UNPRIVILEGED_PORT = 1024;

  private NetworkSettings() {}

  /** A TCP port to listen on. */
  public static Setting<Integer> port(String key, int fallback) {
    return udpPort(key, fallback).claiming(Severity.FATAL, port -> Optional.of(tcpPort(port)));
  }

  /** It may have the number of a TCP port. */
  public static Setting<Integer> udpPort(String key, int fallback) {
    return Setting.integer(key, fallback, 1, 65535, "The port; --port-offset is added to it.")
        .checkedBy(NetworkSettings::checkPrivilege);
  }

  /** What a setting claims by listening on a port. */
  public static String tcpPort(int number) {
    return "TCP port " + number;
  }

  private static void checkPrivilege(Setting<Integer> port, SettingsCheck check) {
    if (!check.isStarting() && check.get(port) < FIRST_UNPRIVILEGED_PORT) {
      check.report(
          Severity.DOUBTFUL,
          port.key()
              + " is below "
              + FIRST_UNPRIVILEGED_PORT
              + ", where on Linux only root may listen; choose a higher port unless aptscope has that right",
          port);
    }
  }

  static AllowedPeers allowedPeers(Settings settings) {
    return new AllowedPeers(settings.get(ALLOWED));
  }

  static InetAddress listenAddress(Settings settings) {
    String text = settings.get(LISTEN);
    return address(text)
        .orElseThrow(
            () ->
                new BadInput(
                    "\""
                        + text
                        + "\" is not an address to listen on, such as 0.0.0.0 or 192.168.1.20"));
  }

  private static Optional<InetAddress> address(String text) {
    return Optional.ofNullable(
        text.equals("localhost")
            ? InetAddress.getLoopbackAddress()
            : NetUtil.createInetAddressFromIpAddressString(text));
  }

  private static void checkIsOwnAddress(Setting<String> listen, SettingsCheck check) {
    if (!check.isStarting()
        && address(check.get(listen)).filter(address -> !canBind(address)).isPresent()) {
      check.report(
          Severity.FATAL,
          check.get(listen)
              + " is not an address of this computer; give "
              + listen.key()
              + " one that is, or 0.0.0.0 for all of them",
          listen);
    }
  }

  static boolean canBind(InetAddress address) {
    try (Socket probe = new Socket()) {
      probe.bind(new InetSocketAddress(address, 0));
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}

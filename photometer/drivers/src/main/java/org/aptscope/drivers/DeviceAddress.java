package org.aptscope.drivers;

import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.SettingProblem.Severity;
import org.aptscope.core.settings.SettingsCheck;
import org.aptscope.wire.net.NetworkSettings;
import org.aptscope.wire.serial.PortName;

/** Where another maker's device is. */
sealed interface DeviceAddress {
  /** A NexStar hand control on a serial port. */
  record Serial(String port) implements DeviceAddress {
    @Override
    public String toString() {
      return "nexstar:" + port;
    }
  }

  /** A NexStar hand control behind a network adapter. */
  record Tcp(String host, int port) implements DeviceAddress {
    @Override
    public String toString() {
      return "nexstar://" + host + ":" + port;
    }
  }

  /** A device of an Alpaca server. */
  record Alpaca(String host, int port, int device) implements DeviceAddress {
    private static final int USUAL_PORT = 11111;

    @Override
    public String toString() {
      return "alpaca://" + host + ":" + port + "/" + device;
    }
  }

  /** A telescope with no computer link. */
  record Manual() implements DeviceAddress {
    @Override
    public String toString() {
      return "manual";
    }
  }

  /** A device of an INDI server. */
  record Indi(String host, int port, String device) implements DeviceAddress {
    private static final int USUAL_PORT = 7624;
    // A device's name has spaces, which no URI may.
    private static final Pattern FORM = Pattern.compile("(?i)(indi://[^/]+)/([^\\p{Cc}]+)");

    private static Optional<DeviceAddress> parse(String text) {
      Matcher parts = FORM.matcher(text);
      String device =
          parts.matches() ? parts.group(2).replace("%20", " ").replaceAll("/$", "").strip() : "";
      return device.isEmpty()
          ? Optional.empty()
          : server(parts.group(1))
              .map(
                  uri ->
                      new Indi(
                          uri.getHost(), uri.getPort() < 0 ? USUAL_PORT : uri.getPort(), device));
    }

    /** Whether its host is this computer under any of its names. It may ask a name server. */
    boolean isOnThisComputer() {
      try {
        InetAddress address = InetAddress.getByName(host);
        return address.isLoopbackAddress()
            || address.isAnyLocalAddress()
            || NetworkInterface.getByInetAddress(address) != null;
      } catch (IOException e) {
        return false;
      }
    }

    @Override
    public String toString() {
      return "indi://" + host + ":" + port + "/" + device;
    }
  }

  /** Empty if the text is in none of the forms. */
  static Optional<DeviceAddress> parse(String typed) {
    String text = typed.strip();
    Matcher serial = Pattern.compile("(?i)nexstar:(?://(?=/))?((?!//)[^\\p{Cc}]+)").matcher(text);
    if (serial.matches()) {
      String port = serial.group(1).strip();
      // Something like nexstar:host:2000 is a network address without its slashes, not a serial
      // port.
      return port.matches("[^/]*:\\d+") ? Optional.empty() : Optional.of(new Serial(port));
    }
    URI uri = server(text).orElse(null);
    if (uri == null || "indi".equalsIgnoreCase(uri.getScheme())) {
      return Indi.parse(text);
    }
    int port = uri.getPort();
    String path = uri.getRawPath().replaceAll("^/|/$", "");
    if ("nexstar".equalsIgnoreCase(uri.getScheme()) && port > 0 && path.isEmpty()) {
      return Optional.of(new Tcp(uri.getHost(), port));
    }
    if ("alpaca".equalsIgnoreCase(uri.getScheme()) && path.matches("[0-9]{0,9}")) {
      return Optional.of(
          new Alpaca(
              uri.getHost(),
              port < 0 ? Alpaca.USUAL_PORT : port,
              path.isEmpty() ? 0 : Integer.parseInt(path)));
    }
    return Optional.empty();
  }

  /** For a roof or a weather input. Empty if the text is in neither form. */
  static Optional<DeviceAddress> parseIndiOrAlpaca(String typed) {
    return parse(typed).filter(at -> at instanceof Indi || at instanceof Alpaca);
  }

  /** Empty unless it has a host, and no more than a port and a path besides. */
  private static Optional<URI> server(String text) {
    try {
      return Optional.of(new URI(text))
          .filter(
              uri ->
                  uri.getHost() != null
                      && uri.getRawUserInfo() == null
                      && uri.getRawQuery() == null
                      && uri.getRawFragment() == null
                      && uri.getPort() != 0
                      && uri.getPort() <= 0xFFFF);
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  /** Its TCP port, if that is on this very computer. */
  default Optional<Integer> localPort() {
    Matcher local =
        Pattern.compile("(?i)\\w+://(?:localhost|127\\.0\\.0\\.1|\\[::1]):(\\d+)(/.*)?")
            .matcher(toString());
    return local.matches() ? Optional.of(Integer.parseInt(local.group(1))) : Optional.empty();
  }

  /** The serial port that an address takes, if it takes one. */
  static Optional<String> claim(String url) {
    return parse(url).orElse(null) instanceof Serial serial
        ? PortName.claim(serial.port())
        : Optional.empty();
  }

  /** Only a doubt, since the next start may be given a port offset. */
  static void checkIsNotOwnPort(Setting<String> url, SettingsCheck check) {
    Optional<Integer> port = parse(check.get(url)).flatMap(DeviceAddress::localPort);
    if (port.isPresent() && !check.isStarting()) {
      for (Setting<?> own : check.claimants(NetworkSettings.tcpPort(port.get()))) {
        check.report(
            Severity.DOUBTFUL,
            url.key()
                + " names port "
                + port.get()
                + " of this computer, which is aptscope's own "
                + own.key()
                + "; change that, or serve with --port-offset",
            url,
            own);
      }
    }
  }
}

package org.aptscope.remote;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Context;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Mount;
import org.aptscope.core.mount.Mounts;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.remote.alpaca.AlpacaMount;
import org.aptscope.remote.drive.Device;
import org.aptscope.remote.drive.RemoteDrive;
import org.aptscope.remote.drive.RemoteSettings;
import org.aptscope.remote.nexstar.NexStarMount;
import org.aptscope.remote.nexstar.SerialLine;
import org.aptscope.remote.nexstar.TcpLine;

/** Another make of mount, in place of the PD board's steppers. */
public final class OtherMount {
  public static final Setting<String> URL =
      Setting.text(
          "mount.url",
          "",
          "Another make of mount: \"nexstar:/dev/ttyUSB0\", \"nexstar://HOST:PORT\" or \"alpaca://HOST:PORT/0\"; empty for the PD board's steppers. --mount overrides it.");

  public static final List<Setting<?>> SETTINGS =
      Stream.<Setting<?>>concat(Stream.of(URL), RemoteSettings.ALL.stream()).toList();

  private final Address address;

  private OtherMount(Address address) {
    this.address = address;
  }

  /** The mount that the settings choose; empty for the steppers. */
  public static Optional<OtherMount> chosen(Settings settings) {
    String url = settings.get(URL);
    if (url.isBlank()) {
      return Optional.empty();
    }
    return Optional.of(
        new OtherMount(
            Address.parse(url)
                .orElseThrow(
                    () ->
                        new BadInput(
                            "\""
                                + url
                                + "\" is not a mount's address; --mount and "
                                + URL.key()
                                + " take nexstar:/dev/ttyUSB0, nexstar://HOST:PORT or alpaca://HOST:PORT/0"))));
  }

  /** The mount, under our limits. One that does not answer yet is looked for until it does. */
  public Mount open(Context context) {
    return Mounts.guarding(context, RemoteDrive.open(context, toString(), device(context)));
  }

  /** Connects, reads and hangs up, and moves nothing. */
  public Device.Description examine(Context context) throws IOException {
    try (Device device = device(context)) {
      Device.Description found = device.connect(() -> {});
      device.read(() -> {});
      return found;
    } catch (Refused e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private Device device(Context context) {
    if (address instanceof Address.Alpaca alpaca) {
      return new AlpacaMount(context, alpaca.host(), alpaca.port(), alpaca.device());
    }
    if (address instanceof Address.Tcp tcp) {
      return new NexStarMount(context, timeout -> TcpLine.open(tcp.host(), tcp.port(), timeout));
    }
    return new NexStarMount(context, timeout -> SerialLine.open(((Address.Serial) address).port()));
  }

  /** Whether the mount is on this serial port, where the boards must then not be looked for. */
  public boolean isOn(String serialPort) {
    try {
      return address instanceof Address.Serial serial
          && SerialLine.locate(serial.port()).equalsIgnoreCase(SerialLine.locate(serialPort));
    } catch (IOException | InvalidPathException e) {
      return false;
    }
  }

  /** Whether the mount's address is this TCP port of this very computer. */
  public boolean isLocal(int port) {
    String local = "(?i).*//(localhost|127\\.0\\.0\\.1|\\[::1]):" + port + "(/.*)?";
    return toString().matches(local);
  }

  @Override
  public String toString() {
    return address.toString();
  }
}

package org.aptscope.drivers;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Context;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.SettingProblem.Severity;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsCheck;
import org.aptscope.core.time.SystemClock;
import org.aptscope.drivers.alpaca.AlpacaMount;
import org.aptscope.drivers.apt.stepper.StepperSettings;
import org.aptscope.drivers.indi.IndiMount;
import org.aptscope.drivers.manual.ManualMount;
import org.aptscope.drivers.nexstar.NexStarMount;
import org.aptscope.drivers.remote.MountProtocol;
import org.aptscope.drivers.remote.RemoteDriver;
import org.aptscope.drivers.remote.RemoteSettings;
import org.aptscope.wire.serial.LineSettings;
import org.aptscope.wire.serial.PortName;
import org.aptscope.wire.serial.SerialPorts;
import org.aptscope.wire.serial.TcpLine;

/** Another make of mount, in place of the PD board's steppers. */
public final class OtherMount {
  private static final LineSettings HAND_CONTROL = LineSettings.of(9600, Duration.ofSeconds(2));

  public static final Setting<String> URL =
      Setting.text(
              "mount.url",
              "",
              "Another make of mount: \"nexstar:/dev/ttyUSB0\", \"nexstar://HOST:PORT\", \"alpaca://HOST:PORT/0\" or \"indi://HOST:PORT/DEVICE NAME\"; \"manual\" for one that you move by hand; empty for the PD board's steppers. --mount overrides it.")
          .parsedBy(OtherMount::chosen)
          .claiming(Severity.TOLERATED, DeviceAddress::claim)
          .checkedBy(DeviceAddress::checkIsNotOwnPort)
          .checkedBy(OtherMount::checkSteppers);

  public static final List<Setting<?>> SETTINGS =
      Stream.<Setting<?>>concat(Stream.of(URL), RemoteSettings.ALL.stream()).toList();

  private final DeviceAddress address;

  private OtherMount(DeviceAddress address) {
    this.address = address;
  }

  /** The mount that the settings choose; empty for the steppers. */
  public static Optional<OtherMount> chosen(Settings settings) {
    String url = settings.get(URL);
    if (url.isBlank()) {
      return Optional.empty();
    }
    if (url.strip().equalsIgnoreCase("manual")) {
      return Optional.of(new OtherMount(new DeviceAddress.Manual()));
    }
    return Optional.of(
        new OtherMount(
            DeviceAddress.parse(url)
                .orElseThrow(
                    () ->
                        new BadInput(
                            "\""
                                + url
                                + "\" is not a mount's address; --mount and "
                                + URL.key()
                                + " take manual, nexstar:/dev/ttyUSB0, nexstar://HOST:PORT, alpaca://HOST:PORT/0 or indi://HOST:PORT/DEVICE NAME"))));
  }

  private static void checkSteppers(Setting<String> url, SettingsCheck check) {
    if (check.get(url).isBlank()) {
      StepperSettings.checkSteps(check);
    }
  }

  /** Whether the observer moves it, so that there is nothing to {@link #examine}. */
  public boolean isManual() {
    return address instanceof DeviceAddress.Manual;
  }

  /** A mount that does not answer yet is looked for until it does. */
  public MountDriver open(Context context) {
    return isManual()
        ? new ManualMount()
        : RemoteDriver.open(context, toString(), protocol(context));
  }

  /** Connects, reads and hangs up, and moves nothing. */
  public MountProtocol.Description examine(Context context) throws IOException {
    try (MountProtocol protocol = protocol(context)) {
      MountProtocol.Description found = protocol.connect(() -> {});
      protocol.read(() -> {});
      return found;
    } catch (Refused e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private MountProtocol protocol(Context context) {
    if (address instanceof DeviceAddress.Alpaca alpaca) {
      return new AlpacaMount(context, alpaca.host(), alpaca.port(), alpaca.device());
    }
    if (address instanceof DeviceAddress.Indi indi) {
      return new IndiMount(context, indi.host(), indi.port(), indi.device(), new SystemClock());
    }
    if (address instanceof DeviceAddress.Tcp tcp) {
      return new NexStarMount(context, timeout -> TcpLine.open(tcp.host(), tcp.port(), timeout));
    }
    return new NexStarMount(
        context,
        timeout ->
            SerialPorts.open(portName(((DeviceAddress.Serial) address).port()), HAND_CONTROL)
                // The mount must be stopped before the port is shut.
                .keepOpenAtShutdown());
  }

  private static PortName portName(String name) {
    return new PortName(name, "the hand control's cable", "--mount or mount.url");
  }

  /** Whether the mount is on this serial port, where the boards must then not be looked for. */
  public boolean isOn(String serialPort) {
    try {
      return address instanceof DeviceAddress.Serial serial
          && SerialPorts.locate(portName(serial.port()))
              .equalsIgnoreCase(SerialPorts.locate(portName(serialPort)));
    } catch (IOException e) {
      return false;
    }
  }

  /** Whether the mount's address is this TCP port of this very computer. */
  public boolean isLocal(int port) {
    return address instanceof DeviceAddress.Indi indi
        ? indi.port() == port && indi.isOnThisComputer()
        : address.localPort().equals(Optional.of(port));
  }

  @Override
  public String toString() {
    return address.toString();
  }
}

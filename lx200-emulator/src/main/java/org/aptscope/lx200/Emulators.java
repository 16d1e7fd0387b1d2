package org.aptscope.lx200;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.aptscope.core.Caller.Protocol;
import org.aptscope.core.Observatory;
import org.aptscope.core.settings.HomeGroup;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.SystemClock;
import org.aptscope.lx200.meade.Lx200Clock;
import org.aptscope.lx200.meade.Lx200Emulator;
import org.aptscope.lx200.nexstar.NexStarEmulator;
import org.aptscope.lx200.port.CommandProtocol;
import org.aptscope.lx200.port.EmulatorPort;
import org.aptscope.lx200.port.LineServer;
import org.aptscope.lx200.port.PortJogs;
import org.aptscope.lx200.port.Pty;
import org.aptscope.lx200.port.SocketHandler;
import org.aptscope.lx200.stellarium.StellariumHandler;
import org.aptscope.wire.net.Endpoint;
import org.aptscope.wire.net.Epoch;
import org.aptscope.wire.net.Network;
import org.aptscope.wire.net.NetworkSettings;
import org.aptscope.wire.serial.Connector;
import org.aptscope.wire.serial.LineSettings;
import org.aptscope.wire.serial.PortName;
import org.aptscope.wire.serial.SerialPorts;

/** Serves LX200, NexStar and Stellarium. */
public final class Emulators {
  static final PortSettings LX200 = new PortSettings(Protocol.LX200, "LX200", 4030);
  static final PortSettings NEXSTAR = new PortSettings(Protocol.NEXSTAR, "NexStar", 4031);
  static final Setting<Integer> STELLARIUM_PORT = NetworkSettings.port("stellarium.port", 10001);
  static final Setting<Epoch> STELLARIUM_EPOCH = Epoch.setting("stellarium", Epoch.J2000);

  public static final List<Setting<?>> SETTINGS =
      Stream.<List<Setting<?>>>of(
              LX200.all(),
              List.of(Lx200Clock.DATE_REPLY),
              NEXSTAR.all(),
              List.of(STELLARIUM_PORT, STELLARIUM_EPOCH))
          .flatMap(List::stream)
          .toList();

  // Replies are longer than their commands, so a client that sends many at once has to wait.
  private static final Duration SERIAL_WRITE_TIMEOUT = Duration.ofMinutes(1);

  private final Observatory observatory;
  private final Network network;
  private final Settings settings;

  private Emulators(Observatory observatory, Network network) {
    this.observatory = observatory;
    this.network = network;
    settings = observatory.context().settings();
  }

  /** Binds the endpoints, which last until the network closes. A manual mount has none. */
  public static void start(Observatory observatory, Network network) throws IOException {
    if (!observatory.snapshot().hasMount()) {
      return;
    }
    Emulators emulators = new Emulators(observatory, network);
    emulators.serve(LX200, Lx200Emulator::new);
    emulators.serve(NEXSTAR, NexStarEmulator::new);
    Epoch epoch = emulators.settings.get(STELLARIUM_EPOCH);
    network.tcp(
        "Stellarium",
        STELLARIUM_PORT,
        epoch,
        pipeline -> StellariumHandler.attach(pipeline, observatory, epoch));
  }

  private void serve(PortSettings keys, Function<EmulatorPort, CommandProtocol> protocol)
      throws IOException {
    EmulatorPort socket = port(keys, settings.get(keys.epoch), false);
    CommandProtocol commandSet = protocol.apply(socket);
    network.tcp(
        keys.name,
        keys.port,
        socket.epoch(),
        pipeline -> SocketHandler.attach(pipeline, socket, commandSet));
    if (settings.get(keys.pty)) {
      servePty(keys, protocol);
    }
    String device = settings.get(keys.serial).strip();
    if (!device.isEmpty()) {
      EmulatorPort port = port(keys, settings.get(keys.serialEpoch).or(socket.epoch()), true);
      PortName name = new PortName(device, "the serial adapter", keys.serial.key());
      LineSettings line = LineSettings.of(settings.get(keys.baud), SERIAL_WRITE_TIMEOUT);
      serveLine(keys.name + " serial", device, () -> SerialPorts.open(name, line), port, protocol);
    }
  }

  private void servePty(PortSettings keys, Function<EmulatorPort, CommandProtocol> protocol) {
    Path link = observatory.context().home().resolve(keys.section);
    Pty pty;
    try {
      pty = Pty.open(link);
      HomeGroup.restrict(observatory.context().home(), link, HomeGroup.Access.READ_AND_WRITE);
    } catch (IOException e) {
      observatory
          .context()
          .events()
          .warn(
              keys.name
                  + " has no pseudo-terminal: "
                  + e.getMessage()
                  + "; "
                  + keys.pty.key()
                  + " = false does without");
      return;
    }
    EmulatorPort port = port(keys, settings.get(keys.ptyEpoch).or(settings.get(keys.epoch)), true);
    serveLine(keys.name + " pty", link.toString(), () -> pty, port, protocol);
    network.onClose(pty::release);
  }

  private void serveLine(
      String name,
      String device,
      Connector line,
      EmulatorPort port,
      Function<EmulatorPort, CommandProtocol> protocol) {
    LineServer server = new LineServer(device, line, port, protocol.apply(port));
    network.onClose(server::close);
    server.start();
    network.list(new Endpoint(name, device, 0, port.epoch()));
  }

  private EmulatorPort port(PortSettings keys, Epoch epoch, boolean serial) {
    return new EmulatorPort(
        observatory,
        network.loop(),
        new SystemClock(),
        keys.protocol,
        epoch,
        serial,
        new PortJogs(observatory, keys.jogSilence(settings)));
  }
}

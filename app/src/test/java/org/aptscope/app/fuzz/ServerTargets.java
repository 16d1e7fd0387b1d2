package org.aptscope.app.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.aptscope.alpaca.AlpacaServer;
import org.aptscope.api.ApiServer;
import org.aptscope.app.cli.AllSettings;
import org.aptscope.core.Command;
import org.aptscope.core.Outcome;
import org.aptscope.core.control.HomeWatcher;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.core.handbox.Handbox;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.SettingsFile;
import org.aptscope.indi.IndiParsers;
import org.aptscope.indi.IndiServer;
import org.aptscope.lx200.Emulators;
import org.aptscope.lx200.Lx200Parsers;
import org.aptscope.testbed.Rig;
import org.aptscope.wire.net.Network;

/** What clients send. Each input goes on a connection of its own to a simulated observatory. */
final class ServerTargets implements AutoCloseable {
  private static final int WAIT_SECONDS = 30;

  private final Path folder;
  private Rig rig;
  private Network network;
  private Lx200Parsers direct;

  ServerTargets(Path folder) {
    this.folder = folder;
  }

  List<FuzzTarget> all() {
    return List.of(
        new FuzzTarget("indi-framer", IndiParsers::frame),
        new FuzzTarget("indi-numbers", IndiParsers::number),
        stream("indi", "INDI"),
        stream("lx200", "LX200"),
        stream("nexstar", "NexStar"),
        new FuzzTarget("lx200-direct", input -> direct().lx200(input)),
        new FuzzTarget("nexstar-direct", input -> direct().nexStar(input)),
        stream("stellarium", "Stellarium"),
        http("alpaca", "Alpaca"),
        http("api", "Web console, API"),
        http("api-files", "Web console, API"));
  }

  private Lx200Parsers direct() throws IOException {
    if (direct == null) {
      try (Rig model = Rig.in(folder.resolve("model")).open()) {
        direct = new Lx200Parsers(model.loop());
      }
    }
    return direct;
  }

  private FuzzTarget stream(String name, String endpoint) {
    // Commands are carried out one by one, so thousands of them are rightly slow.
    return new FuzzTarget(
        name, input -> send(endpoint, Arrays.copyOf(input, Math.min(input.length, 17_000)), true));
  }

  /** An input is a method and a path, any headers, and after a blank line the body. */
  private FuzzTarget http(String name, String endpoint) {
    return new FuzzTarget(
        name,
        input -> {
          String[] parts = new String(input, ISO_8859_1).split("\n\n", 2);
          String body = parts.length > 1 ? parts[1] : "";
          String request =
              (parts[0] + "\n").replaceFirst("\n", " HTTP/1.1\n").replace("\n", "\r\n")
                  + "Connection: close\r\nContent-Length: "
                  + body.length()
                  + "\r\n\r\n"
                  + body;
          String reply = send(endpoint, request.getBytes(ISO_8859_1), false);
          if (reply.startsWith("HTTP/1.1 500")) {
            LoggedFaults.rethrow();
            throw new AssertionError(reply);
          }
        });
  }

  private String send(String endpoint, byte[] bytes, boolean hangUp) throws Exception {
    if (rig == null) {
      open();
    }
    int port =
        network.endpoints().stream()
            .filter(e -> e.name().equals(endpoint))
            .findAny()
            .orElseThrow()
            .port();
    byte[] reply = {};
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout(hangUp ? 1000 * WAIT_SECONDS : 500);
      socket.getOutputStream().write(bytes);
      if (hangUp) {
        socket.shutdownOutput();
        socket.getInputStream().readAllBytes();
      } else {
        reply = socket.getInputStream().readNBytes(600);
      }
    } catch (SocketTimeoutException e) {
      // A count or a blocking slew is rightly answered late.
      if (hangUp) {
        throw e;
      }
    } catch (SocketException e) {
      // To be cut off is a refusal.
    }
    settle();
    return new String(reply, ISO_8859_1);
  }

  /** Shows that the network and the core still answer, and ends what the input has begun. */
  private void settle() throws Exception {
    network.loop().submit(() -> {}).get(WAIT_SECONDS, TimeUnit.SECONDS);
    rig.loop().submit(Rig.CALLER, new MountCommand.Stop());
    if (submit(new ObservatoryCommand.Unlock(true)) instanceof Outcome.Denied) {
      // The input was a shutdown.
      close();
    }
  }

  private Outcome submit(Command command) throws Exception {
    return rig.loop().submit(Rig.CALLER, command).get(WAIT_SECONDS, TimeUnit.SECONDS);
  }

  private void open() throws IOException {
    Home home = Home.open(Files.createTempDirectory(Files.createDirectories(folder), "home"));
    home.replace(SettingsFile.FILE, "[lx200]\npty = false\n[nexstar]\npty = false\n");
    SettingsFile settings = AllSettings.in(home);
    rig = Rig.in(home.folder()).settings(settings.read()).speed(10).open();
    Handbox handbox = rig.attachHandbox();
    network = new Network(rig.context().settings(), Network.ANY_PORTS);
    IndiServer.start(rig.loop(), network);
    AlpacaServer.start(rig.loop(), network);
    Emulators.start(rig.loop(), network);
    ApiServer.start(
        rig.loop(),
        network,
        new ApiServer.Extras(
            new HomeWatcher(rig.loop(), settings.known(), HomeWatcher.Overrides.NONE),
            handbox,
            rig.truth()::pointing,
            List::of));
    rig.inBackground();
  }

  @Override
  public void close() {
    if (rig != null) {
      rig.close();
      network.close();
      rig = null;
    }
  }
}

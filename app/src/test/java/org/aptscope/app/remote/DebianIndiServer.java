package org.aptscope.app.remote;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.awaitility.Awaitility;

/** Debian's indiserver with some of its drivers, in a folder of its own. */
final class DebianIndiServer implements AutoCloseable {
  private final Process server;

  /** A connection to it, which is open once it listens. */
  final Socket socket;

  DebianIndiServer(Path folder, int port, String... drivers) throws IOException {
    List<String> line =
        new ArrayList<>(
            List.of(
                "indiserver",
                "-p",
                String.valueOf(port),
                "-u",
                folder.resolve("socket").toString()));
    line.addAll(List.of(drivers));
    ProcessBuilder builder =
        new ProcessBuilder(line)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    builder.environment().put("HOME", folder.toString());
    server = builder.start();
    try {
      socket =
          Awaitility.await()
              .atMost(Duration.ofSeconds(60))
              .pollInterval(Duration.ofMillis(20))
              .ignoreExceptions()
              .until(() -> new Socket(InetAddress.getLoopbackAddress(), port), Socket::isConnected);
    } catch (RuntimeException e) {
      server.destroyForcibly();
      throw e;
    }
  }

  void choose(String device, String property, String element) throws IOException {
    send(
        "<newSwitchVector device='%s' name='%s'><oneSwitch name='%s'>On</oneSwitch></newSwitchVector>"
            .formatted(device, property, element));
  }

  void set(String device, String property, Map<String, Double> numbers) throws IOException {
    send(
        numbers.entrySet().stream()
            .map(
                each ->
                    "<oneNumber name='" + each.getKey() + "'>" + each.getValue() + "</oneNumber>")
            .collect(
                Collectors.joining(
                    "",
                    "<newNumberVector device='" + device + "' name='" + property + "'>",
                    "</newNumberVector>")));
  }

  void send(String message) throws IOException {
    socket.getOutputStream().write(message.getBytes(StandardCharsets.UTF_8));
  }

  /** The server then starts them again, disconnected. */
  void killDrivers() {
    server.children().forEach(ProcessHandle::destroyForcibly);
  }

  @Override
  public void close() {
    List<ProcessHandle> drivers = server.children().toList();
    server.destroyForcibly().onExit().join();
    drivers.forEach(ProcessHandle::destroyForcibly);
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package org.aptscope.benchmark.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.aptscope.benchmark.Application;
import org.aptscope.testbed.probe.ListedEndpoints;
import org.aptscope.wire.net.Network;

/**
 * A process under measurement, and what it prints. It is ended when closed, or when this JVM exits.
 */
public final class ChildProcess implements AutoCloseable {
  /** A shipped programme, which at {@link #START} is next to where the simulated mount points. */
  static final String STAR = "WW Aur";

  private static final String START = "2026-12-21T00:25:00Z";
  private static final int WAIT_SECONDS = 90;

  private final Process process;
  private final BlockingQueue<Optional<String>> lines = new LinkedBlockingQueue<>();
  private final Thread shutdownHook;
  private String lastLine = "";

  ChildProcess(ProcessBuilder command) throws IOException {
    process = command.redirectErrorStream(true).start();
    shutdownHook = new Thread(process::destroy);
    Runtime.getRuntime().addShutdownHook(shutdownHook);
    Thread reader = new Thread(this::listen, "child's output");
    reader.setDaemon(true);
    reader.start();
  }

  /** Runs aptscope through its launcher script, if this process was started by that script. */
  public static ChildProcess aptscope(Application application, List<String> arguments)
      throws IOException {
    String launcher = System.getenv("APTSCOPE_LAUNCHER");
    Path jar = Path.of(System.getProperty("java.class.path"));
    if (launcher == null || !jar.endsWith("aptscope.jar")) {
      return java(application.mainClass(), arguments);
    }
    ProcessBuilder command = new ProcessBuilder(launcher);
    command.command().addAll(arguments);
    command.environment().put("APTSCOPE_ROOT", String.valueOf(jar.toAbsolutePath().getParent()));
    return new ChildProcess(command);
  }

  /** Runs a main class with the flags of this process. */
  static ChildProcess java(Class<?> main, List<String> arguments) throws IOException {
    List<String> line = new ArrayList<>();
    line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    line.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    line.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    line.addAll(arguments);
    return new ChildProcess(new ProcessBuilder(line));
  }

  /** The arguments of a simulating server on free loopback ports. */
  static List<String> serve(Path home, String scenario) {
    return List.of(
        "serve",
        "--simulate",
        "--start=" + START,
        "--scenario=" + scenario,
        "--port-offset=" + Network.ANY_PORTS,
        "--home=" + home);
  }

  private void listen() {
    try {
      process
          .inputReader(StandardCharsets.UTF_8)
          .lines()
          .forEach(line -> lines.add(Optional.of(line)));
    } catch (UncheckedIOException e) {
      // Ending a process closes its pipe.
    }
    lines.add(Optional.empty());
  }

  String nextLine() throws IOException, InterruptedException {
    lastLine =
        Objects.requireNonNullElse(
                lines.poll(WAIT_SECONDS, TimeUnit.SECONDS), Optional.<String>empty())
            .orElseThrow(
                () -> new IOException("a measured process ended or fell silent: " + lastLine));
    return lastLine;
  }

  /** Waits until a server is ready, and gives the port of each endpoint by name. */
  Map<String, Integer> ready() throws IOException, InterruptedException {
    StringBuilder announcement = new StringBuilder();
    while (!nextLine().equals(ListedEndpoints.READY)) {
      announcement.append(lastLine).append('\n');
    }
    return ListedEndpoints.ports(announcement.toString());
  }

  public void awaitSuccess() throws IOException, InterruptedException {
    if (!process.waitFor(WAIT_SECONDS, TimeUnit.SECONDS) || process.exitValue() != 0) {
      throw new IOException("a measured command failed: " + nextLine());
    }
  }

  /** User and system time of all its threads. */
  Duration cpu() {
    return process.info().totalCpuDuration().orElseThrow();
  }

  /** The most that it has had resident so far, shared pages included. */
  double peakMebibytes() throws IOException {
    return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
        .filter(line -> line.startsWith("VmHWM:"))
        .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)
        .findFirst()
        .orElse(Double.NaN);
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().completeOnTimeout(process, WAIT_SECONDS, TimeUnit.SECONDS).join();
    process.destroyForcibly();
    Runtime.getRuntime().removeShutdownHook(shutdownHook);
  }
}

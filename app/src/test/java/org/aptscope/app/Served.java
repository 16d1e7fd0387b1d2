package org.aptscope.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A real {@code aptscope serve} in a process of its own, on free loopback ports. */
public final class Served implements AutoCloseable {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final int[] PORTS = {4030, 4031, 7624, 8060, 10001, 11111};

  private final Path home;
  private final int offset;
  private final Process process;
  private final Path output;

  private Served(List<String> place, Path home, int offset, List<String> options, boolean named)
      throws IOException {
    this.home = home;
    this.offset = offset;
    output = Files.createTempFile("serve", ".log");
    List<String> line = command("serve", "--port-offset", Integer.toString(offset));
    if (named) {
      line.addAll(List.of("--home", home.toString()));
    }
    line.addAll(options);
    line.addAll(0, place);
    process =
        new ProcessBuilder(line).redirectErrorStream(true).redirectOutput(output.toFile()).start();
    try {
      await()
          .atMost(Duration.ofSeconds(90))
          .pollInterval(Duration.ofMillis(50))
          .until(() -> !process.isAlive() || output().contains("aptscope ready"));
      assertThat(process.isAlive()).as(output()).isTrue();
    } catch (RuntimeException | AssertionError e) {
      process.destroyForcibly();
      throw e;
    }
  }

  /** Simulates the evening of 2026-12-20 at Crayford, from 20:00 UTC. */
  public static Served simulating(Path home, String... options) throws IOException {
    return start(
        home,
        Stream.concat(
                Stream.of("--simulate", "--start", "2026-12-20T20:00:00Z"), Stream.of(options))
            .toArray(String[]::new));
  }

  public static Served start(Path home, String... options) throws IOException {
    return onOffset(home, freeOffset(), options);
  }

  /** On the ports of an earlier server, for a restart. */
  public static Served onOffset(Path home, int offset, String... options) throws IOException {
    return new Served(List.of(), home, offset, List.of(options), true);
  }

  /** A simulation that is told only the real telescope's home, and keeps its own beside that. */
  public static Served beside(Path realHome, List<String> options) throws IOException {
    return new Served(
        List.of("env", "APTSCOPE_HOME=" + realHome),
        Path.of(realHome + "-simulated"),
        freeOffset(),
        options,
        false);
  }

  /** On the usual ports, behind a command that enters a network namespace. */
  public static Served within(List<String> place, Path home, String... options) throws IOException {
    return new Served(place, home, 0, List.of(options), true);
  }

  /** The command line that runs aptscope as the launcher would. */
  public static List<String> command(String... arguments) {
    List<String> line =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Xmx64m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    line.addAll(List.of(arguments));
    return line;
  }

  /** An offset that keeps the TCP ports below the range which the system hands out by itself. */
  public static int freeOffset() {
    return new Random()
        .ints(200, 8000, 21000)
        .filter(offset -> IntStream.of(PORTS).allMatch(port -> isFree(port + offset)))
        .findFirst()
        .orElseThrow();
  }

  private static boolean isFree(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (IOException e) {
      return false;
    }
  }

  public Path home() {
    return home;
  }

  public int offset() {
    return offset;
  }

  /** Where the endpoint with this default port listens. */
  public int port(int standard) {
    return standard + offset;
  }

  public URI api(String path) {
    return URI.create("http://127.0.0.1:" + port(8060) + path);
  }

  /** The reply of a route of the API, which must succeed. */
  public JsonNode call(String method, String route, String json)
      throws IOException, InterruptedException {
    HttpResponse<String> reply =
        HTTP.send(
            HttpRequest.newBuilder(api("/api/v1" + route))
                .method(method, HttpRequest.BodyPublishers.ofString(json))
                .build(),
            HttpResponse.BodyHandlers.ofString());
    assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
    return new ObjectMapper().readTree(reply.body());
  }

  public JsonNode get(String route) throws IOException, InterruptedException {
    return call("GET", route, "");
  }

  public Process process() {
    return process;
  }

  /** All that it has printed, on both streams. */
  public String output() throws IOException {
    return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    process.onExit().completeOnTimeout(process, 30, TimeUnit.SECONDS).join().destroyForcibly();
    Files.deleteIfExists(output);
  }
}

package org.aptscope.benchmark.server;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.aptscope.benchmark.Application;
import org.aptscope.benchmark.Figures;
import org.aptscope.testbed.probe.LoopbackSocket;
import org.aptscope.testbed.probe.ProtocolProbe;

/** One client's round trips, against those of a peer in the same run. */
final class RoundTrips {
  private static final String PEER_MOUNT = "Telescope Simulator";
  private static final int BLOCKS = 10;
  private static final int INDI_REST_MILLIS = 2;

  private interface Trip {
    void make(int serial) throws IOException;
  }

  private final Latencies ours = new Latencies();
  private final Latencies peers = new Latencies();

  /**
   * The two servers alternate, so that both run under the same load. The first block of each is not
   * timed.
   */
  private RoundTrips(Trip own, Trip peer, int samples, int restMillis)
      throws IOException, InterruptedException {
    int each = samples / BLOCKS;
    for (int block = 0; block <= BLOCKS; block++) {
      time(own, block * each, each, restMillis, block == 0 ? new Latencies() : ours);
      time(peer, block * each, each, restMillis, block == 0 ? new Latencies() : peers);
    }
  }

  private static void time(Trip trip, int first, int count, int restMillis, Latencies times)
      throws IOException, InterruptedException {
    for (int serial = first; serial < first + count; serial++) {
      long began = System.nanoTime();
      trip.make(serial);
      times.since(began);
      TimeUnit.MILLISECONDS.sleep(restMillis);
    }
  }

  /** Adds both sides' times, and gives their ratio. */
  private double report(String key, int percent, Figures figures) {
    figures.add(key + "_ms", ours.percentile(percent));
    figures.add(key + "_peer_ms", peers.percentile(percent));
    return ours.percentile(percent) / peers.percentile(percent);
  }

  @SuppressWarnings("try") // indiserver only has to be running.
  static void indi(
      Application application, Path home, int seconds, Figures figures, PrintWriter warnings)
      throws IOException, InterruptedException {
    int port = freePort();
    ChildProcess started;
    try {
      started = indiserver(home, port);
    } catch (IOException e) {
      warnings.println("there is no indiserver to compare with (Debian: apt install indi-bin)");
      figures.atMost("indi_p50_ratio", Double.NaN, 1);
      return;
    }
    try (ChildProcess indiserver = started;
        ChildProcess server =
            ChildProcess.aptscope(application, ChildProcess.serve(home, "clear"));
        LoopbackSocket own = ProtocolProbe.INDI.connect(server.ready());
        LoopbackSocket peer = new LoopbackSocket(port)) {
      watch(own, ProtocolProbe.MOUNT);
      watch(peer, PEER_MOUNT);
      RoundTrips trips =
          new RoundTrips(
              serial -> selectTrack(own, ProtocolProbe.MOUNT, serial),
              serial -> selectTrack(peer, PEER_MOUNT, serial),
              50 * seconds,
              INDI_REST_MILLIS);
      figures.atMost("indi_p50_ratio", trips.report("indi_p50", 50, figures), 1);
      figures.atMost("indi_p99_ratio", trips.report("indi_p99", 99, figures), 0.1);
    }
  }

  private static void selectTrack(LoopbackSocket wire, String device, int serial)
      throws IOException {
    String stamp = " timestamp='" + Instant.ofEpochSecond(serial).toString().replace('Z', '\'');
    ProtocolProbe.switchOn(wire, device, "ON_COORD_SET", "TRACK", stamp);
  }

  /** Asks for every property and connects, as a planetarium would. */
  private static void watch(LoopbackSocket wire, String device)
      throws IOException, InterruptedException {
    wire.send("<getProperties version='1.7'/>\n");
    wire.indi("defSwitchVector", "CONNECTION");
    ProtocolProbe.switchOn(wire, device, "CONNECTION", "CONNECT", "");
    TimeUnit.SECONDS.sleep(1);
    wire.drain();
  }

  private static ChildProcess indiserver(Path home, int port) throws IOException {
    ProcessBuilder command =
        new ProcessBuilder(
            "indiserver",
            "-p",
            Integer.toString(port),
            "-u",
            "/tmp/aptscope-benchmark-" + port,
            "indi_simulator_telescope");
    command.environment().put("HOME", home.toString());
    return new ChildProcess(command);
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  static void alpaca(Application application, Path home, int seconds, Figures figures)
      throws IOException, InterruptedException {
    try (ChildProcess server =
            ChildProcess.aptscope(application, ChildProcess.serve(home, "clear"));
        ChildProcess constant = ChildProcess.java(ConstantServer.class, List.of())) {
      Map<String, Integer> ports = server.ready();
      try (LoopbackSocket own = ProtocolProbe.ALPACA.connect(ports);
          LoopbackSocket peer = ProtocolProbe.ALPACA.connect(constant.ready())) {
        RoundTrips trips =
            new RoundTrips(
                serial -> ProtocolProbe.ALPACA.ask(own, serial),
                serial -> ProtocolProbe.ALPACA.ask(peer, serial),
                1000 * seconds,
                0);
        ProtocolProbe.ALPACA.read(own, 0);
        figures.atMost("alpaca_p50_ratio", trips.report("alpaca_p50", 50, figures), 2);
        figures.add("alpaca_p99_ratio", trips.report("alpaca_p99", 99, figures));
      }
    }
  }
}

package org.aptscope.benchmark.server;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.aptscope.benchmark.Application;
import org.aptscope.benchmark.Figures;
import org.aptscope.testbed.probe.ListedEndpoints;
import org.aptscope.testbed.probe.LoopbackSocket;
import org.aptscope.testbed.probe.ProtocolProbe;

/** What a server costs: the time to start it and to ask it something, memory, and CPU. */
final class Footprint {
  static final int MOST_MEBIBYTES = 150;

  private Footprint() {}

  static void start(Application application, Path folder, int seconds, Figures figures)
      throws IOException, InterruptedException {
    Latencies ready = new Latencies();
    Latencies first = new Latencies();
    Latencies command = new Latencies();
    for (int i = 0; i <= seconds / 5; i++) {
      // A new home each time, which is the slower case.
      Path home = folder.resolve("home-" + i);
      long began = System.nanoTime();
      try (ChildProcess server =
          ChildProcess.aptscope(application, ChildProcess.serve(home, "clear"))) {
        int port = ProtocolProbe.NATIVE.port(server.ready());
        ready.since(began);
        // The first also waits while the server sets up its API.
        askStatus(application, home, port, first);
        askStatus(application, home, port, command);
      }
    }
    figures.add("starts", ready.count());
    figures.atMost("ready_s", ready.percentile(50) / 1e3, 1.5);
    figures.add("ready_s_worst", ready.percentile(100) / 1e3);
    figures.atMost("client_command_s", command.percentile(50) / 1e3, 0.5);
    figures.add("client_command_s_worst", command.percentile(100) / 1e3);
    figures.atMost("first_client_command_s", first.percentile(50) / 1e3, 0.5);
  }

  private static void askStatus(Application application, Path home, int port, Latencies times)
      throws IOException, InterruptedException {
    long began = System.nanoTime();
    try (ChildProcess client =
        ChildProcess.aptscope(
            application, List.of("status", "--home=" + home, "--server=127.0.0.1:" + port))) {
      client.awaitSuccess();
      times.since(began);
    }
  }

  static void tracking(Application application, Path home, int seconds, Figures figures)
      throws IOException, InterruptedException {
    try (ChildProcess server =
        ChildProcess.aptscope(application, ChildProcess.serve(home, "clear"))) {
      Map<String, Integer> ports = server.ready();
      // Each front end is made on first use, and must count towards the memory.
      ListedEndpoints.visitAll(ports);
      try (LoopbackSocket api = ProtocolProbe.NATIVE.connect(ports)) {
        api.http("POST /api/v1/mount/goto", "{\"target\": \"" + ChildProcess.STAR + "\"}");
      }
      TimeUnit.MILLISECONDS.sleep(seconds * 500L);
      Duration before = server.cpu();
      long began = System.nanoTime();
      TimeUnit.SECONDS.sleep(seconds);
      double share = (double) server.cpu().minus(before).toNanos() / (System.nanoTime() - began);
      try (LoopbackSocket api = ProtocolProbe.NATIVE.connect(ports)) {
        figures.atLeast(
            "tracking", ProtocolProbe.NATIVE.ask(api, 0).contains("\"tracking\":true") ? 1 : 0, 1);
      }
      figures.atMost("tracking_cpu_percent", 100 * share, 2);
      figures.atMost("tracking_resident_mib", server.peakMebibytes(), MOST_MEBIBYTES);
    }
  }
}

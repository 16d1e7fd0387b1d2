package org.aptscope.benchmark.server;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.aptscope.benchmark.Application;
import org.aptscope.benchmark.Figures;
import org.aptscope.core.control.CoreSettings;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.SettingsFile;
import org.aptscope.testbed.probe.LoopbackSocket;
import org.aptscope.testbed.probe.ProtocolProbe;

/** A run, and then slews that are stopped, while a hundred clients poll. All in real time. */
final class LoadBenchmark {
  private static final int CLIENTS = 100;
  private static final double INTEGRATION_SECONDS = 0.5;
  private static final int STOPS_A_SECOND = 7;

  private LoadBenchmark() {}

  static void measure(Application application, Path folder, int seconds, Figures figures)
      throws IOException, InterruptedException {
    shortenReadings(Home.open(folder));
    try (ChildProcess server = BoardTap.start(application, ChildProcess.serve(folder, "ideal"))) {
      Map<String, Integer> ports = server.ready();
      PollingClients pollers = new PollingClients(ports, CLIENTS);
      AnnouncedReadings readings;
      Latencies stops;
      try (pollers) {
        Duration before = server.cpu();
        post(ports, "run/start", "{\"programme\": \"" + ChildProcess.STAR + "\"}");
        readings = AnnouncedReadings.collect(ports, Duration.ofSeconds(2L * seconds));
        figures.add("clients_cpu_percent", server.cpu().minus(before).toMillis() / 20.0 / seconds);
        post(ports, "mount/stop", "{}");
        post(ports, "tube/off", "{}");
        stops = stops(server, ports, STOPS_A_SECOND * seconds);
      }
      figures.atMost("clients_resident_mib", server.peakMebibytes(), Footprint.MOST_MEBIBYTES);
      figures.add("replies", pollers.delays.count());
      figures.add("reply_p50_ms", pollers.delays.percentile(50));
      figures.add("reply_p99_ms", pollers.delays.percentile(99));
      figures.add("reply_worst_ms", pollers.delays.percentile(100));
      figures.atMost("replies_lost", pollers.lost.get(), 0);
      figures.atMost("replies_late", pollers.delays.countOver(PollingClients.PERIOD_MILLIS), 0);
      readings.check(folder, figures);
      figures.add("stops", stops.count());
      figures.add("stop_p50_ms", stops.percentile(50));
      figures.atMost("stop_p99_ms", stops.percentile(99), 20);
      figures.add("stop_worst_ms", stops.percentile(100));
    }
  }

  /**
   * Removes the PMT's warm-up and shortens the integrations, so that a minute holds several
   * readings.
   */
  private static void shortenReadings(Home home) throws IOException {
    new SettingsFile(home, CoreSettings.ALL).set(PmtSettings.WARM_UP.key(), "0");
    Programmes programmes = new Programmes(home);
    Programme usual = programmes.get(ChildProcess.STAR);
    programmes.save(
        new Programme(
            usual.variable(),
            usual.comparison(),
            usual.check(),
            usual.sky(),
            usual.eclipses(),
            usual.filters(),
            usual.sequence(),
            INTEGRATION_SECONDS,
            null));
  }

  private static void post(Map<String, Integer> ports, String route, String body)
      throws IOException {
    try (LoopbackSocket api = ProtocolProbe.NATIVE.connect(ports)) {
      api.http("POST /api/v1/" + route, body);
    }
  }

  /** Starts a slew and stops it at a random moment, through each protocol in turn. */
  private static Latencies stops(ChildProcess server, Map<String, Integer> ports, int count)
      throws IOException, InterruptedException {
    Latencies times = new Latencies();
    SplittableRandom moments = new SplittableRandom(1);
    List<LoopbackSocket> wires = new ArrayList<>();
    try (LoopbackSocket api = ProtocolProbe.NATIVE.connect(ports)) {
      for (ProtocolProbe protocol : ProtocolProbe.POLLED) {
        wires.add(protocol.connect(ports));
      }
      for (int i = 0; i < count; i++) {
        int turn = i % wires.size();
        int side = i / 100 % 2 == 0 ? 40 : -40;
        api.http(
            "POST /api/v1/mount/goto",
            "{\"hour_angle_deg\": " + side + ", \"dec_deg\": " + (45 - side / 2) + "}");
        TimeUnit.MICROSECONDS.sleep(moments.nextLong(200_000));
        Instant sent = Instant.now();
        ProtocolProbe.POLLED.get(turn).stop(wires.get(turn));
        times.add(Duration.between(sent, BoardTap.halted(server, sent)).toNanos());
        while (!ProtocolProbe.NATIVE.ask(api, 0).contains("\"motion\":\"none\"")) {
          TimeUnit.MILLISECONDS.sleep(20);
        }
      }
    } finally {
      for (LoopbackSocket wire : wires) {
        wire.close();
      }
    }
    return times;
  }
}

package org.aptscope.benchmark.server;

import java.io.Closeable;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.aptscope.benchmark.Application;
import org.aptscope.benchmark.Figures;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.time.Clock;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.probe.LoopbackSocket;
import org.aptscope.testbed.probe.ProtocolProbe;
import org.aptscope.wire.net.Network;

/**
 * Runs many nights in this process, with the servers up and clients that come and go. At a server's
 * top speed that would take most of an hour, so it uses the simulated clock.
 */
final class SoakBenchmark {
  private static final Instant FIRST_DAWN = Instant.parse("2026-12-21T06:40:00Z");
  private static final int CLIENTS = 5;
  // A year at this rate is under a tenth of the heap.
  private static final double FLAT_KIB_A_NIGHT = 16;
  private static final int HANGING_UP_MILLIS = 100;

  private SoakBenchmark() {}

  @SuppressWarnings("try") // The log and the event stream are only held open.
  static void measure(Application application, Path home, int nights, int hours, Figures figures)
      throws IOException, InterruptedException {
    double[] heap = new double[nights];
    double[] files = new double[nights];
    AtomicInteger rounds = new AtomicInteger();
    int lost = 0;
    Instant start = FIRST_DAWN.minus(Duration.ofHours(hours));
    try (Rig rig = Rig.in(home).start(start).open();
        Network network = new Network(rig.context().settings(), Network.ANY_PORTS);
        Closeable log = application.serve(rig, network)) {
      // The handbox is unplugged, because polling its keys ten times a simulated second would be
      // nearly all of the work.
      rig.simulator().hb().plug(false);

      Map<String, Integer> ports = new HashMap<>();
      network.endpoints().forEach(endpoint -> ports.put(endpoint.name(), endpoint.port()));
      rig.context()
          .events()
          .subscribe(event -> rounds.addAndGet(event instanceof RunEvent.Point ? 1 : 0));
      for (int night = 0; night < nights; night++) {
        PollingClients pollers = new PollingClients(ports, CLIENTS);
        try (pollers;
            LoopbackSocket stream = new LoopbackSocket(ProtocolProbe.NATIVE.port(ports))) {
          stream.head("GET /api/v1/events?types=status", "");
          rig.perform(new RunCommand.Auto(null));
        }
        lost += pollers.lost.get();
        // The day, in which nothing happens, passes in one step.
        Clock clock = rig.context().clock();
        clock.sleep(Duration.between(clock.now(), start.plus(Duration.ofDays(night + 1L))));
        rig.pass(Duration.ofSeconds(1));
        TimeUnit.MILLISECONDS.sleep(HANGING_UP_MILLIS);
        heap[night] = liveKibibytes();
        files[night] = openFiles();
      }
    }
    // Until then, the journal and the other bounded lists are still filling.
    int settled = nights / 3;
    figures.add("nights", nights);
    figures.add("nights_hours", hours);
    figures.atLeast("nights_rounds", rounds.get(), nights);
    figures.atMost("nights_replies_lost", lost, 0);
    figures.add("heap_first_mib", heap[0] / 1024);
    figures.add("heap_settled_mib", heap[settled] / 1024);
    figures.add("heap_last_mib", heap[nights - 1] / 1024);
    figures.atMost(
        "heap_growth_kib_a_night",
        slope(Arrays.copyOfRange(heap, settled, nights)),
        FLAT_KIB_A_NIGHT);
    figures.add("open_files_first", files[0]);
    figures.atMost("open_files_growth", files[nights - 1] - files[settled], 0);
  }

  private static double liveKibibytes() {
    // The serial collector leaves some dead objects in place, except at every fourth collection.
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 4; i++) {
      ManagementFactory.getMemoryMXBean().gc();
      least = Math.min(least, ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
    }
    return least / 1024.0;
  }

  private static double openFiles() throws IOException {
    try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
      return (double) open.count();
    }
  }

  /** Of the least-squares line; NaN for a single value. */
  private static double slope(double[] values) {
    double middle = (values.length - 1) / 2.0;
    double products = 0;
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      products += (i - middle) * values[i];
      squares += (i - middle) * (i - middle);
    }
    return products / squares;
  }
}

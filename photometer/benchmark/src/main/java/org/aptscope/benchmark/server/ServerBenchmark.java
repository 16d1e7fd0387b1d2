package org.aptscope.benchmark.server;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.aptscope.astro.BadInput;
import org.aptscope.benchmark.Application;
import org.aptscope.benchmark.BenchmarkOptions;
import org.aptscope.benchmark.Figures;
import org.aptscope.testbed.ScratchFolder;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code aptscope benchmark server}. */
@CommandLine.Command(
    name = "server",
    description = "Start-up, memory, round trips against peers, 100 clients, and 30 nights.")
public final class ServerBenchmark implements Callable<Integer> {
  enum Part {
    START,
    TRACKING,
    INDI,
    ALPACA,
    CLIENTS,
    NIGHTS
  }

  private static final int MOST_SECONDS = 600;
  private static final int MOST_NIGHTS = 60;
  private static final int MOST_HOURS = 15;

  @Mixin private BenchmarkOptions options = new BenchmarkOptions();

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description =
          "start, tracking, indi, alpaca, clients or nights (default: all). indi starts indiserver, which listens on every interface.")
  private List<Part> parts = List.of(Part.values());

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "The length of a measurement, which sets its number of samples (default: 30).")
  private int seconds = 30;

  @Option(names = "--nights", paramLabel = "N", description = "Nights in a row (default: 30).")
  private int nights = 30;

  @Option(
      names = "--hours",
      paramLabel = "N",
      description = "Observe the last N hours of each night; 15 is all of it (default: 4).")
  private int hours = 4;

  private final Application application;

  public ServerBenchmark(Application application) {
    this.application = application;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (seconds < 1 || seconds > MOST_SECONDS) {
      throw new BadInput("--seconds runs from 1 to " + MOST_SECONDS);
    }
    if (nights < 1 || nights > MOST_NIGHTS) {
      throw new BadInput("--nights runs from 1 to " + MOST_NIGHTS);
    }
    if (hours < 1 || hours > MOST_HOURS) {
      throw new BadInput("--hours runs from 1 to " + MOST_HOURS);
    }
    if (!Files.isDirectory(Path.of("/proc/self/fd"))) {
      throw new IOException(
          "this benchmark reads memory and open files from /proc, so it needs Linux");
    }
    Figures figures = new Figures();
    figures.add("load_before", load());
    for (Part part : EnumSet.copyOf(parts)) {
      options.err().println("measuring " + part.name().toLowerCase(Locale.ROOT));
      options.err().flush();
      try (ScratchFolder scratch = options.scratchFolder()) {
        measure(part, scratch.folder(), figures);
      }
    }
    figures.add("load_after", load());
    return figures.print(options);
  }

  private void measure(Part part, Path folder, Figures figures)
      throws IOException, InterruptedException {
    switch (part) {
      case START -> Footprint.start(application, folder, seconds, figures);
      case TRACKING -> Footprint.tracking(application, folder, seconds, figures);
      case INDI -> RoundTrips.indi(application, folder, seconds, figures, options.err());
      case ALPACA -> RoundTrips.alpaca(application, folder, seconds, figures);
      case CLIENTS -> LoadBenchmark.measure(application, folder, seconds, figures);
      case NIGHTS -> SoakBenchmark.measure(application, folder, nights, hours, figures);
    }
  }

  private static double load() {
    return ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage();
  }
}

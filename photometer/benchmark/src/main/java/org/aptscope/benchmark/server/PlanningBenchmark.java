package org.aptscope.benchmark.server;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.aptscope.astro.BadInput;
import org.aptscope.benchmark.Application;
import org.aptscope.benchmark.BenchmarkOptions;
import org.aptscope.benchmark.Figures;
import org.aptscope.core.catalogue.BinaryCatalogue;
import org.aptscope.core.catalogue.EclipsingBinary;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.files.Csv;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.testbed.ScratchFolder;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * {@code aptscope benchmark planning}: whole commands, from launch to exit, over the whole
 * catalogue.
 */
@CommandLine.Command(
    name = "planning",
    description = "The time to plan a winter's night over the whole catalogue.")
public final class PlanningBenchmark implements Callable<Integer> {
  private static final String NIGHT = "2026-12-20";
  private static final double NIGHT_HJD = 2461395;
  private static final double MOST_SECONDS = 3;
  private static final int MINIMA_EACH = 20;

  @Mixin private BenchmarkOptions options = new BenchmarkOptions();

  @Option(names = "--repeats", paramLabel = "N", description = "Of each command (default: 5).")
  private int repeats = 5;

  private final Application application;

  public PlanningBenchmark(Application application) {
    this.application = application;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (repeats < 1 || repeats > 100) {
      throw new BadInput("--repeats runs from 1 to 100");
    }
    Figures figures = new Figures();
    figures.add("heap_mib", Math.rint(Runtime.getRuntime().maxMemory() / 1048576.0));
    try (ScratchFolder scratch = options.scratchFolder()) {
      Home home = Home.open(scratch.folder());
      BinaryCatalogue catalogue = BinaryCatalogue.builtIn();
      time(figures, "plan_catalogue_s", home, "plan", NIGHT, "--catalogue");
      time(figures, "find_s", home, "programme", "find", "--night", NIGHT);
      Programmes programmes = new Programmes(home);
      programmes.saveAll(
          catalogue.all().stream()
              .map(star -> catalogue.programme(catalogue.star(star.name(), star.position())))
              .toList());
      figures.add("programmes", programmes.all().size());
      time(figures, "plan_every_star_as_a_programme_s", home, "plan", NIGHT);
      catalogue.all().forEach(star -> writeMinima(home, star));
      figures.add("minima", catalogue.all().size() * MINIMA_EACH);
      time(figures, "plan_with_minima_s", home, "plan", NIGHT);
    }
    return figures.print(options);
  }

  /** Both kinds in turn, two a year or so. */
  private static void writeMinima(Home home, EclipsingBinary star) {
    List<List<String>> rows = new ArrayList<>();
    for (int i = MINIMA_EACH; i > 0; i--) {
      double cycle =
          Math.floor(star.ephemeris().cycle(NIGHT_HJD - 180.0 * i)) - (i % 2 == 0 ? 0 : 0.5);
      rows.add(List.of(Csv.number(star.ephemeris().minimum(cycle) + 0.01, 5), "0.0002"));
    }
    Csv.replace(
        new DataFolder(home.folder()).minima(star.name()), "", List.of("hjd", "error_d"), rows);
  }

  private void time(Figures figures, String key, Home home, String... words)
      throws IOException, InterruptedException {
    List<String> line = new ArrayList<>(List.of(words));
    line.add("--home=" + home.folder());
    Latencies times = new Latencies();
    for (int i = 0; i < repeats; i++) {
      long began = System.nanoTime();
      try (ChildProcess command = ChildProcess.aptscope(application, line)) {
        command.awaitSuccess();
        times.since(began);
      }
    }
    figures.atMost(key, times.percentile(50) / 1e3, MOST_SECONDS);
  }
}

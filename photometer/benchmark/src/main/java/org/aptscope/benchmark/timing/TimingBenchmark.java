package org.aptscope.benchmark.timing;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.DoubleUnaryOperator;
import org.aptscope.astro.BadInput;
import org.aptscope.benchmark.Application;
import org.aptscope.benchmark.BenchmarkOptions;
import org.aptscope.benchmark.Figures;
import org.aptscope.benchmark.server.ChildProcess;
import org.aptscope.files.Csv;
import org.aptscope.reduction.curvefile.CurveSeries;
import org.aptscope.reduction.minimum.Timing;
import org.aptscope.testbed.ScratchFolder;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code aptscope benchmark timing}. */
@CommandLine.Command(
    name = "timing",
    description =
        "Times of minimum: false and missed ones, honest errors, and a TESS sector's speed.")
public final class TimingBenchmark implements Callable<Integer> {
  private static final int MOST_TRIALS = 100_000;
  private static final int SECTOR_DAYS = 27;

  @Mixin private BenchmarkOptions options = new BenchmarkOptions();

  @Option(names = "--trials", paramLabel = "N", description = "Curves of each kind (default: 200).")
  private int trials = 200;

  @Option(names = "--seed", paramLabel = "N", description = "Of the noise (default: 1).")
  private long seed = 1;

  private final Application application;

  public TimingBenchmark(Application application) {
    this.application = application;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (trials < 1 || trials > MOST_TRIALS) {
      throw new BadInput("--trials runs from 1 to " + MOST_TRIALS);
    }
    Figures figures = new Figures();
    ContactTrials contact = new ContactTrials(trials, seed);
    figures.add("contact_minima_timed", contact.timed());
    figures.atMost("contact_false_minima", contact.falseMinima(), 0);
    figures.add("contact_eclipses_fully_covered", contact.covered());
    figures.atMost("contact_eclipses_missed", contact.missed(), 0);
    figures.add("contact_minima_labelled", contact.labelled());
    figures.add("contact_minima_mislabelled", contact.mislabelled());
    for (ErrorTrials.Coverage coverage : ErrorTrials.Coverage.values()) {
      String name = coverage.name().toLowerCase(Locale.ROOT);
      ErrorTrials white = new ErrorTrials(trials, CurveNoise.WHITE, coverage, seed);
      add(figures, name + "_white", white);
      figures.atMost(
          name + "_white_stated_over_true", white.statedSeconds() / white.trueSeconds(), 1.5);
      add(figures, name + "_red", new ErrorTrials(trials, CurveNoise.RED, coverage, seed));
    }
    figures.add("steady_red_nights_timed_percent", steadyNightsTimed());
    try (ScratchFolder scratch = options.scratchFolder()) {
      figures.atMost("sector_s", sectorSeconds(scratch.folder()), 3);
    }
    return figures.print(options);
  }

  private static void add(Figures figures, String name, ErrorTrials trials) {
    double covered = trials.coveredPercent(Timing::error);
    figures.add(name + "_timed_percent", trials.timedPercent());
    figures.add(name + "_by_shape_percent", trials.byShapePercent());
    figures.add(name + "_warned_percent", trials.warnedPercent());
    figures.add(name + "_true_error_s", trials.trueSeconds());
    figures.add(name + "_stated_error_s", trials.statedSeconds());
    figures.add(name + "_formally_covered_percent", trials.coveredPercent(Timing::formalError));
    figures.between(name + "_covered_percent", covered, 55, 85);
  }

  /** How often four hours of a constant star pass for an eclipse. */
  private double steadyNightsTimed() {
    Random random = new Random(seed);
    int timed = 0;
    for (int i = 0; i < trials; i++) {
      CurveSeries series = MadeCurves.series();
      double[] times = MadeCurves.times(0, 240 * MadeCurves.MINUTE, 2 * MadeCurves.MINUTE, random);
      CurveNoise.RED.observe(times, time -> 8, random, series);
      timed += MadeCurves.minima(series).isEmpty() ? 0 : 1;
    }
    return 100.0 * timed / trials;
  }

  /** From launch to exit, the median of three: a contact binary every two minutes for 27 days. */
  private double sectorSeconds(Path folder) throws IOException, InterruptedException {
    Random random = new Random(seed);
    DoubleUnaryOperator light = MadeCurves.contact(MadeCurves.START, 0.3336, 0.7, 0.62);
    Path file = folder.resolve("sector.csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("BJD_TDB,mag,error\n");
      for (int i = 0; i < SECTOR_DAYS * 720; i++) {
        double time = MadeCurves.START + i / 720.0;
        double value = light.applyAsDouble(time) + 0.002 * random.nextGaussian();
        out.write(Csv.number(time, 7) + "," + Csv.number(value, 5) + ",0.002\n");
      }
    }
    double[] seconds = new double[3];
    for (int i = 0; i < seconds.length; i++) {
      List<String> arguments =
          List.of("minimum", file.toString(), "--star=W UMa", "--home=" + folder);
      long start = System.nanoTime();
      try (ChildProcess command = ChildProcess.aptscope(application, arguments)) {
        command.awaitSuccess();
        seconds[i] = (System.nanoTime() - start) / 1e9;
      }
    }
    Arrays.sort(seconds);
    return seconds[1];
  }
}

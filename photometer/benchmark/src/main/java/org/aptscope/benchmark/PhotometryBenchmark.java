package org.aptscope.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.aptscope.astro.BadInput;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.settings.ScopeTable;
import org.aptscope.reduction.minimum.Minimum;
import org.aptscope.testbed.night.Residuals;
import org.aptscope.testbed.night.SimulatedRun;
import org.aptscope.testbed.night.Statistics;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code aptscope benchmark photometry}: simulated nights, judged by the simulator's truth. */
@CommandLine.Command(
    name = "photometry",
    description = "Acquisition against the classic strategy, scatter, cloud, and times of minimum.")
final class PhotometryBenchmark implements Callable<Integer> {
  enum Part {
    ACQUISITION,
    SCATTER,
    CLOUD,
    MINIMUM
  }

  private static final int MOST_SEEDS = 1000;
  private static final double MINUTES_LATE = 20;
  private static final double NO_CLOUD_FILTER = 100;

  @Mixin private BenchmarkOptions options = new BenchmarkOptions();

  @Option(names = "--seeds", paramLabel = "N", description = "Nights in each case (default: 20).")
  private int seeds = 20;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description = "acquisition, scatter, cloud or minimum (default: all).")
  private List<Part> parts = List.of(Part.values());

  private final Figures figures = new Figures();

  @Override
  public Integer call() throws IOException {
    if (seeds < 1 || seeds > MOST_SEEDS) {
      throw new BadInput("--seeds runs from 1 to " + MOST_SEEDS);
    }
    figures.add("seeds", seeds);
    for (Part part : EnumSet.copyOf(parts)) {
      options.err().println("measuring " + part.name().toLowerCase(Locale.ROOT));
      options.err().flush();
      switch (part) {
        case ACQUISITION -> {
          acquisition("clear");
          acquisition("slow-drive");
          classicWithShortCounts();
        }
        case SCATTER -> {
          for (int magnitude = 6; magnitude <= 9; magnitude++) {
            scatter(magnitude);
          }
        }
        case CLOUD -> cloud();
        case MINIMUM -> minimum();
      }
    }
    return figures.print(options);
  }

  private void acquisition(String scenario) throws IOException {
    Map<Strategy, Double> means = new EnumMap<>(Strategy.class);
    Map<Strategy, Double> rounds = new EnumMap<>(Strategy.class);
    String name = scenario.replace('-', '_');
    for (Strategy strategy : Strategy.values()) {
      Statistics seconds = Statistics.EMPTY;
      Statistics misses = Statistics.EMPTY;
      double total = 0;
      for (int seed = 1; seed <= seeds; seed++) {
        SimulatedRun run =
            observe(scenario, seed, 3, strategy, 0, BenchmarkNight.inTurn(seed)).run();
        seconds = seconds.and(run.acquisitionSeconds());
        misses = misses.and(run.missArcseconds());
        total += run.rounds();
      }
      String key = name + "_" + strategy.name().toLowerCase(Locale.ROOT);
      means.put(strategy, seconds.mean());
      rounds.put(strategy, total);
      figures.add(key + "_acquire_seconds_mean", seconds.mean());
      figures.add(key + "_acquire_seconds_median", seconds.quantile(0.5));
      figures.add(key + "_rounds_mean", total / seeds);
      if (strategy == Strategy.ADAPTIVE) {
        figures.atMost(key + "_miss_arcsec_p95", misses.quantile(0.95), 4);
      } else {
        figures.add(key + "_miss_arcsec_p95", misses.quantile(0.95));
      }
    }
    figures.atLeast(name + "_acquire_times_shorter", 1 / adaptiveOverClassic(means), 4);
    figures.atLeast(name + "_rounds_ratio", adaptiveOverClassic(rounds), 1.3);
  }

  /** Shows how much of the adaptive strategy's gain is only its shorter count. */
  private void classicWithShortCounts() throws IOException {
    NightTotals totals = new NightTotals();
    for (int i = 1; i <= seeds; i++) {
      int seed = i;
      totals.add(
          BenchmarkNight.observe(
              options,
              BenchmarkNight.inTurn(seed),
              Duration.ofHours(3),
              Strategy.CLASSIC,
              (rig, home, programme) -> {
                // Reading it first makes the file, with its defaults.
                ScopeTable.read(home);
                home.replace(
                    ScopeTable.FILE,
                    Files.readString(home.resolve(ScopeTable.FILE))
                        .replaceAll("(?m)^(spiral integration time in ticks),\\d+", "$1,20"));
                return rig.seed(seed).open();
              },
              reducer -> reducer));
    }
    figures.add("clear_classic_50_ms_acquire_seconds_mean", totals.acquisitions.mean());
  }

  private static double adaptiveOverClassic(Map<Strategy, Double> values) {
    return values.getOrDefault(Strategy.ADAPTIVE, Double.NaN)
        / values.getOrDefault(Strategy.CLASSIC, Double.NaN);
  }

  private void scatter(double magnitude) throws IOException {
    Statistics errors = Statistics.EMPTY;
    Statistics limits = Statistics.EMPTY;
    double points = 0;
    for (int seed = 1; seed <= seeds; seed++) {
      Function<Programmes, Programme> field = BenchmarkNight.inTurn(seed);
      BenchmarkNight night =
          observe("clear", seed, 2, Strategy.ADAPTIVE, 0, all -> at(magnitude, field.apply(all)));
      Residuals residuals = night.residuals();
      errors = errors.and(residuals.errors());
      limits = limits.and(residuals.limits());
      points += night.curve().points().size();
    }
    String key = "v" + (int) magnitude;
    figures.add(key + "_flagged_percent", 100 * (1 - errors.size() / points));
    figures.add(key + "_scatter_mag", errors.rootMeanSquare());
    figures.atMost(
        key + "_scatter_over_limit", errors.rootMeanSquare() / limits.rootMeanSquare(), 1.15);
  }

  /** The same field with three steady stars of one magnitude. */
  private static Programme at(double magnitude, Programme field) {
    List<FieldObject> stars =
        field.objects().stream()
            .limit(3)
            .map(
                star ->
                    new FieldObject(
                        star.name(), star.position(), star.offset(), magnitude, star.colour()))
            .toList();
    return new Programme(
        stars.get(0),
        stars.get(1),
        stars.get(2),
        field.sky(),
        null,
        List.of(),
        field.sequence(),
        null,
        null);
  }

  private void cloud() throws IOException {
    Statistics delays = Statistics.EMPTY;
    double survived = 0;
    double unflagged = 0;
    double points = 0;
    double wrong = 0;
    for (int seed = 1; seed <= seeds; seed++) {
      BenchmarkNight night =
          observe("cloudy", seed, 4, Strategy.ADAPTIVE, 0, BenchmarkNight.inTurn(seed));
      survived +=
          night.run().endedSafely() && night.run().secondsAfterClearings().size() == 2 ? 1 : 0;
      delays = delays.and(night.run().secondsAfterClearings());
      points += night.curve().points().size();
      unflagged += night.curve().good().size();
      wrong += (double) night.residuals().beyond(5);
    }
    figures.atLeast("cloudy_runs_survived", survived, seeds);
    figures.add("cloudy_resume_seconds_mean", delays.mean());
    figures.atMost("cloudy_resume_seconds_longest", delays.quantile(1), 180);
    figures.add("cloudy_rounds", points);
    figures.add("cloudy_rounds_unflagged", unflagged);
    figures.atMost("cloudy_unflagged_beyond_5_sigma_percent", 100 * wrong / unflagged, 1);
  }

  private void minimum() throws IOException {
    List<Double> errors = new ArrayList<>();
    for (int seed = 1; seed <= seeds; seed++) {
      double late = seeds == 1 ? 0 : MINUTES_LATE * (2.0 * (seed - 1) / (seeds - 1) - 1);
      BenchmarkNight night =
          observe("clear", seed, 6, Strategy.ADAPTIVE, late, all -> all.get("RZ Cas"));
      errors.add(
          Minimum.find(night.curve())
              .map(minimum -> 86400 * Math.abs(minimum.hjd() - night.trueMinimum()))
              .orElse(Double.POSITIVE_INFINITY));
    }
    figures.add("minimum_error_seconds_rms", new Statistics(errors).rootMeanSquare());
    figures.atMost("minimum_error_seconds_largest", new Statistics(errors).quantile(1), 30);
  }

  /** The curve has only the flags that the run itself gave. */
  private BenchmarkNight observe(
      String scenario,
      int seed,
      int hours,
      Strategy strategy,
      double minutesLate,
      Function<Programmes, Programme> choice)
      throws IOException {
    return BenchmarkNight.observe(
            options,
            choice,
            Duration.ofHours(hours),
            strategy,
            (rig, home, programme) ->
                rig.scenario(scenario)
                    .seed(seed)
                    .late(Duration.ofMillis(Math.round(minutesLate * 60e3)))
                    .open(),
            reducer -> reducer.cloudLimit(NO_CLOUD_FILTER))
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "nothing was measured in " + scenario + " with seed " + seed));
  }
}

package org.aptscope.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Event;
import org.aptscope.core.Refused;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.search.Offset;
import org.aptscope.core.settings.Settings;
import org.aptscope.simulator.PlacedStar;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.testbed.ScratchFolder;
import org.aptscope.testbed.night.CommissionedTelescope;
import org.aptscope.testbed.night.Statistics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * {@code aptscope benchmark rough}: nights on imperfect telescopes, each commissioned from the
 * default settings.
 */
@CommandLine.Command(
    name = "rough",
    description = "A home-built telescope: acquisition, errors, single faults and neighbours.")
final class RoughBenchmark implements Callable<Integer> {
  enum Part {
    NIGHTS,
    MINIMA,
    CHANGES,
    NEIGHBOURS
  }

  /** One fault on the telescope or the sky of "clear". */
  private record Change(String name, String figures, String star, @Nullable Instant start) {
    Change(String name, String figures) {
      this(name, figures, "RZ Cas", null);
    }
  }

  private static final List<Change> CHANGES =
      List.of(
          new Change("ringing_10", "mount.ring_arcsec = 10"),
          new Change("ringing_15", "mount.ring_arcsec = 15"),
          new Change("ringing_20", "mount.ring_arcsec = 20"),
          new Change("backlash_40", "mount.backlash_steps = 40"),
          new Change("backlash_55", "mount.backlash_steps = 55"),
          new Change("backlash_80", "mount.backlash_steps = 80"),
          new Change("pinhole_50", "sky.pinhole_arcsec = 50"),
          new Change("pinhole_75", "sky.pinhole_arcsec = 75"),
          new Change("long_steps", "mount.step_ratio = 1.005"),
          new Change("ra_reversed", "mount.ra_reversed = true"),
          new Change("dec_reversed", "mount.dec_reversed = true"),
          new Change("scintillation_1_5", "sky.scintillation_factor = 1.5", "U Oph", null),
          new Change("scintillation_2", "sky.scintillation_factor = 2", "U Oph", null),
          new Change("haze", "sky.haze_mag = 0.01"),
          new Change("dew", "sky.dew_mag_per_hour = 0.5"),
          new Change("spikes", "tube.spikes_per_minute = 0.5"),
          new Change("moon", "", "CD Tau", Instant.parse("2026-12-22T21:00:00Z")));
  private static final Instant COMMISSIONING_EVENING = Instant.parse("2026-12-09T22:00:00Z");
  private static final int MOST_RETRIES = 2;
  private static final int MOST_SEEDS = 1000;
  private static final int ECLIPSES_A_SEED = 5;
  private static final int SEEDS_A_CHANGE = 5;

  @Mixin private BenchmarkOptions options = new BenchmarkOptions();

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description =
          "Nights in rough (default: 20). There are five times as many eclipses, twice as many neighbours, and a fifth as many nights with each change.")
  private int seeds = 20;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description = "nights, minima, changes or neighbours (default: all).")
  private List<Part> parts = List.of(Part.values());

  private final Figures figures = new Figures();
  private final Map<List<Object>, CommissionedTelescope> commissioned = new HashMap<>();
  private int failedCommissionings;

  @Override
  public Integer call() throws IOException {
    if (seeds < 1 || seeds > MOST_SEEDS) {
      throw new BadInput("--seeds runs from 1 to " + MOST_SEEDS);
    }
    figures.add("seeds", seeds);
    for (Part part : EnumSet.copyOf(parts)) {
      say("measuring " + part.name().toLowerCase(Locale.ROOT));
      switch (part) {
        case NIGHTS -> nights();
        case MINIMA -> minima();
        case CHANGES -> {
          for (Change change : CHANGES) {
            change(change);
          }
        }
        case NEIGHBOURS -> neighbours();
      }
    }
    figures.add("commissionings", commissioned.size());
    figures.add("commissionings_tried_again", failedCommissionings);
    return figures.print(options);
  }

  private void nights() throws IOException {
    NightTotals totals = new NightTotals();
    for (int seed = 1; seed <= seeds; seed++) {
      totals.add(observe("rough", seed, 3, BenchmarkNight.inTurn(seed), (rig, programme) -> {}));
    }
    figures.atMost("rough_nights_lost", totals.lost, 0);
    figures.atMost("rough_acquire_seconds_mean", totals.acquisitions.mean(), 9);
    figures.add("rough_acquire_seconds_median", totals.acquisitions.quantile(0.5));
    figures.atMost("rough_miss_arcsec_p95", totals.misses.quantile(0.95), 7);
    figures.add("rough_rounds_mean", totals.points / seeds);
    figures.atMost("rough_flagged_percent", totals.flaggedPercent(), 10);
    figures.add("rough_scatter_mag", totals.errors.rootMeanSquare());
    figures.add("rough_stated_error_mag", totals.stated.rootMeanSquare());
    figures.atMost("rough_scatter_over_stated", totals.scatterOverStated(), 1.2);
    figures.add("rough_bias_mag_mean", totals.biases.mean());
    figures.add("rough_bias_mag_median_size", totals.biasSizes().quantile(0.5));
    figures.add("rough_bias_mag_largest", totals.biasSizes().quantile(1));
  }

  private void minima() throws IOException {
    List<Double> sigmas = new ArrayList<>();
    for (int seed = 1; seed <= ECLIPSES_A_SEED * seeds; seed++) {
      observe("rough", seed, 3, BenchmarkNight.inTurn(seed), (rig, programme) -> {})
          .ifPresent(night -> night.minimumSigmas().ifPresent(sigmas::add));
    }
    double covered =
        100.0 * (double) sigmas.stream().filter(each -> each <= 1).count() / sigmas.size();
    figures.add("rough_eclipses", ECLIPSES_A_SEED * seeds);
    figures.add("rough_eclipses_timed", sigmas.size());
    figures.between("rough_minimum_covered_percent", covered, 55, 85);
    figures.add("rough_minimum_sigmas_largest", new Statistics(sigmas).quantile(1));
  }

  private void change(Change change) throws IOException {
    NightTotals totals = new NightTotals();
    try (ScratchFolder scratch = options.scratchFolder()) {
      String scenario =
          Files.writeString(scratch.folder().resolve("change.toml"), change.figures).toString();
      for (int seed = 1; seed <= Math.max(1, seeds / SEEDS_A_CHANGE); seed++) {
        totals.add(
            observe(
                scenario,
                seed,
                2,
                all -> all.get(change.star),
                (rig, programme) -> Optional.ofNullable(change.start).ifPresent(rig::start)));
      }
    }
    figures.atMost(change.name + "_nights_lost", totals.lost, 0);
    figures.atMost(change.name + "_flagged_percent", totals.flaggedPercent(), 10);
    figures.atMost(change.name + "_miss_arcsec_p95", totals.misses.quantile(0.95), 7);
    figures.atMost(change.name + "_scatter_over_stated", totals.scatterOverStated(), 1.2);
    figures.atMost(change.name + "_bias_mag_largest", totals.biasSizes().quantile(1), 0.01);
  }

  private void neighbours() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<Double> sigmas = new ArrayList<>();
    NightTotals totals = new NightTotals();
    int told = 0;
    for (int seed = 1; seed <= 2 * seeds; seed++) {
      double magnitude = random.nextDouble(8, 10);
      Offset offset = Offset.around(random.nextDouble(), random.nextDouble(30, 70));
      Optional<BenchmarkNight> night =
          observe(
              "rough",
              seed,
              3,
              BenchmarkNight.inTurn(seed),
              (rig, programme) ->
                  rig.unlistedStars(
                      List.of(
                          new PlacedStar(
                              "neighbour",
                              offset.from(programme.variable().position()),
                              magnitude,
                              0.5,
                              null))));
      totals.add(night);
      night.ifPresent(each -> each.minimumSigmas().ifPresent(sigmas::add));
      if (night
          .filter(
              each ->
                  each.run().warnings().stream()
                      .anyMatch(notice -> notice.topic() == Event.Topic.NEIGHBOUR))
          .isPresent()) {
        told++;
      } else {
        say(
            String.format(
                Locale.ROOT,
                "seed %d: not told of V = %.1f at %s",
                seed,
                magnitude,
                offset.describe()));
      }
    }
    figures.atLeast("neighbour_nights_told", told, 2 * seeds);
    figures.add("neighbour_nights_timed", sigmas.size());
    figures.atMost("neighbour_minimum_sigmas_largest", new Statistics(sigmas).quantile(1), 4);
    figures.add("neighbour_flagged_percent", totals.flaggedPercent());
    figures.add("neighbour_scatter_over_stated", totals.scatterOverStated());
    figures.add("neighbour_bias_mag_median_size", totals.biasSizes().quantile(0.5));
    figures.add("neighbour_bias_mag_largest", totals.biasSizes().quantile(1));
  }

  private Optional<BenchmarkNight> observe(
      String scenario,
      int seed,
      int hours,
      Function<Programmes, Programme> choice,
      BiConsumer<RigBuilder, Programme> setUp)
      throws IOException {
    CommissionedTelescope telescope = commission(scenario, seed);
    Optional<BenchmarkNight> night =
        BenchmarkNight.observe(
            options,
            choice,
            Duration.ofHours(hours),
            Strategy.ADAPTIVE,
            (rig, home, programme) -> {
              setUp.accept(rig.scenario(scenario).seed(seed), programme);
              return telescope.open(rig, Settings.DEFAULTS);
            },
            reducer -> reducer);
    say(
        "  seed "
            + seed
            + ": "
            + night.map(BenchmarkNight::describe).orElse("nothing was measured"));
    return night;
  }

  /**
   * On an earlier evening. If it fails, the observer tries again on another star, and that is
   * counted.
   */
  private CommissionedTelescope commission(String scenario, int seed) throws IOException {
    List<Object> key = List.of(scenario, seed);
    for (int tries = 0; !commissioned.containsKey(key); tries++) {
      Instant start = COMMISSIONING_EVENING.plus(Duration.ofHours(tries));
      try (ScratchFolder scratch = options.scratchFolder();
          Rig rig = Rig.in(scratch.folder()).scenario(scenario).seed(seed).start(start).open()) {
        commissioned.put(key, CommissionedTelescope.of(rig));
      } catch (Refused failure) {
        if (tries == MOST_RETRIES) {
          throw failure;
        }
        failedCommissionings++;
        say("  seed " + seed + ": " + failure.getMessage());
      }
    }
    return Objects.requireNonNull(commissioned.get(key));
  }

  private void say(String line) {
    options.err().println(line);
    options.err().flush();
  }
}

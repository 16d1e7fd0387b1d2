package org.aptscope.benchmark.faults;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.aptscope.astro.BadInput;
import org.aptscope.benchmark.BenchmarkOptions;
import org.aptscope.benchmark.Figures;
import org.aptscope.testbed.ScratchFolder;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code aptscope benchmark faults}: the campaign of {@code docs/developers/faults.md}. */
@CommandLine.Command(
    name = "faults",
    description =
        "Play simulated nights with seeded faults, and judge them by the simulator's truth.")
public final class FaultBenchmark implements Callable<Integer> {
  private static final int MOST = 1_000_000;

  @Mixin private BenchmarkOptions options = new BenchmarkOptions();

  @Option(
      names = "--nights",
      paramLabel = "N",
      description = "How many (default: 1000). A single one is told in full on stderr.")
  private int nights = 1000;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The first night's; each further night takes the next (default: 1).")
  private int seed = 1;

  @Option(names = "--home-sensors", description = "Give the mount a home sensor on each axis.")
  private boolean homeSensors;

  @Override
  public Integer call() throws IOException {
    if (nights < 1 || nights > MOST) {
      throw new BadInput("--nights runs from 1 to " + MOST);
    }
    CampaignResult all = new CampaignResult();
    for (long number = seed; number < (long) seed + nights; number++) {
      try (ScratchFolder scratch = options.scratchFolder()) {
        CampaignResult night =
            new CampaignNight(number, homeSensors)
                .play(scratch.folder(), nights == 1 ? options.err()::println : line -> {});
        for (String breach : night.breaches()) {
          options.err().println("seed " + number + ": " + breach);
        }
        options.err().flush();
        all.include(night);
      }
    }
    return figures(all).print(options);
  }

  private static Figures figures(CampaignResult all) {
    Figures figures = new Figures();
    for (Fault fault : Fault.values()) {
      figures.add("faults_" + CampaignResult.key(fault), (double) all.count(fault));
    }
    for (CampaignCounter score : CampaignCounter.values()) {
      if (score.isBreach()) {
        figures.atMost(CampaignResult.key(score), (double) all.count(score), 0);
        for (BreachCause cause : BreachCause.values()) {
          if (all.count(score, cause) > 0) {
            figures.add(CampaignResult.key(score, cause), (double) all.count(score, cause));
          }
        }
      } else {
        figures.add(CampaignResult.key(score), (double) all.count(score));
      }
    }

    long judged = all.count(CampaignCounter.CRASHED_RUNS_WITH_A_CHANCE);
    if (judged > 0) {
      figures.atMost(
          "crashed_runs_not_resumed_percent",
          100.0
              * (double) (judged - all.count(CampaignCounter.CRASHED_RUNS_RESUMED))
              / (double) judged,
          10);
    }
    figures.add("worst_excess_by_other_deg", all.worstExcess());
    return figures;
  }
}

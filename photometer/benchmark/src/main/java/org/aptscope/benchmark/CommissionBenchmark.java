package org.aptscope.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Refused;
import org.aptscope.core.run.commission.Measurand;
import org.aptscope.core.run.task.Task;
import org.aptscope.simulator.Scenario;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.ScratchFolder;
import org.aptscope.testbed.night.CommissionTruth;
import org.aptscope.testbed.night.SimulatedCommissioning;
import org.aptscope.testbed.night.Statistics;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code aptscope benchmark commission}: holds the results and their errors against the truth. */
@CommandLine.Command(
    name = "commission",
    description = "Commission simulated telescopes, and compare each result with the truth.")
final class CommissionBenchmark implements Callable<Integer> {
  private static final int MOST_SEEDS = 1000;
  private static final Instant FIRST_EVENING = Instant.parse("2026-12-05T21:00:00Z");
  private static final List<String> SCENARIOS =
      List.of(
          "base = 'clear'",
          "base = 'rough'",
          "mount.ring_arcsec = 20",
          "mount.backlash_steps = 80",
          "sky.pinhole_arcsec = 50",
          "sky.pinhole_arcsec = 75",
          "mount.step_ratio = 1.005",
          "mount.ra_reversed = true",
          "mount.dec_reversed = true");

  @Mixin private BenchmarkOptions options = new BenchmarkOptions();

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "How many for each of the nine telescopes (default: 20).")
  private int seeds = 20;

  private final Map<Measurand, List<Double>> errorsOut = new EnumMap<>(Measurand.class);
  private final List<Double> minutes = new ArrayList<>();
  private int failures;

  @Override
  public Integer call() throws IOException {
    if (seeds < 1 || seeds > MOST_SEEDS) {
      throw new BadInput("--seeds runs from 1 to " + MOST_SEEDS);
    }
    int evening = 0;
    for (String scenario : SCENARIOS) {
      for (int i = 0; i < seeds; i++) {
        commission(scenario, ++evening);
      }
    }
    Figures figures = new Figures();
    figures.atMost("failures", failures, 0);
    figures.add("minutes_mean", new Statistics(minutes).mean());
    errorsOut.forEach(
        (measurand, all) -> {
          figures.atMost(
              measurand.key() + "_rms_errors_out", new Statistics(all).rootMeanSquare(), 1.3);
          figures.atMost(
              measurand.key() + "_most_errors_out",
              all.stream().mapToDouble(Math::abs).max().orElseThrow(),
              4);
        });
    return figures.print(options);
  }

  /** Each seed has a day of its own, and so another star. */
  private void commission(String scenario, int seed) throws IOException {
    CommissionTruth truth = new CommissionTruth(Scenario.parse("the benchmark", scenario));
    try (ScratchFolder scratch = options.scratchFolder();
        Rig rig =
            Rig.in(scratch.folder())
                .scenario(
                    Files.writeString(scratch.folder().resolve("scenario.toml"), scenario)
                        .toString())
                .seed(seed)
                .start(FIRST_EVENING.plus(Duration.ofDays(seed % 100)))
                .open()) {
      SimulatedCommissioning.centreByEye(rig);
      long began = rig.context().clock().nanos();
      SimulatedCommissioning.measure(rig, new Task.Commission(false, false))
          .results()
          .forEach(
              (measurand, result) ->
                  errorsOut
                      .computeIfAbsent(measurand, none -> new ArrayList<>())
                      .add(truth.errorsOut(measurand, result)));
      minutes.add((rig.context().clock().nanos() - began) / 60e9);
    } catch (Refused e) {
      failures++;
      options.err().println(scenario + ", seed " + seed + ": " + e.getMessage());
      options.err().flush();
    }
  }
}

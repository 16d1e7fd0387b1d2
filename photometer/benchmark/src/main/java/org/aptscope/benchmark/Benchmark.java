package org.aptscope.benchmark;

import java.util.concurrent.Callable;
import org.aptscope.benchmark.faults.FaultBenchmark;
import org.aptscope.benchmark.season.SeasonBenchmark;
import org.aptscope.benchmark.server.PlanningBenchmark;
import org.aptscope.benchmark.server.ServerBenchmark;
import org.aptscope.benchmark.timing.TimingBenchmark;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code aptscope benchmark}: measures the figures that the manual gives. */
@CommandLine.Command(description = "Measure the figures that docs/performance.md gives.")
public final class Benchmark implements Callable<Integer> {
  @Spec private CommandSpec command;

  private Benchmark() {}

  /** The command with its subjects. */
  public static CommandLine of(Application application) {
    return new CommandLine(new Benchmark())
        .addSubcommand(new AllBenchmarks(application))
        .addSubcommand(new ServerBenchmark(application))
        .addSubcommand(new PhotometryBenchmark())
        .addSubcommand(new RoughBenchmark())
        .addSubcommand(new PlanningBenchmark(application))
        .addSubcommand(new SitesBenchmark(application))
        .addSubcommand(new TimingBenchmark(application))
        .addSubcommand(new CommissionBenchmark())
        .addSubcommand(new SeasonBenchmark())
        .addSubcommand(new KillBenchmark(application))
        .addSubcommand(new FaultBenchmark());
  }

  @Override
  public Integer call() {
    throw new CommandLine.ParameterException(
        command.commandLine(),
        "name a subject: " + String.join(", ", command.subcommands().keySet()));
  }
}

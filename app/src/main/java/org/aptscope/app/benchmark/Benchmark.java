package org.aptscope.app.benchmark;

import java.util.concurrent.Callable;
import org.aptscope.app.benchmark.faults.FaultBenchmark;
import org.aptscope.app.benchmark.server.ServerBenchmark;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code aptscope benchmark}: measures the figures that the manual gives. */
@CommandLine.Command(
    description = "Measure the figures that docs/performance.md gives.",
    subcommands = {
      AllBenchmarks.class,
      ServerBenchmark.class,
      PhotometryBenchmark.class,
      KillBenchmark.class,
      FaultBenchmark.class,
    })
public final class Benchmark implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Override
  public Integer call() {
    throw new CommandLine.ParameterException(
        command.commandLine(),
        "name a subject: " + String.join(", ", command.subcommands().keySet()));
  }
}

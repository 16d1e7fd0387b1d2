package org.aptscope.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.aptscope.core.settings.Home;
import org.aptscope.testbed.ScratchFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that every benchmark takes: where its files go, and how its results are printed. */
public final class BenchmarkOptions {
  @Option(
      names = "--home",
      paramLabel = "DIR",
      description =
          "Keep the temporary files in this folder, so that its disk is the one measured.")
  private @Nullable Path home;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  Optional<Path> home() {
    return Optional.ofNullable(home);
  }

  /** A new empty folder, inside the home if one was given. */
  public ScratchFolder scratchFolder() throws IOException {
    return new ScratchFolder(
        home == null
            ? Files.createTempDirectory("aptscope-benchmark")
            : Files.createTempDirectory(Home.open(home).folder(), "benchmark"));
  }

  boolean isJson() {
    return json;
  }

  /** For results. */
  PrintWriter out() {
    return command.commandLine().getOut();
  }

  /** For progress and warnings. */
  public PrintWriter err() {
    return command.commandLine().getErr();
  }

  /** Prints the fields if JSON was asked for, and otherwise the text. */
  void print(Map<String, ? extends @Nullable Object> fields, String text) throws IOException {
    out().println(json ? new ObjectMapper().writeValueAsString(fields) : text.stripTrailing());
    out().flush();
  }
}

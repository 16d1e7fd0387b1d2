package org.aptscope.app.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.aptscope.app.cli.HomeOption;
import org.aptscope.reduction.counts.CountsFile;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Print a measurement file made afresh from raw files.")
final class Rebuild implements Callable<Integer> {
  @Parameters(paramLabel = "RAW_FILE", arity = "1..*", description = "From the home's raw folder.")
  private List<Path> files = new ArrayList<>();

  @Mixin final HomeOption home = new HomeOption();
  @Spec private CommandSpec command;

  @Override
  public Integer call() throws IOException {
    CommandLine line = command.commandLine();
    BufferedOutput.print(
        line.getOut(),
        lines ->
            CountsFile.rebuild(
                files, lines, warning -> line.getErr().println("aptscope: warning: " + warning)));
    return 0;
  }
}

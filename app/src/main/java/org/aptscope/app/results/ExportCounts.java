package org.aptscope.app.results;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.Callable;
import org.aptscope.app.cli.HomeOption;
import org.aptscope.astro.BadInput;
import org.aptscope.files.ContinuedTable;
import org.aptscope.files.Csv;
import org.aptscope.reduction.counts.CountsFile;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.counts.OptecWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(description = "Write an SSP's night, the latest by default, as a .raw file for SSPDataq.")
final class ExportCounts implements Callable<Integer> {
  @Mixin private final DataArgument data = new DataArgument();

  @Option(
      names = "--night",
      paramLabel = "DATE",
      description = "The night that began on this evening.")
  private @Nullable String night;

  @Option(names = "--observer", paramLabel = "NAME", description = "For the heading.")
  private String observer = "";

  @Option(names = "--telescope", paramLabel = "TEXT", description = "For the heading.")
  private String telescope = "";

  @Mixin private final HomeOption home = new HomeOption();
  @Spec private CommandSpec command;

  @Override
  public Integer call() throws IOException {
    CommandLine line = command.commandLine();
    // SSPDataq runs on Windows, and needs its line ends.
    OptecWriter writer = new OptecWriter(telescope, observer);
    BufferedOutput.print(
        line.getOut(),
        lines ->
            writer.write(
                rawFile(),
                each -> lines.accept(each + "\r"),
                warning -> line.getErr().println("aptscope: warning: " + warning)));
    return 0;
  }

  /** A star's name leads to its measurement file, beside whose folder are its raw files. */
  private Path rawFile() {
    Path file = data.file(home);
    Path parent = file.toAbsolutePath().normalize().getParent();
    DataFolder folder =
        new DataFolder(
            parent == null || parent.getParent() == null ? home.path() : parent.getParent());
    Path first = ContinuedTable.first(file).toAbsolutePath().normalize();
    if (!folder.measurementFiles().contains(first)) {
      if (night != null) {
        throw new BadInput("--night goes with a star's name; a raw file holds only one night");
      }
      return file;
    }
    String typed = HomeResults.of(home, file).spelling(data.text());
    String star = folder.nights(typed).isEmpty() ? CountsFile.starOf(file) : typed;
    List<LocalDate> nights = folder.nights(star);
    if (nights.isEmpty()) {
      throw new BadInput(
          "no raw counts were found for "
              + Csv.safe(star)
              + "; name a file of the home's raw folder");
    }
    LocalDate evening = night == null ? nights.get(nights.size() - 1) : CountsOptions.date(night);
    if (!nights.contains(evening)) {
      throw new BadInput(
          "%s has no night of %s; its first evening is %s and its last %s"
              .formatted(star, evening, nights.get(0), nights.get(nights.size() - 1)));
    }
    return folder.raw(star, evening);
  }
}

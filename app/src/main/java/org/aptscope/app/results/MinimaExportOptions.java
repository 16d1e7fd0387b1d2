package org.aptscope.app.results;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.aptscope.app.cli.CommandException;
import org.aptscope.app.cli.Output;
import org.aptscope.astro.JulianDate;
import org.aptscope.core.plan.TimeReader;
import org.aptscope.reduction.counts.RunLog;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.reduction.report.MinimaExport;
import org.aptscope.reduction.report.MinimaExport.ExportedMinimum;
import org.aptscope.reduction.report.Submitter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code aptscope minima --format}, and the export that they ask for. */
final class MinimaExportOptions {
  enum ExportFormat {
    JOURNAL,
    BAV
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "Export the minima, of every star if none is named: journal (CSV), or bav (MiniMax, unconfirmed).")
  private @Nullable ExportFormat format;

  @Option(
      names = "--observer",
      paramLabel = "NAME",
      description =
          "Who timed this home's own minima: a code for the BAV, or for a journal a name, which is used where their run named nobody.")
  private String observer = "";

  @Option(names = "--telescope", paramLabel = "TEXT", description = "For the BAV.")
  private String telescope = new Submitter("", "").telescope();

  @Option(
      names = "--since",
      paramLabel = "DATE",
      description = "Export only later minima. A date is UTC unless local, am or pm follows.")
  private @Nullable String since;

  @Option(
      names = "--all-mine",
      description =
          "Every minimum in the list is yours, not only those timed from this home's counts.")
  private boolean allMine;

  boolean isAsked() {
    return format != null;
  }

  /** Prints the export; the stars' lists are read one at a time. */
  void print(
      List<String> stars,
      Function<String, StarMinima> lists,
      RunLog runs,
      TimeReader times,
      Output output,
      Consumer<String> warnings) {
    double first = since == null ? 0 : JulianDate.of(earliest(since, times, output)).days();
    List<ExportedMinimum> lines = new ArrayList<>();
    int others = 0;
    for (String star : stars) {
      for (ExportedMinimum one :
          lists.apply(star).exported(entry -> observerOf(entry, runs, warnings))) {
        if (one.entry().hjd() >= first && format == ExportFormat.BAV && !isMine(one.entry())) {
          others++;
        } else if (one.entry().hjd() >= first) {
          lines.add(one);
        }
      }
    }
    String leftOut =
        others
            + " minima were not timed from this home's counts and are left out; if they are yours, add --all-mine";
    if (lines.isEmpty()) {
      throw new CommandException(
          others > 0
              ? leftOut
              : "there are no minima to export; 'minimum FILE --save' keeps a minimum");
    }
    String text =
        format == ExportFormat.BAV
            ? MinimaExport.bav(lines, telescope)
            : MinimaExport.journal(lines);
    if (others > 0) {
      warnings.accept(leftOut);
    }
    if (format == ExportFormat.BAV) {
      warnings.accept(MinimaExport.BAV_UNCONFIRMED);
    } else if (lines.stream().anyMatch(one -> isMine(one.entry()) && one.observer().isEmpty())) {
      warnings.accept("your own minima have no observer; give your name with --observer");
    }
    output.print(new JsonOutput().put("minima", lines.size()).put("text", text).fields, () -> text);
  }

  /** The BAV takes a code, which the record of runs does not have. */
  private String observerOf(Minima.Entry entry, RunLog runs, Consumer<String> warnings) {
    String given = isMine(entry) ? observer : "";
    return format == ExportFormat.BAV ? given : runs.observerOf(entry, warnings).orElse(given);
  }

  /** A time of day is the last such. */
  private static Instant earliest(String since, TimeReader times, Output output) {
    Instant time = times.at(since, times.now().minus(Duration.ofDays(1)));
    if (times.siteTime().isLocal()) {
      output.err().println("aptscope: minima since " + times.siteTime().dateAndSecond(time));
    }
    return time;
  }

  private boolean isMine(Minima.Entry entry) {
    return allMine || entry.isOwn();
  }
}

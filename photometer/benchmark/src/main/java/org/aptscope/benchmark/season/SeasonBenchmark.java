package org.aptscope.benchmark.season;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.concurrent.Callable;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.text.Dates;
import org.aptscope.benchmark.BenchmarkOptions;
import org.aptscope.benchmark.Figures;
import org.aptscope.core.Event;
import org.aptscope.testbed.ScratchFolder;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code aptscope benchmark season}: {@code run auto --every-night}, given once and left alone. */
@CommandLine.Command(
    name = "season",
    description =
        "Unattended nights under a roof, with bad weather, power cuts and failing devices.")
public final class SeasonBenchmark implements Callable<Integer> {
  private static final int MOST_NIGHTS = 365;

  @Mixin private BenchmarkOptions options = new BenchmarkOptions();

  @Option(names = "--nights", paramLabel = "N", description = "How many (default: 90).")
  private int nights = 90;

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "The first evening (default: 2027-06-01). Longer nights take longer.")
  private String first = "2027-06-01";

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Of the telescope, the weather and the faults (default: 1).")
  private long seed = 1;

  @Option(
      names = "--log",
      description = "Show aptscope's own log as well as its messages to the owner.")
  private boolean log;

  @Override
  public Integer call() throws IOException {
    if (nights < 1 || nights > MOST_NIGHTS) {
      throw new BadInput("--nights runs from 1 to " + MOST_NIGHTS);
    }
    LocalDate from;
    try {
      from = LocalDate.parse(first);
    } catch (DateTimeParseException e) {
      throw new BadInput("--from takes a date such as 2027-06-01, not " + first);
    }
    if (from.getYear() < 2000 || from.getYear() > 2100) {
      throw new BadInput("--from must be in the years 2000 to 2100");
    }
    Figures figures = new Figures();
    try (ScratchFolder scratch = options.scratchFolder()) {
      new Season(from, nights, seed, this::show)
          .observe(scratch.folder(), figures)
          .forEach(options.err()::println);
      options.err().flush();
    }
    return figures.print(options);
  }

  private void show(Event event) {
    if (event instanceof Event.Alert alert) {
      show(alert.time(), alert.kind() + " " + alert.text().replace("\n", "\n    "));
    } else if (log && event instanceof Event.Notice notice) {
      show(notice.time(), notice.text());
    }
  }

  private void show(Instant time, String text) {
    options.err().println(Dates.sql(time, 0) + "  " + text);
    options.err().flush();
  }
}

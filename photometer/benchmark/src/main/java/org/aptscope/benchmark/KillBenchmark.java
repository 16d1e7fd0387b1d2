package org.aptscope.benchmark;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.settings.Home;
import org.aptscope.files.Columns;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.aptscope.reduction.counts.Assumptions;
import org.aptscope.reduction.counts.CountsFile;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.curve.Reducer;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.ScratchFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code aptscope benchmark kills}: real processes are killed in mid-run, one after another. */
@CommandLine.Command(
    name = "kills",
    description = "Kill a simulated run at random moments, resume it, and look for lost readings.")
final class KillBenchmark implements Callable<Integer> {
  private static final String STAR = "RZ Cas";
  private static final Instant FIRST_EVENING = Instant.parse("2026-12-20T18:00:00Z");
  private static final int KILLS_A_NIGHT = 20;
  private static final Duration APART = Duration.ofMinutes(30);
  private static final int MOST_LINES = 16;
  private static final long JITTER_NANOS = 30_000_000;
  private static final long START_UP_NANOS = 1_500_000_000;
  private static final int MOST_KILLS = 1000;
  private static final String STORED = "stored ";
  private static final String ROUND = "round ";
  private static final String RESUMED = "resumed";

  @Mixin private BenchmarkOptions options = new BenchmarkOptions();

  @Option(names = "--kills", paramLabel = "N", description = "How many (default: 100).")
  private int kills = 100;

  @Option(names = "--victim", hidden = true)
  private @Nullable Integer victim;

  private final Application application;

  KillBenchmark(Application application) {
    this.application = application;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (victim != null) {
      return observe(
          victim, options.home().orElseThrow(() -> new BadInput("--victim needs --home")));
    }
    if (kills < 1 || kills > MOST_KILLS) {
      throw new BadInput("--kills runs from 1 to " + MOST_KILLS);
    }
    SplittableRandom random = new SplittableRandom(1);
    List<String> reported = new ArrayList<>();
    int killed = 0;
    int unreadable = 0;
    List<String> onDisk = List.of();
    try (ScratchFolder scratch = options.scratchFolder()) {
      for (int number = 0; number < kills; number++) {
        killed += kill(scratch.folder(), number, random, reported) ? 1 : 0;
        try {
          onDisk = read(scratch.folder());
        } catch (BadInput | UncheckedIOException e) {
          options.err().println(e.getMessage());
          unreadable++;
        }
      }
    }
    List<String> found = new ArrayList<>(onDisk);
    Figures figures = new Figures();
    figures.atLeast("kills", killed, kills);
    figures.add("resumed", Collections.frequency(reported, RESUMED));
    for (String kind : List.of(STORED, ROUND)) {
      List<String> printed = reported.stream().filter(line -> line.startsWith(kind)).toList();
      String key = kind.equals(STORED) ? "readings" : "rounds";
      figures.add(key + "_reported", printed.size());
      figures.atMost(
          key + "_lost", (double) printed.stream().filter(line -> !found.remove(line)).count(), 0);
    }
    figures.atMost("times_a_file_would_not_open", unreadable, 0);
    return figures.print(options);
  }

  /**
   * Starts a run and kills it, adding the lines that it printed to the list. False if it had
   * already ended.
   */
  private boolean kill(Path folder, int number, SplittableRandom random, List<String> printed)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Xmx64m",
                "-cp",
                System.getProperty("java.class.path"),
                application.mainClass().getName(),
                "benchmark",
                "kills",
                "--victim=" + number,
                "--home=" + folder)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
      int wanted = random.nextInt(MOST_LINES);
      lines.lines().limit(wanted).forEach(printed::add);
      LockSupport.parkNanos(random.nextLong(wanted == 0 ? START_UP_NANOS : JITTER_NANOS));
      // Killing it through Process would close the pipe before the last lines had been read.
      boolean alive = process.isAlive() && process.toHandle().destroyForcibly();
      lines.lines().forEach(printed::add);
      return alive;
    } finally {
      process.destroyForcibly().waitFor();
    }
  }

  /**
   * The readings and rounds in the files, in the form in which the killed processes report them.
   */
  private static List<String> read(Path home) throws IOException {
    List<String> found = new ArrayList<>();
    DataFolder folder = new DataFolder(home);
    Reducer reducer = Reducer.of(folder);
    for (Path file : folder.measurementFiles()) {
      // The reader warns only of damaged lines. The reducer also warns of a round that lacks a
      // star, which a kill may rightly leave.
      CountsFile.read(
          file,
          Assumptions.USUAL,
          sample -> {},
          damage -> {
            throw new BadInput(damage);
          });
      reducer.read(file);
      Table.read(file, Columns.of("var_counts").optional("seconds").further())
          .forEach(row -> found.add(round(row.number("var_counts") / row.number("seconds"))));
    }
    if (Files.isDirectory(home.resolve("raw"))) {
      Map<String, Long> pulses = new HashMap<>();
      try (Stream<Path> files = Files.list(home.resolve("raw"))) {
        for (Path file : files.filter(file -> file.toString().endsWith(".csv")).toList()) {
          for (Row row :
              Table.read(
                  file, Columns.of("round").optional("reading", "object", "counts").further())) {
            if (row.has("counts")) {
              pulses.merge(
                  row.text("round") + "/" + row.text("reading") + "/" + row.text("object"),
                  (long) row.integer("counts"),
                  Long::sum);
            }
          }
        }
      }
      pulses.forEach(
          (key, sum) ->
              found.add(
                  stored(
                      Instant.parse(key.substring(0, key.indexOf('/'))),
                      key.substring(key.lastIndexOf('/') + 1),
                      sum)));
    }
    return found;
  }

  private static String stored(Instant time, String object, long pulses) {
    return STORED + Duration.between(FIRST_EVENING, time).toDays() + " " + object + " " + pulses;
  }

  private static String round(double variableRate) {
    return ROUND + Math.round(variableRate * 30);
  }

  @SuppressWarnings("try") // The lock is only held open.
  private int observe(int number, Path home) throws IOException {
    Instant start =
        FIRST_EVENING
            .plus(Duration.ofDays(number / KILLS_A_NIGHT))
            .plus(APART.multipliedBy(number % KILLS_A_NIGHT));
    try (Closeable lock = Home.open(home).lock();
        Rig rig = Rig.in(home).seed(number).start(start).open()) {
      double[] variableRate = {0};
      rig.context()
          .events()
          .subscribe(
              event -> {
                if (event instanceof RunEvent.Stored one) {
                  report(
                      stored(
                          one.time(), one.object(), Math.round(one.countRate() * one.seconds())));
                  variableRate[0] = one.object().equals(STAR) ? one.countRate() : variableRate[0];
                } else if (event instanceof RunEvent.Point) {
                  report(round(variableRate[0]));
                }
              });
      AtomicBoolean resuming = new AtomicBoolean(true);
      rig.when(() -> resuming.get() && rig.snapshot().run().isActive(), () -> report(RESUMED));
      try {
        rig.perform(new RunCommand.Resume());
      } catch (Refused refused) {
        if (refused.reason() != Refusal.WRONG_STATE) {
          throw refused;
        }
        // There is no run to resume.
        resuming.set(false);
        rig.perform(RunCommand.Start.of(STAR));
      }
    }
    return 0;
  }

  private void report(String line) {
    options.out().println(line);
    options.out().flush();
  }
}

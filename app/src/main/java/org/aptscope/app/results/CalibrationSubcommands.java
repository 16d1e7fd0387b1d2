package org.aptscope.app.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.aptscope.app.cli.CommandException;
import org.aptscope.app.cli.HomeOption;
import org.aptscope.app.cli.Output;
import org.aptscope.astro.BadInput;
import org.aptscope.files.Csv;
import org.aptscope.reduction.calibration.DeadTime;
import org.aptscope.reduction.calibration.Extinction;
import org.aptscope.reduction.calibration.Standards;
import org.aptscope.reduction.calibration.Transformation;
import org.aptscope.reduction.curve.Calibration;
import org.aptscope.reduction.curve.Calibrations;
import org.aptscope.reduction.curve.Photometry;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The subcommands of {@code calibrate} that measure something from a night of counts. */
abstract class CalibrationSubcommands implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "A file of counts; its latest night by default.")
  private Path file = Path.of("");

  @Option(names = "--with-variable", description = "The variable's place holds a constant star.")
  private boolean withVariable;

  @Option(
      names = "--catalogue-error",
      paramLabel = "MAG",
      description = "The error of a catalogue magnitude (default: 0.01).")
  private double catalogueError = 0.01;

  @Option(names = "--dry-run", description = "Show the result without keeping it.")
  private boolean dryRun;

  @Mixin private final CountsOptions counts = new CountsOptions();
  @Mixin private final HomeOption home = new HomeOption();
  @Mixin private final Output output = new Output();

  abstract List<Calibration> measure(Standards night);

  @Override
  public Integer call() {
    if (!(catalogueError >= 0)) {
      throw new BadInput("--catalogue-error cannot be negative");
    }
    List<Calibration> results = measure(latestNight(file));
    Calibrate.print(output, results);
    if (dryRun) {
      return 0;
    }
    for (Calibration one : results) {
      if (!one.quantity().allows(one.value())
          || one.error() > one.quantity().largestUsefulError()) {
        throw new CommandException(
            "%s of %s +/- %s would spoil results, so nothing is kept; observe it again"
                .formatted(
                    one.quantity().word(), Csv.number(one.value(), 3), Csv.number(one.error(), 3)));
      }
    }
    Path store = HomeResults.of(home, file).folder().calibrations();
    Calibrations.store(store, results);
    output.err().println("Kept in " + store);
    return 0;
  }

  final Standards latestNight(Path counted) {
    AtomicReference<@Nullable Photometry> latest = new AtomicReference<>();
    counts
        .reducer(HomeResults.of(home, file), counted)
        .eachNight(
            counted,
            night ->
                latest.updateAndGet(
                    old -> old != null && old.night().isAfter(night.night()) ? old : night));
    return new Standards(Objects.requireNonNull(latest.get()), withVariable, catalogueError);
  }

  final void warn(String warning) {
    counts.warn(warning);
  }

  /** A filter that cannot be calibrated is only a warning if another can. */
  final List<Calibration> inEachFilter(Standards night, Function<String, Calibration> measure) {
    List<Calibration> results = new ArrayList<>();
    List<BadInput> refusals = new ArrayList<>();
    for (String filter : night.filters().stream().filter(counts::wantsFilter).toList()) {
      if (filter.isEmpty()) {
        throw new BadInput(file.getFileName() + " does not name its filter; give it with --filter");
      }
      try {
        results.add(measure.apply(filter));
      } catch (BadInput refusal) {
        refusals.add(refusal);
      }
    }
    if (results.isEmpty()) {
      throw refusals.isEmpty()
          ? new BadInput("the night has no such filter; it has " + night.filters())
          : refusals.get(0);
    }
    refusals.forEach(refusal -> warn(String.valueOf(refusal.getMessage())));
    return results;
  }

  @Command(
      name = "extinction",
      description = "k', from constant stars followed through the night, or from standards.")
  static final class FirstOrder extends CalibrationSubcommands {
    @Override
    List<Calibration> measure(Standards night) {
      return inEachFilter(night, filter -> Extinction.firstOrder(night, filter));
    }
  }

  @Command(name = "second-order", description = "k'', from a red and a blue star in B and V.")
  static final class SecondOrder extends CalibrationSubcommands {
    @Option(
        names = "--equal-airmass",
        description = "Take both stars to be at one airmass, as the textbook method does.")
    private boolean equalAirmass;

    @Option(
        names = "--unequal-airmass",
        description = "Allow for the difference of their airmasses (the default).")
    private boolean unequalAirmass;

    @Override
    List<Calibration> measure(Standards night) {
      if (equalAirmass && unequalAirmass) {
        throw new BadInput("give --equal-airmass or --unequal-airmass, not both");
      }
      Calibration allowing = Extinction.secondOrder(night, true);
      Calibration textbook = Extinction.secondOrder(night, false);
      if (Math.abs(allowing.value() - textbook.value()) > allowing.error()) {
        warn(
            "the stars were read at unequal airmass: allowing for it gives %s, and --equal-airmass %s"
                .formatted(Csv.number(allowing.value(), 4), Csv.number(textbook.value(), 4)));
      }
      return List.of(equalAirmass ? textbook : allowing);
    }
  }

  @Command(name = "transformation", description = "Epsilon, from standards or a red and blue pair.")
  static final class Colour extends CalibrationSubcommands {
    @Override
    List<Calibration> measure(Standards night) {
      return inEachFilter(night, filter -> Transformation.of(night, filter));
    }
  }

  @Command(name = "dead-time", description = "The counter's, from a very bright and a faint star.")
  static final class Counter extends CalibrationSubcommands {
    @Option(
        names = "--masked",
        paramLabel = "FILE",
        description =
            "The same stars with the telescope stopped down; no catalogue is then needed.")
    private @Nullable Path masked;

    @Option(names = "--extending", description = "Each pulse starts the dead time afresh.")
    private boolean extending;

    @Override
    List<Calibration> measure(Standards night) {
      DeadTime method = new DeadTime(extending);
      return List.of(
          masked == null
              ? method.fromCatalogue(night)
              : method.fromMask(night, latestNight(masked)));
    }
  }
}

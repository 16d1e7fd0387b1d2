package org.aptscope.app.results;

import static org.aptscope.files.Csv.number;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.aptscope.app.cli.HomeOption;
import org.aptscope.app.cli.Output;
import org.aptscope.astro.BadInput;
import org.aptscope.reduction.curve.Calibration;
import org.aptscope.reduction.curve.Calibrations;
import org.aptscope.reduction.curve.Quantity;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Measure extinction, colour terms or dead time, and keep them with their dates.",
    subcommands = {
      CalibrationSubcommands.FirstOrder.class,
      CalibrationSubcommands.SecondOrder.class,
      CalibrationSubcommands.Colour.class,
      CalibrationSubcommands.Counter.class,
      Calibrate.Enter.class,
      Calibrate.Show.class
    })
final class Calibrate {
  static void print(Output output, List<Calibration> all) {
    output.print(
        new JsonOutput()
            .put("calibrations", all.stream().map(one -> json(one).fields).toList())
            .fields,
        () ->
            all.isEmpty()
                ? "No calibration is kept yet."
                : all.stream().map(Calibrate::text).collect(Collectors.joining("\n")));
  }

  private static JsonOutput json(Calibration one) {
    return new JsonOutput()
        .put("night", one.night().toString())
        .put("quantity", one.quantity().word())
        .put("filter", one.filter())
        .put("value", one.value(), 5)
        .put("error", one.error(), 5)
        .put("source", one.source())
        .put("simulated", one.simulated());
  }

  private static String text(Calibration one) {
    int decimals = one.quantity().isDeadTime() ? 1 : 4;
    return "%s  %s %s%s%s%s  (%s%s)"
        .formatted(
            one.night(),
            one.quantity().word(),
            one.filter().isEmpty() ? "" : one.filter() + " ",
            number(one.value(), decimals),
            Double.isNaN(one.error()) ? "" : " +/- " + number(one.error(), decimals),
            one.quantity().isDeadTime() ? " ns" : "",
            one.simulated() ? "SIMULATED; " : "",
            one.source());
  }

  @Command(name = "list", description = "Show the calibrations that are kept.")
  static final class Show implements Callable<Integer> {
    @Mixin private final HomeOption home = new HomeOption();
    @Mixin private final Output output = new Output();

    @Override
    public Integer call() {
      print(output, Calibrations.read(new HomeResults(home.path()).folder().calibrations()).all());
      return 0;
    }
  }

  @Command(name = "set", description = "Keep a coefficient that was measured some other way.")
  static final class Enter implements Callable<Integer> {
    @Parameters(
        index = "0",
        paramLabel = "QUANTITY",
        description = "extinction, second-order, transformation, dead-time or extending-dead-time.")
    private String name = "";

    @Parameters(index = "1", paramLabel = "VALUE", description = "Dead time is in nanoseconds.")
    private double value;

    @Option(names = "--filter", paramLabel = "NAME", description = "For all but dead time.")
    private String filter = "";

    @Option(names = "--error", paramLabel = "VALUE", description = "One standard deviation.")
    private double error = Double.NaN;

    @Option(names = "--night", paramLabel = "DATE", description = "When it held (default: today).")
    private @Nullable String night;

    @Option(names = "--simulated", description = "It is for simulated data.")
    private boolean simulated;

    @Mixin private final HomeOption home = new HomeOption();
    @Mixin private final Output output = new Output();

    @Override
    public Integer call() {
      Quantity quantity = Quantity.parse(name);
      if (quantity.isDeadTime() != filter.isEmpty()) {
        throw new BadInput(
            quantity.word() + (filter.isEmpty() ? " needs" : " takes no") + " --filter");
      }
      LocalDate date = night == null ? LocalDate.now(ZoneOffset.UTC) : CountsOptions.date(night);
      String band = filter.length() == 1 ? filter.toUpperCase(Locale.ROOT) : filter;
      List<Calibration> one =
          List.of(new Calibration(date, quantity, band, value, error, "entered", simulated));
      Calibrations.store(new HomeResults(home.path(simulated)).folder().calibrations(), one);
      print(output, one);
      return 0;
    }
  }
}

package org.aptscope.app.results;

import static org.aptscope.files.Csv.number;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.aptscope.app.cli.CommandException;
import org.aptscope.app.cli.HomeOption;
import org.aptscope.app.cli.Output;
import org.aptscope.astro.BadInput;
import org.aptscope.files.ContinuedTable;
import org.aptscope.files.Csv;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.reduction.report.Dot;
import org.aptscope.reduction.report.FoldedCurve;
import org.aptscope.reduction.report.TerminalPlot;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Show a star's kept minima, their O-C, a refitted ephemeris and its folded curve.")
final class ListMinima implements Callable<Integer> {
  @Parameters(arity = "1..*", paramLabel = "STAR", description = "The variable's name.")
  private List<String> words = List.of();

  @Option(names = "--epoch", paramLabel = "HJD", description = "In place of the programme's.")
  private @Nullable Double epoch;

  @Option(names = "--period", paramLabel = "DAYS", description = "In place of the programme's.")
  private @Nullable Double period;

  @Option(names = "--fold", description = "Print only the folded curve, as CSV.")
  private boolean fold;

  @Mixin private final HomeOption home = new HomeOption();
  @Mixin private final Output output = new Output();

  @Override
  public Integer call() {
    String typed = String.join(" ", words);
    HomeResults homeResults = homeResults(typed);
    String star = homeResults.spelling(typed);
    Ephemeris catalogued = catalogued(homeResults, star);
    List<Minima.Entry> real =
        new Minima(homeResults.folder(), star, false).warnings(this::warn).all();
    List<Minima.Entry> minima =
        real.isEmpty() ? new Minima(homeResults.folder(), star, true).all() : real;
    Ephemeris refitted = catalogued.refit(minima);
    Map<String, FoldedCurve> folds = folds(homeResults, star, refitted);
    if (minima.isEmpty() && folds.isEmpty()) {
      throw new CommandException(
          homeResults.path()
              + " has nothing of "
              + star
              + "; 'minimum FILE --save' keeps a minimum");
    }
    JsonOutput json =
        new JsonOutput()
            .put("star", star)
            .put("minima", minima.stream().map(one -> json(one, catalogued).fields).toList())
            .put("catalogue", json(catalogued).fields)
            .put("refitted", json(refitted).fields)
            .put("folded", folds.values().stream().map(one -> json(one).fields).toList());
    output.print(
        json.fields, () -> fold ? csv(folds) : text(star, minima, catalogued, refitted, folds));
    return 0;
  }

  /** After {@code demo}, a star's only data may be in the simulation's home. */
  private HomeResults homeResults(String star) {
    HomeResults real = new HomeResults(home.path());
    HomeResults simulated = new HomeResults(home.path(true));
    if (real.hasDataOf(star) || !simulated.hasDataOf(star)) {
      return real;
    }
    output.err().println("aptscope: using " + simulated.path() + "; --home chooses another");
    return simulated;
  }

  private Ephemeris catalogued(HomeResults homeResults, String star) {
    if (epoch != null && period != null) {
      return Ephemeris.catalogued(epoch, period);
    }
    Ephemeris own =
        homeResults
            .ephemeris(star)
            .orElseThrow(
                () ->
                    new BadInput(
                        star + " has no programme with an ephemeris; give --epoch and --period"));
    return Ephemeris.catalogued(
        epoch == null ? own.epoch() : epoch, period == null ? own.period() : period);
  }

  private void warn(String warning) {
    output.err().println("aptscope: warning: " + warning.replaceAll("\\p{Cc}", " "));
  }

  private Map<String, FoldedCurve> folds(HomeResults homeResults, String star, Ephemeris on) {
    Map<String, FoldedCurve> folds = new LinkedHashMap<>();
    Path file = homeResults.folder().measurements(star);
    if (ContinuedTable.exists(file)) {
      homeResults
          .reducer(null)
          .warnings(this::warn)
          .stars(new KnownStars(homeResults, List.of(), star))
          .each(
              file,
              curve ->
                  folds
                      .computeIfAbsent(
                          curve.filter() + curve.simulated(),
                          key -> new FoldedCurve(star, curve.filter(), on))
                      .add(curve));
    }
    return folds;
  }

  private static JsonOutput json(Minima.Entry one, Ephemeris catalogued) {
    return new JsonOutput()
        .put("hjd", one.hjd(), 6)
        .put("error_d", one.error(), 6)
        .put("bjd_tdb", one.bjd(), 6)
        .put("cycle", catalogued.nearestCycle(one.hjd()), 1)
        .put("o_minus_c_d", catalogued.oMinusC(one.hjd()), 6)
        .put("filter", one.filter())
        .put("source", one.source())
        .put("simulated", one.simulated());
  }

  private static JsonOutput json(Ephemeris ephemeris) {
    return new JsonOutput()
        .put("epoch_hjd", ephemeris.epoch(), 6)
        .put("epoch_error_d", ephemeris.epochError(), 6)
        .put("period_d", ephemeris.period(), 9)
        .put("period_error_d", ephemeris.periodError(), 9);
  }

  private static JsonOutput json(FoldedCurve folded) {
    return new JsonOutput()
        .put("filter", folded.filter())
        .put("simulated", folded.simulated())
        .put(
            "points",
            folded.dots().stream()
                .map(
                    d ->
                        new JsonOutput()
                            .put("phase", d.x(), 5)
                            .put("mag", d.y(), 4)
                            .put("error", d.error(), 4))
                .map(point -> point.fields)
                .toList());
  }

  private static String csv(Map<String, FoldedCurve> folds) {
    StringBuilder text = new StringBuilder("phase,mag,error,filter,simulated\n");
    for (FoldedCurve folded : folds.values()) {
      for (Dot dot : folded.dots()) {
        List<String> cells =
            List.of(
                number(dot.x(), 5),
                number(dot.y(), 4),
                number(dot.error(), 4),
                folded.filter(),
                folded.simulated() ? "SIMULATED" : "no");
        text.append(Csv.line(cells)).append('\n');
      }
    }
    return text.toString();
  }

  private static String text(
      String star,
      List<Minima.Entry> minima,
      Ephemeris catalogued,
      Ephemeris refitted,
      Map<String, FoldedCurve> folds) {
    StringBuilder text = new StringBuilder("Minima of " + star + "\n");
    text.append("     HJD (UTC)   error/d     cycle   O-C/min  filter\n");
    for (Minima.Entry one : minima) {
      text.append(
          String.format(
              Locale.ROOT,
              "%14.6f %9.6f %9.1f %9.2f  %s%s\n",
              one.hjd(),
              one.error(),
              catalogued.nearestCycle(one.hjd()),
              catalogued.oMinusC(one.hjd()) * 1440,
              one.filter(),
              one.simulated() ? "  SIMULATED" : ""));
    }
    text.append("\nCatalogue  ").append(catalogued.formula());
    text.append("\nRefitted   ").append(refitted.formula());
    text.append(" (+/- ").append(number(refitted.epochError(), 5));
    text.append(" and ").append(number(refitted.periodError(), 8)).append(")\n");
    folds.values().forEach(folded -> text.append('\n').append(TerminalPlot.of(folded, 80, 18)));
    return text.toString();
  }
}

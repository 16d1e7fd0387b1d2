package org.aptscope.app.results;

import static org.aptscope.files.Csv.number;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aptscope.app.cli.CommandException;
import org.aptscope.app.cli.Output;
import org.aptscope.app.cli.ServerOption;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.LightTime;
import org.aptscope.core.catalogue.ProgrammeWarnings;
import org.aptscope.core.plan.TimeReader;
import org.aptscope.core.settings.Location;
import org.aptscope.files.ContinuedTable;
import org.aptscope.files.Csv;
import org.aptscope.reduction.counts.RunLog;
import org.aptscope.reduction.minimum.CountedMinimum;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.EphemerisFit;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.reduction.report.Dot;
import org.aptscope.reduction.report.FoldedCurve;
import org.aptscope.reduction.report.TerminalPlot;
import org.aptscope.reduction.time.SiteTime;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description =
        "Show a star's kept minima, their O-C, a refitted ephemeris and its folded curve; or export minima.")
final class ListMinima implements Callable<Integer> {
  @Parameters(arity = "0..*", paramLabel = "STAR", description = "The variable's name.")
  private List<String> words = List.of();

  @Option(names = "--epoch", paramLabel = "HJD", description = "In place of the programme's.")
  private @Nullable Double epoch;

  @Option(names = "--period", paramLabel = "DAYS", description = "In place of the programme's.")
  private @Nullable Double period;

  @Option(names = "--fold", description = "Print only the folded curve, as CSV.")
  private boolean fold;

  @Spec private CommandSpec command;
  @Mixin private final MinimaExportOptions export = new MinimaExportOptions();
  @Mixin private final ServerOption home = new ServerOption();
  @Mixin private final Output output = new Output();

  @Override
  public Integer call() {
    String typed = String.join(" ", words);
    if (words.isEmpty() && (!export.isAsked() || epoch != null || period != null)) {
      throw new ParameterException(command.commandLine(), "Missing required parameter: 'STAR'");
    }
    HomeResults homeResults = words.isEmpty() ? everyStar() : homeResults(typed);
    if (export.isAsked()) {
      export.print(
          words.isEmpty() ? StarMinima.stars(homeResults) : List.of(homeResults.spelling(typed)),
          star ->
              StarMinima.read(
                  homeResults, star, listed(homeResults, star).orElse(null), this::warn),
          new RunLog(homeResults.folder()),
          new TimeReader(
              homeResults.siteTime(), homeResults.site().orElse(Location.CRAYFORD), home.now()),
          output,
          this::warn);
    } else {
      show(homeResults, homeResults.spelling(typed));
    }
    return 0;
  }

  private void show(HomeResults homeResults, String star) {
    Ephemeris catalogued =
        listed(homeResults, star)
            .orElseThrow(
                () ->
                    new BadInput(
                        star + " has no programme with an ephemeris; give --epoch and --period"));
    StarMinima minima = StarMinima.read(homeResults, star, catalogued, this::warn);
    EphemerisFit fit = Objects.requireNonNull(minima.fit());
    Map<String, FoldedCurve> folds = folds(homeResults, star, fit.ephemeris());
    if (fit.minima().isEmpty() && folds.isEmpty()) {
      throw new CommandException(
          homeResults.path()
              + " has nothing of "
              + star
              + "; 'minimum FILE --save' keeps a minimum");
    }
    JsonOutput json =
        new JsonOutput()
            .put("star", star)
            .put("columns", minima.columns())
            .put("minima", fit.minima().stream().map(one -> json(one, fit).fields).toList())
            .put("catalogue", json(catalogued).fields)
            .put("refitted", json(fit.ephemeris()).fields)
            .put("period_changing", fit.periodChanging())
            .put("folded", folds.values().stream().map(one -> json(one).fields).toList());
    output.print(
        json.fields,
        () -> fold ? csv(folds) : text(minima, catalogued, fit, folds, homeResults.siteTime()));
  }

  /**
   * A list to submit is of real minima, so it comes from a simulation's home only if that is named.
   */
  private HomeResults everyStar() {
    home.server(found -> !found.simulated() || home.homeOption().isGiven());
    return HomeResults.of(home);
  }

  /** After {@code demo}, a star's only data may be in the simulation's home. */
  private HomeResults homeResults(String star) {
    home.preferRealData(real -> new HomeResults(real).hasDataOf(star));
    HomeResults first = HomeResults.of(home);
    HomeResults found =
        Stream.of(
                first,
                new HomeResults(home.homeOption().path()),
                new HomeResults(home.homeOption().path(true)))
            .filter(results -> results.hasDataOf(star))
            .findFirst()
            .orElse(first);
    if (!found.equals(first)) {
      output.err().println("aptscope: using " + found.path() + "; --home chooses another");
    }
    return found;
  }

  private Optional<Ephemeris> listed(HomeResults homeResults, String star) {
    if (epoch != null && period != null) {
      return Optional.of(Ephemeris.catalogued(epoch, period));
    }
    homeResults.programme(star).flatMap(ProgrammeWarnings::superseded).ifPresent(this::warn);
    return homeResults
        .ephemeris(star)
        .map(
            own ->
                epoch == null && period == null
                    ? own
                    : Ephemeris.catalogued(
                            epoch == null ? own.epoch() : epoch,
                            period == null ? own.period() : period)
                        .withDepths(own.depths()));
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

  private static JsonOutput json(CountedMinimum counted, EphemerisFit fit) {
    Minima.Entry one = counted.entry();
    return new JsonOutput()
        .put("hjd", one.hjd(), 6)
        .put("error_d", one.error(), 6)
        .put("bjd_tdb", one.bjd(), 6)
        .put("cycle", counted.cycle(), 1)
        .put("o_minus_c_d", counted.oMinusC(), 6)
        .put("kind", counted.kind().word())
        .put("kind_from", counted.basis().name().toLowerCase(Locale.ROOT))
        .put("left_out", fit.leftOut().contains(counted))
        .put("filter", one.filter())
        .put("source", one.source())
        .put("simulated", one.simulated());
  }

  private static JsonOutput json(Ephemeris ephemeris) {
    return new JsonOutput()
        .put("epoch_hjd", ephemeris.epoch(), 6)
        .put("epoch_error_d", ephemeris.epochError(), 6)
        .put("period_d", ephemeris.period(), 9)
        .put("period_error_d", ephemeris.periodError(), 9)
        .put("secondary_phase", ephemeris.secondary().phase(), 5);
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
      StarMinima minima,
      Ephemeris catalogued,
      EphemerisFit fit,
      Map<String, FoldedCurve> folds,
      SiteTime clock) {
    StringBuilder text = new StringBuilder("Minima of " + minima.star() + "\n");
    IcrsPosition position = minima.position();
    LightTime light = clock.isLocal() && position != null ? new LightTime(position) : null;
    text.append(light == null ? "" : "local time        ");
    text.append("     HJD (UTC)   error/d     cycle   O-C/min  kind       filter\n");
    for (CountedMinimum one : fit.minima()) {
      text.append(
          light == null
              ? ""
              : clock.bareDateAndMinute(light.timeOfHjd(one.entry().hjd()).plusSeconds(30)) + "  ");
      text.append(
              String.format(
                      Locale.ROOT,
                      "%14.6f %9.6f %9.1f %9.2f  %-10s %s%s%s%s",
                      one.entry().hjd(),
                      one.entry().error(),
                      one.cycle(),
                      one.oMinusC() * 1440,
                      one.kind().word() + (one.basis() == CountedMinimum.Basis.DOUBTFUL ? "?" : ""),
                      one.entry().filter(),
                      one.basis() == CountedMinimum.Basis.DEPTH ? "  kind by depth" : "",
                      fit.leftOut().contains(one) ? "  left out" : "",
                      one.entry().simulated() ? "  SIMULATED" : "")
                  .stripTrailing())
          .append('\n');
    }
    text.append(columns(minima.columns()));
    Ephemeris refitted = fit.ephemeris();
    text.append("\nCatalogue  ").append(catalogued.formula());
    text.append("\nRefitted   ").append(refitted.formula());
    text.append(" (+/- ").append(number(refitted.epochError(), 5));
    text.append(" and ").append(number(refitted.periodError(), 8)).append(")\n");
    if (!fit.minima().stream().allMatch(CountedMinimum::isPrimary)) {
      text.append("Secondary  at phase ")
          .append(number(refitted.secondary().phase(), 4))
          .append('\n');
    }
    if (fit.periodChanging()) {
      text.append("The period has changed, so the latest minima count most.\n");
    }
    folds.values().forEach(folded -> text.append('\n').append(TerminalPlot.of(folded, 80, 18)));
    return text.toString();
  }

  private static String columns(Map<String, String> titles) {
    if (titles.isEmpty()) {
      return "";
    }
    String used =
        titles.entrySet().stream()
            .map(
                column ->
                    column.getKey().equals(column.getValue())
                        ? column.getKey()
                        : "\""
                            + column.getValue().replaceAll("\\p{Cc}", " ")
                            + "\" as "
                            + column.getKey())
            .collect(Collectors.joining(", "));
    return "Columns used: "
        + used
        + (titles.containsKey("error_d")
            ? ""
            : "; none is error_d, so each error is taken as 0.001 d")
        + "\n";
  }
}

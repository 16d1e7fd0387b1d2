package org.aptscope.app.results;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.aptscope.app.cli.Output;
import org.aptscope.app.cli.ServerOption;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Version;
import org.aptscope.core.programme.Observer;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Point;
import org.aptscope.reduction.report.Export;
import org.aptscope.reduction.report.Submitter;
import org.aptscope.reduction.report.TerminalPlot;
import org.aptscope.reduction.time.SiteTime;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Print the light curve of a file of counts, or a report to submit.")
final class Reduce implements Callable<Integer> {
  @Mixin private final DataArgument data = new DataArgument();

  @Option(
      names = "--format",
      paramLabel = "csv|aavso|baa",
      description = "csv (default), AAVSO Extended, or BAA VSS (whose layout is inferred).")
  private Export.Format format = Export.Format.CSV;

  @Option(names = "--plot", description = "Draw the curves in the terminal instead.")
  private boolean plot;

  @Option(
      names = "--observer",
      paramLabel = "CODE",
      description = "Your AAVSO or BAA code, or your name in observers.csv.")
  private String observer = "";

  @Option(names = "--name", paramLabel = "NAME", description = "Report the variable by this name.")
  private @Nullable String name;

  @Option(
      names = "--chart",
      paramLabel = "ID",
      description = "The source of the comparison magnitudes (default: PEP).")
  private @Nullable String chart;

  @Option(names = "--telescope", paramLabel = "TEXT", description = "For a BAA report.")
  private @Nullable String telescope;

  @Mixin private final CountsOptions counts = new CountsOptions();
  @Mixin private final ServerOption home = new ServerOption();
  @Mixin private final Output output = new Output();

  private @Nullable String renamedStar;

  @Override
  public Integer call() throws IOException {
    boolean submission = format != Export.Format.CSV;
    if (plot && (submission || output.isJson())) {
      throw new BadInput("--plot cannot go with --json or --format");
    }
    SortedSet<LocalDate> nights = new TreeSet<>();
    Path file = data.file(home, counts::warn);
    HomeResults homeResults = HomeResults.of(home, file);
    BufferedOutput.print(
        output.out(),
        lines -> {
          Export export =
              submission && output.isJson()
                  ? new JsonReport(format, lines, quoted -> report(homeResults, quoted))
                  : export(homeResults, lines);
          counts.eachCurve(
              homeResults,
              file,
              curve -> {
                nights.add(curve.night());
                export.accept(renamed(curve));
              });
          export.finish();
        });
    if (submission && nights.size() > 1) {
      counts.warn(
          "the report has all %d nights from %s; if the others were submitted before, add --night %s"
              .formatted(nights.size(), nights.first(), nights.last()));
    }
    if (format == Export.Format.BAA) {
      counts.warn("the BAA layout is inferred; check the upload in the BAA's holding area");
    }
    return 0;
  }

  private Export export(HomeResults homeResults, Consumer<String> lines) {
    if (output.isJson()) {
      return new JsonExport(lines);
    }
    if (plot) {
      SiteTime clock = homeResults.siteTime();
      return curve -> lines.accept(TerminalPlot.of(curve, clock, 80, 22));
    }
    return report(homeResults, lines);
  }

  private Export report(HomeResults homeResults, Consumer<String> lines) {
    Submitter usual = new Submitter(code(homeResults), "aptscope " + Version.NUMBER);
    return format.to(
        lines,
        new Submitter(
            usual.observer(),
            chart == null ? usual.chart() : chart,
            telescope == null ? usual.telescope() : telescope,
            usual.software()));
  }

  private String code(HomeResults homeResults) {
    List<Observer> known = observer.isEmpty() ? List.of() : homeResults.observers();
    return known.stream()
        .filter(one -> one.name().equalsIgnoreCase(observer))
        .map(one -> format == Export.Format.BAA ? one.baaCode() : one.aavsoCode())
        .findFirst()
        .orElse(observer);
  }

  private LightCurve renamed(LightCurve curve) {
    if (name == null) {
      return curve;
    }
    ObservedStar star = curve.variable();
    if (renamedStar != null && !renamedStar.equals(star.name())) {
      throw new BadInput("--name is for one variable; choose it with --star");
    }
    renamedStar = star.name();
    return curve.of(new ObservedStar(name, star.position(), star.magnitudes()));
  }

  /** One object, written a curve at a time. */
  private static final class JsonExport implements Export {
    private final ObjectMapper mapper = new ObjectMapper();
    private final Consumer<String> lines;
    private String opening = "{\"curves\":[";

    JsonExport(Consumer<String> lines) {
      this.lines = lines;
    }

    @Override
    public void accept(LightCurve curve) {
      ObservedStar check = curve.check();
      JsonOutput json =
          new JsonOutput()
              .put("star", curve.variable().name())
              .put("comparison", curve.comparison().name())
              .put("check", check == null ? null : check.name())
              .put("filter", curve.filter())
              .put("night", curve.night().toString())
              .put("simulated", curve.simulated())
              .put("transformed", curve.transformed())
              .put("check_scatter", curve.checkScatter(), 4)
              .put("warnings", curve.warnings())
              .put("points", curve.points().stream().map(JsonExport::fields).toList());
      try {
        lines.accept(opening + mapper.writeValueAsString(json.fields));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      opening = ",";
    }

    private static Map<String, @Nullable Object> fields(Point point) {
      return new JsonOutput()
          .put("jd_utc", point.jd(), 6)
          .put("mag", point.magnitude(), 4)
          .put("error", point.error(), 4)
          .put("delta_mag", point.difference(), 4)
          .put("hjd_utc", point.hjd(), 6)
          .put("bjd_tdb", point.bjd(), 6)
          .put("airmass", point.airmass(), 4)
          .put("check_minus_comp", point.check(), 4)
          .put("sky_rate", point.sky(), 1)
          .put("flags", point.flags())
          .fields;
    }

    @Override
    public void finish() {
      lines.accept("]}");
    }
  }
}

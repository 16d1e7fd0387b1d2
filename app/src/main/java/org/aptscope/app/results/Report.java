package org.aptscope.app.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.aptscope.app.cli.Output;
import org.aptscope.app.cli.ServerOption;
import org.aptscope.astro.BadInput;
import org.aptscope.files.ContinuedTable;
import org.aptscope.files.TextFile;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.report.NightReport;
import org.aptscope.reduction.report.StarReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Write a night's report, the latest by default, as one HTML page.")
final class Report implements Callable<Integer> {
  @Mixin private final DataArgument data = new DataArgument();

  @Option(
      names = "--output",
      paramLabel = "PAGE",
      description = "Where to write it (default: in the home's reports folder).")
  private @Nullable Path page;

  @Mixin private final CountsOptions counts = new CountsOptions();
  @Mixin private final ServerOption home = new ServerOption();
  @Mixin private final Output output = new Output();

  private LocalDate night = LocalDate.MIN;
  private final Map<String, List<LightCurve>> stars = new LinkedHashMap<>();

  @Override
  public Integer call() throws IOException {
    Path file = data.file(home, counts::warn);
    if (page != null && Files.exists(page) && isPartOfCounts(page, file)) {
      throw new BadInput("--output names the file of counts itself; give another name");
    }
    HomeResults homeResults = HomeResults.of(home, file);
    counts.eachCurve(homeResults, file, this::keepIfLatest);
    String names = String.join(", ", stars.keySet());
    NightReport report = new NightReport(names + ", night of " + night);
    stars.forEach(
        (star, curves) ->
            new StarReport(
                    homeResults.folder(),
                    homeResults.reducer(counts.aperture()),
                    homeResults.spelling(star),
                    night,
                    curves,
                    homeResults.ephemeris(star).orElse(null))
                .fromElsewhere(!homeResults.holds(file))
                .reviewedBy(homeResults.review(star, curves.get(0).simulated()))
                .timesIn(homeResults.siteTime())
                .addTo(report));
    Path written = page != null ? page : homeResults.folder().report(names, night);
    TextFile.replace(written, report.html());
    output.print(Map.of("report", written.toString()), written::toString);
    return 0;
  }

  private static boolean isPartOfCounts(Path output, Path file) throws IOException {
    for (Path part : ContinuedTable.parts(file)) {
      if (Files.isSameFile(output, part)) {
        return true;
      }
    }
    return false;
  }

  private void keepIfLatest(LightCurve curve) {
    if (curve.night().isAfter(night)) {
      night = curve.night();
      stars.clear();
    }
    if (curve.night().equals(night)) {
      stars.computeIfAbsent(curve.variable().name(), name -> new ArrayList<>()).add(curve);
    }
  }
}

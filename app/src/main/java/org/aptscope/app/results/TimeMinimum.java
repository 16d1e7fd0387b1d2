package org.aptscope.app.results;

import static org.aptscope.files.Csv.number;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.aptscope.app.cli.CommandException;
import org.aptscope.app.cli.Output;
import org.aptscope.app.cli.ServerOption;
import org.aptscope.astro.JulianDate;
import org.aptscope.astro.text.Dates;
import org.aptscope.reduction.counts.CountsFile;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curvefile.CurveFile;
import org.aptscope.reduction.minimum.EarlierNights;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.reduction.minimum.Minimum;
import org.aptscope.reduction.minimum.MinimumReview;
import org.aptscope.reduction.minimum.NoMinimum;
import org.aptscope.reduction.minimum.Timing;
import org.aptscope.reduction.time.SiteTime;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Time every eclipse in a file of counts, or in anybody's light curve.")
final class TimeMinimum implements Callable<Integer> {
  private record Found(LocalDate night, JsonOutput json, String text, double error) {}

  private record Dip(LocalDate night, Minimum minimum, boolean passed) {}

  @Mixin private final DataArgument data = new DataArgument();

  @Option(names = "--from", paramLabel = "TIME", description = "Start here, in the file's times.")
  private double from = Double.NEGATIVE_INFINITY;

  @Option(names = "--to", paramLabel = "TIME", description = "End here, in the file's times.")
  private double to = Double.POSITIVE_INFINITY;

  @Option(names = "--save", description = "Keep the minima with the star's others in the home.")
  private boolean save;

  @Mixin private final CurveOptions curveOptions = new CurveOptions();
  @Mixin private final CountsOptions counts = new CountsOptions();
  @Mixin private final ServerOption home = new ServerOption();
  @Mixin private final Output output = new Output();

  @Override
  public Integer call() {
    curveOptions.check();
    Path file = data.file(home, counts::warn);
    HomeResults homeResults = HomeResults.of(home, file);
    try {
      if (!curveOptions.namesColumns() && CountsFile.recognises(file)) {
        ofCounts(homeResults, file);
      } else {
        ofCurve(homeResults, file);
      }
    } catch (NoMinimum none) {
      throw new CommandException(file.getFileName() + ": " + none.getMessage(), none);
    }
    return 0;
  }

  private void ofCurve(HomeResults homeResults, Path file) {
    CurveFile curve =
        new CurveFile(file, curveOptions.selection(counts.filter(), from, to), counts::warn);
    CurveMinima minima = new CurveMinima(file, curve, curveOptions, counts, homeResults);
    if (save) {
      minima.save();
    }
    output.print(minima.json().fields, minima::text);
  }

  private void ofCounts(HomeResults homeResults, Path file) {
    curveOptions.refuseForCounts();
    TimingWarnings warnings = new TimingWarnings();
    Map<String, EarlierNights> earlier = new HashMap<>();
    Map<String, MinimumReview> reviews = new HashMap<>();
    List<Dip> dips = new ArrayList<>();
    List<Found> found = new ArrayList<>();
    List<Found> prominent = new ArrayList<>();
    List<String> refusals = new ArrayList<>();
    counts.eachCurve(
        homeResults,
        file,
        curve -> {
          try {
            EarlierNights shapes =
                earlier.computeIfAbsent(
                    curve.variable().name(), star -> counts.earlierNights(homeResults, file, star));
            List<Minimum> minima = Minimum.all(curve, shapes, from, to, warnings::add);
            minima.forEach(minimum -> warnings.add(minimum.timing()));
            List<Minimum> passed =
                reviews
                    .computeIfAbsent(
                        curve.variable().name(),
                        star -> homeResults.review(star, curve.simulated()))
                    .passed(minima, curve, line -> counts.warn("look at the curve of " + line));
            for (Minimum minimum : minima) {
              dips.add(new Dip(curve.night(), minimum, passed.contains(minimum)));
            }
            List<Found> eclipses =
                minima.stream().map(minimum -> timed(homeResults, curve, minimum)).toList();
            prominent.add(eclipses.get(0));
            found.addAll(eclipses);
          } catch (NoMinimum none) {
            refusals.add(curve.title() + ": " + none.getMessage());
          }
        });
    if (found.isEmpty()) {
      throw new CommandException(refusals.get(refusals.size() - 1));
    }
    refusals.forEach(counts::warn);
    warnings.tell(counts::warn);
    Found latest =
        prominent.stream()
            .min(Comparator.comparing(Found::night).reversed().thenComparingDouble(Found::error))
            .orElseThrow();
    if (save) {
      save(homeResults, dips, latest.night);
    }
    JsonOutput json = new JsonOutput();
    json.fields.putAll(latest.json.fields);
    output.print(
        json.put("minima", found.stream().map(one -> one.json.fields).toList()).fields,
        () -> found.stream().map(Found::text).collect(Collectors.joining("\n")));
  }

  /** Saving a season's file must not save every dip that its earlier mornings held back. */
  private void save(HomeResults homeResults, List<Dip> dips, LocalDate latest) {
    for (Dip dip : dips) {
      if (dip.passed || dip.night.equals(latest)) {
        new Minima(homeResults.folder(), homeResults.spelling(dip.minimum.star()), true)
            .warnings(counts::warn)
            .add(dip.minimum);
      } else {
        counts.warn("the doubtful dip of " + dip.night + " is saved only if you name that --night");
      }
    }
  }

  private Found timed(HomeResults homeResults, LightCurve curve, Minimum minimum) {
    Timing timing = minimum.timing();
    Ephemeris ephemeris = homeResults.ephemeris(minimum.star()).orElse(null);
    MinimumRow row =
        new MinimumRow(
            minimum.star(), minimum.filter(), timing, minimum.hjd(), minimum.bjd(), ephemeris);
    JsonOutput json = row.json("JD_UTC", curve.simulated()).put("night", curve.night().toString());
    String error = " +/- " + number(timing.error(), 6) + "\n";
    StringBuilder text = new StringBuilder(curve.simulated() ? "SIMULATED " : "");
    text.append(curve.title())
        .append(": minimum from ")
        .append(timing.points())
        .append(" points\n");
    Instant time = new JulianDate(timing.time()).toInstant();
    SiteTime clock = homeResults.siteTime();
    if (clock.isLocal()) {
      text.append("  Local time ").append(clock.bareDateAndSecond(time)).append('\n');
    }
    text.append("  UTC        ").append(Dates.sql(time, 0));
    text.append(" +/- ").append(number(timing.error() * 86400, 1)).append(" s\n");
    text.append("  JD (UTC)   ").append(number(timing.time(), 6)).append(error);
    if (Double.isNaN(minimum.hjd())) {
      counts.warn("HJD and BJD need the star's position; give --star or --stars");
    }
    return new Found(curve.night(), json, text + row.details(), timing.error());
  }
}

package org.aptscope.app.results;

import static org.aptscope.files.Csv.number;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.aptscope.app.cli.CommandException;
import org.aptscope.app.cli.HomeOption;
import org.aptscope.app.cli.Output;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.JulianDate;
import org.aptscope.astro.text.Dates;
import org.aptscope.reduction.counts.CountsFile;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.minimum.CurveFile;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.reduction.minimum.Minimum;
import org.aptscope.reduction.minimum.NoMinimum;
import org.aptscope.reduction.minimum.Timing;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Time an eclipse, by Kwee and van Woerden's method with Deeg's error.")
final class TimeMinimum implements Callable<Integer> {
  private record Found(LocalDate night, JsonOutput json, String text, double error) {}

  @Parameters(
      paramLabel = "FILE",
      description = "A file of counts, or any light curve of times and magnitudes or fluxes.")
  private Path file = Path.of("");

  @Option(names = "--from", paramLabel = "TIME", description = "Start here, in the file's times.")
  private double from = Double.NEGATIVE_INFINITY;

  @Option(names = "--to", paramLabel = "TIME", description = "End here, in the file's times.")
  private double to = Double.POSITIVE_INFINITY;

  @Option(names = "--flux", description = "A light curve holds fluxes.")
  private boolean flux;

  @Option(names = "--magnitudes", description = "A light curve holds magnitudes.")
  private boolean magnitudes;

  @Option(
      names = "--noise",
      paramLabel = "RMS",
      description = "The error of one point of a light curve (default: measured from the curve).")
  private @Nullable Double noise;

  @Option(
      names = "--time-scale",
      paramLabel = "NAME",
      description = "What a light curve's times are, such as HJD (default: as its header says).")
  private @Nullable String timeScale;

  @Option(names = "--save", description = "Keep the minima with the star's others in the home.")
  private boolean save;

  @Mixin private final CountsOptions counts = new CountsOptions();
  @Mixin private final HomeOption home = new HomeOption();
  @Mixin private final Output output = new Output();

  @Override
  public Integer call() {
    if (flux && magnitudes) {
      throw new BadInput("give --flux or --magnitudes, not both");
    }
    if (noise != null && !(noise > 0)) {
      throw new BadInput("--noise must be more than 0");
    }
    HomeResults homeResults = HomeResults.of(home, file);
    try {
      if (CountsFile.recognises(file)) {
        ofCounts(homeResults);
      } else {
        ofCurve(homeResults);
      }
    } catch (NoMinimum none) {
      throw new CommandException(file.getFileName() + ": " + none.getMessage(), none);
    }
    return 0;
  }

  private void ofCurve(HomeResults homeResults) {
    CurveFile curve = new CurveFile(file, counts.filter(), from, to, counts::warn);
    CurveFile.Unit unit =
        flux ? CurveFile.Unit.FLUX : magnitudes ? CurveFile.Unit.MAGNITUDES : curve.unit();
    Timing timing =
        curve.minimum(unit, noise == null ? OptionalDouble.empty() : OptionalDouble.of(noise));
    Optional<String> scale = Optional.ofNullable(timeScale).or(curve::timeScale);
    if (save) {
      String star = counts.star();
      if (star == null || !scale.orElse("").matches("(?i)HJD([_ -]UTC)?")) {
        throw new BadInput("--save needs --star, and times that are HJD (see --time-scale)");
      }
      String source = String.valueOf(file.getFileName());
      new Minima(homeResults.folder(), homeResults.spelling(star), true)
          .warnings(counts::warn)
          .add(
              new Minima.Entry(
                  timing.time(), timing.error(), Double.NaN, "", source, curve.simulated()));
    }
    String values = unit == CurveFile.Unit.FLUX ? "flux" : "magnitudes";
    output.print(
        json(timing, scale.orElse(null), curve.simulated()).put("unit", values).fields,
        () ->
            (curve.simulated() ? "SIMULATED\n" : "")
                + "minimum %s +/- %s (%s)\nfrom %d points of %s between %s and %s, each +/- %s"
                    .formatted(
                        number(timing.time(), 7),
                        number(timing.error(), 7),
                        scale.orElse("in the file's own times; it names no time scale"),
                        timing.points(),
                        values,
                        number(timing.from(), 4),
                        number(timing.to(), 4),
                        number(timing.noise(), 5)));
  }

  private static JsonOutput json(Timing timing, @Nullable String scale, boolean simulated) {
    return new JsonOutput()
        .put("minimum", timing.time(), 7)
        .put("error", timing.error(), 7)
        .put("time_scale", scale)
        .put("points", timing.points())
        .put("simulated", simulated);
  }

  private void ofCounts(HomeResults homeResults) {
    if (flux || noise != null || timeScale != null) {
      throw new BadInput("--flux, --noise and --time-scale are for light curves, not for counts");
    }
    List<Found> found = new ArrayList<>();
    List<Found> prominent = new ArrayList<>();
    List<String> refusals = new ArrayList<>();
    counts.eachCurve(
        homeResults,
        file,
        curve -> {
          try {
            List<Found> eclipses =
                Minimum.all(curve, from, to).stream()
                    .map(minimum -> timed(homeResults, curve, minimum))
                    .toList();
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
    Found latest =
        prominent.stream()
            .min(Comparator.comparing(Found::night).reversed().thenComparingDouble(Found::error))
            .orElseThrow();
    JsonOutput json = new JsonOutput();
    json.fields.putAll(latest.json.fields);
    output.print(
        json.put("minima", found.stream().map(one -> one.json.fields).toList()).fields,
        () -> found.stream().map(Found::text).collect(Collectors.joining("\n")));
  }

  private Found timed(HomeResults homeResults, LightCurve curve, Minimum minimum) {
    Timing timing = minimum.timing();
    if (save) {
      new Minima(homeResults.folder(), homeResults.spelling(minimum.star()), true)
          .warnings(counts::warn)
          .add(minimum);
    }
    Optional<Ephemeris> ephemeris = homeResults.ephemeris(minimum.star());
    double oMinusC = ephemeris.map(e -> e.oMinusC(minimum.hjd())).orElse(Double.NaN);
    JsonOutput json =
        json(timing, "JD_UTC", curve.simulated())
            .put("minimum_hjd", minimum.hjd(), 7)
            .put("minimum_bjd_tdb", minimum.bjd(), 7)
            .put("o_minus_c_d", oMinusC, 6)
            .put("star", minimum.star())
            .put("filter", minimum.filter())
            .put("night", curve.night().toString());
    String error = " +/- " + number(timing.error(), 6) + "\n";
    StringBuilder text = new StringBuilder(curve.simulated() ? "SIMULATED " : "");
    text.append(curve.title())
        .append(": minimum from ")
        .append(timing.points())
        .append(" points\n");
    text.append("  UTC        ").append(Dates.sql(new JulianDate(timing.time()).toInstant(), 0));
    text.append(" +/- ").append(number(timing.error() * 86400, 1)).append(" s\n");
    text.append("  JD (UTC)   ").append(number(timing.time(), 6)).append(error);
    if (Double.isNaN(minimum.hjd())) {
      counts.warn("HJD and BJD need the star's position; give --star or --stars");
    } else {
      text.append("  HJD (UTC)  ").append(number(minimum.hjd(), 6)).append(error);
      text.append("  BJD (TDB)  ").append(number(minimum.bjd(), 6)).append(error);
    }
    if (!Double.isNaN(oMinusC)) {
      text.append("  O-C        ").append(number(oMinusC * 1440, 2)).append(" min\n");
    }
    return new Found(curve.night(), json, text.toString(), timing.error());
  }
}

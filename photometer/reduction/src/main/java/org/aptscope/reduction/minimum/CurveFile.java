package org.aptscope.reduction.minimum;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.aptscope.astro.BadInput;
import org.aptscope.files.Columns;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.jspecify.annotations.Nullable;

/** Anybody's light curve: a column of times and a column of magnitudes or fluxes. */
public final class CurveFile {
  /** What the second column holds. */
  public enum Unit {
    MAGNITUDES,
    FLUX
  }

  private static final Columns COLUMNS =
      Columns.of("time", "value")
          .optional("error", "flags", "filter", "star", "delta_mag", "simulated")
          .alias("time", "t", "jd", "hjd", "bjd", "mjd", "btjd", "jd_utc", "hjd_utc", "bjd_tdb")
          .alias("time", "date", "julian date", "phase")
          .alias("value", "mag", "magnitude", "dmag", "flux", "norm flux", "normalised flux")
          .alias("value", "normalized flux", "rel flux", "relative flux", "pdcsap_flux", "sap_flux")
          .alias("error", "err", "mag_err", "magerr", "merr", "flux_err", "sigma", "uncertainty")
          .alias("filter", "filt", "band")
          .further()
          .appended();
  private static final Pattern SCALE =
      Pattern.compile("(?<![A-Z])(BTJD|BJD|HJD|MJD|JD)(?:[\\W_]*(TDB|UTC|TT))?(?![A-Z])");
  private static final Pattern UNIT = Pattern.compile("FLUX|(?<![A-Z])D?MAG");

  /** More would not fit in the launcher's heap. */
  private static final int MOST_POINTS = 400_000;

  private final String name;
  private final List<String> heading;
  private final DoubleStream.Builder times = DoubleStream.builder();
  private final DoubleStream.Builder values = DoubleStream.builder();
  private final DoubleStream.Builder errors = DoubleStream.builder();
  private final boolean named;
  private final double from;
  private final double to;
  private int count;
  private final @Nullable String wantedFilter;
  private @Nullable String series;
  private boolean simulated;
  private final Trace trace;
  private final boolean weighted;

  /**
   * Reads the part of a file that lies between two times.
   *
   * @param filter which filter to take from a file that has a column of them
   */
  public CurveFile(
      Path file, @Nullable String filter, double from, double to, Consumer<String> warnings) {
    this.from = from;
    this.to = to;
    name = String.valueOf(file.getFileName());
    wantedFilter = filter;
    Table table = Table.open(file, COLUMNS);
    named = !table.header().isEmpty();
    heading = new ArrayList<>(table.preamble());
    table.forEach(this::read);
    table.warnings().forEach(warnings);
    double[] sigma = errors.build().toArray();
    weighted = Arrays.stream(sigma).allMatch(error -> error > 0);
    if (!weighted) {
      Arrays.fill(sigma, 1);
    }
    trace = new Trace(times.build().toArray(), values.build().toArray(), sigma).ordered();
    if (trace.size() == 0) {
      throw new BadInput(
          name
              + " holds no light curve; it needs a time and a value on each line, within any --from and --to");
    }
  }

  private void read(Row row) {
    if (series == null && !named && !row.cell(0).matches("[+\\-.\u2212]?\\d[\\d.,eE+\\- ]*")) {
      heading.add(String.join(" ", row.cells()));
      return;
    }
    String filter = named ? row.text("filter", "") : "";
    if (wantedFilter != null && !filter.isEmpty() && !filter.equalsIgnoreCase(wantedFilter)) {
      return;
    }
    String own = named ? (row.text("star", "") + " " + filter).strip() : "";
    if (series != null && !series.equalsIgnoreCase(own)) {
      throw row.error(own + " follows " + series + "; keep one star, and choose with --filter");
    }
    series = own;
    simulated |= named && !row.text("simulated", "no").equalsIgnoreCase("no");
    OptionalDouble value =
        row.optionalNumber(named && row.has("delta_mag") ? "delta_mag" : "value");
    double time =
        value.isPresent() && !(named && row.has("flags")) ? row.number("time") : Double.NaN;
    if (time >= from && time <= to) {
      if (++count > MOST_POINTS) {
        throw row.error("the curve is too long; choose an eclipse with --from and --to");
      }
      times.add(time);
      values.add(value.getAsDouble());
      // An unnamed third column could be anything, so it is not taken for errors.
      errors.add(named ? row.optionalNumber("error").orElse(0) : 0);
    }
  }

  public boolean simulated() {
    return simulated;
  }

  /** The time scale that the lines above the data name, such as BJD_TDB. */
  public Optional<String> timeScale() {
    return fromHeading(SCALE).map(m -> m.group(1) + (m.group(2) == null ? "" : "_" + m.group(2)));
  }

  /**
   * The lines are searched from the bottom, so that the header takes precedence over comments above
   * it.
   */
  private Optional<Matcher> fromHeading(Pattern pattern) {
    for (int i = heading.size() - 1; i >= 0; i--) {
      Matcher found = pattern.matcher(heading.get(i).toUpperCase(Locale.ROOT));
      if (found.find()) {
        return Optional.of(found);
      }
    }
    return Optional.empty();
  }

  /** As the heading says, or else as the values' size and the curve's shape show. */
  public Unit unit() {
    Optional<Matcher> said = fromHeading(UNIT);
    if (said.isPresent()) {
      return said.get().group().equals("FLUX") ? Unit.FLUX : Unit.MAGNITUDES;
    }
    double low = Trace.quantile(trace.depth, 0.02);
    double high = Trace.quantile(trace.depth, 0.98);
    if (high > 25 || (low > 0 && Math.abs(high - 1) < 0.02)) {
      return Unit.FLUX;
    }
    if (low < 0 || low > 3) {
      return Unit.MAGNITUDES;
    }
    double asMagnitudes = prominence(trace);
    double asFlux = prominence(trace.inverted());
    if (asMagnitudes >= 2 * asFlux || asFlux >= 2 * asMagnitudes) {
      return asMagnitudes >= asFlux ? Unit.MAGNITUDES : Unit.FLUX;
    }
    throw new BadInput(name + " could hold magnitudes or flux; give --magnitudes or --flux");
  }

  private static double prominence(Trace trace) {
    try {
      return Eclipse.in(trace).depth();
    } catch (NoMinimum none) {
      return 0;
    }
  }

  /**
   * Times the most prominent eclipse.
   *
   * @param noise the error of one point, if it is known from outside the eclipse
   * @throws NoMinimum if there is none, or only one branch of it
   */
  public Timing minimum(Unit unit, OptionalDouble noise) {
    double[] sigmas = trace.sigma.clone();
    noise.ifPresent(sigma -> Arrays.fill(sigmas, sigma));
    Trace part = new Trace(trace.time, trace.depth, sigmas);
    return KweeVanWoerden.time(
        unit == Unit.FLUX ? part.inverted() : part,
        noise.isPresent()
            ? KweeVanWoerden.Errors.EXACT
            : weighted ? KweeVanWoerden.Errors.AT_LEAST : KweeVanWoerden.Errors.UNKNOWN);
  }
}

package org.aptscope.app.results;

import static org.aptscope.files.Csv.number;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.LightTime;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.curvefile.CurveColumns;
import org.aptscope.reduction.curvefile.CurveFile;
import org.aptscope.reduction.curvefile.CurveSeries;
import org.aptscope.reduction.curvefile.CurveUnit;
import org.aptscope.reduction.curvefile.TimeScale;
import org.aptscope.reduction.minimum.CurveTimer;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.reduction.minimum.NoMinimum;
import org.aptscope.reduction.minimum.Timing;
import org.aptscope.reduction.minimum.Timings;
import org.jspecify.annotations.Nullable;

/** The minima of a light-curve file, as {@code minimum} prints and saves them. */
final class CurveMinima {
  private record Timed(CurveSeries.Label label, CurveUnit unit, List<MinimumRow> rows) {}

  private final Path file;
  private final CurveFile curve;
  private final CurveOptions options;
  private final CountsOptions counts;
  private final HomeResults homeResults;
  private final @Nullable TimeScale scale;
  private final TimingWarnings warnings = new TimingWarnings();
  private final List<Timed> timed = new ArrayList<>();

  /**
   * @throws NoMinimum if no eclipse of any band can be timed
   */
  CurveMinima(
      Path file,
      CurveFile curve,
      CurveOptions options,
      CountsOptions counts,
      HomeResults homeResults) {
    this.file = file;
    this.curve = curve;
    this.options = options;
    this.counts = counts;
    this.homeResults = homeResults;
    scale = options.timeScale().or(curve::timeScale).orElse(null);
    List<NoMinimum> refusals = new ArrayList<>();
    for (CurveSeries series : chosen()) {
      try {
        timed.add(time(series));
      } catch (NoMinimum none) {
        refusals.add(none);
        warnings.add("not timed: " + none.getMessage(), series.label().title());
      }
    }
    if (timed.isEmpty()) {
      throw refusals.stream().max(Comparator.comparing(NoMinimum::reason)).orElseThrow();
    }
    warnings.tell(counts::warn);
  }

  /** {@code --star} chooses among several stars, and names a single one. */
  private List<CurveSeries> chosen() {
    String star = counts.star();
    List<String> stars = curve.series().stream().map(one -> one.label().star()).distinct().toList();
    List<CurveSeries> named =
        curve.series().stream()
            .filter(one -> star == null || ObservedStar.sameName(one.label().star(), star))
            .toList();
    if (!named.isEmpty()) {
      return named;
    }
    if (stars.size() > 1) {
      throw new BadInput(
          file.getFileName() + " has no such star; it has " + stars.stream().limit(20).toList());
    }
    if (!stars.get(0).isEmpty()) {
      counts.warn("the file calls its star " + stars.get(0) + ", which is taken to be " + star);
    }
    return curve.series();
  }

  private Timed time(CurveSeries series) {
    CurveTimer timer = new CurveTimer(series);
    CurveUnit unit =
        options
            .unit()
            .or(curve::unit)
            .or(timer::likelyUnit)
            .orElseThrow(
                () ->
                    new BadInput(
                        file.getFileName()
                            + " could hold magnitudes or flux; give --magnitudes or --flux"));
    Timings timings = timer.time(unit, options.noise());
    if (timer.errorsAreOverstated() && options.noise().isEmpty()) {
      counts.warn("the file's errors are over twice its scatter, so the scatter is used instead");
    }
    timings.timed().forEach(warnings::add);
    timings.untimed().forEach(warnings::add);
    String star = Objects.requireNonNullElse(counts.star(), series.label().star());
    IcrsPosition position = star.isEmpty() ? null : counts.position(homeResults, star);
    LightTime light = position == null ? null : new LightTime(position);
    Ephemeris ephemeris = star.isEmpty() ? null : homeResults.ephemeris(star).orElse(null);
    List<MinimumRow> rows = new ArrayList<>();
    for (Timing timing : timings.timed()) {
      TimeScale.Corrected at =
          Objects.requireNonNullElse(scale, new TimeScale("", 0)).correct(timing.time(), light);
      rows.add(
          new MinimumRow(star, series.label().band(), timing, at.hjdUtc(), at.bjdTdb(), ephemeris));
    }
    if (Double.isNaN(rows.get(0).hjd())) {
      explainNoHjd(star, light != null);
    }
    CurveSeries.Label label = series.label();
    return new Timed(new CurveSeries.Label(star, label.band(), label.observer()), unit, rows);
  }

  private void explainNoHjd(String star, boolean placed) {
    if (placed) {
      counts.warn(
          "HJD and BJD need to know what the times are; give --time-scale, such as JD, HJD,"
              + " BJD_TDB, MJD or JD-2400000");
    } else if (counts.star() != null) {
      counts.warn("HJD and BJD need the position of " + star + "; give it with --stars");
    } else if (scale != null && scale.name().matches("M?JD(_UTC)?")) {
      counts.warn("the times are not heliocentric; give --star or --stars for HJD and BJD");
    }
  }

  void save() {
    List<MinimumRow> rows = timed.stream().flatMap(one -> one.rows.stream()).toList();
    if (rows.stream().anyMatch(row -> row.star().isEmpty() || Double.isNaN(row.hjd()))) {
      throw new BadInput(
          "--save needs --star, and times that are HJD or can be made so (see --time-scale)");
    }
    for (Timed series : timed) {
      String source = String.valueOf(file.getFileName());
      Minima stored =
          new Minima(homeResults.folder(), homeResults.spelling(series.label.star()), true)
              .warnings(counts::warn);
      for (MinimumRow row : series.rows) {
        stored.add(
            new Minima.Entry(
                row.hjd(),
                row.timing().error(),
                row.bjd(),
                row.band(),
                source,
                curve.simulated(),
                Minima.Details.measured(row.timing(), series.label.observer())));
      }
    }
  }

  /** The deepest eclipse, with all of them under {@code minima}. */
  JsonOutput json() {
    JsonOutput top = new JsonOutput();
    List<Map<String, @Nullable Object>> all = new ArrayList<>();
    double deepest = Double.NaN;
    for (Timed series : timed) {
      for (MinimumRow row : series.rows) {
        JsonOutput json =
            row.json(scale == null ? null : scale.name(), curve.simulated())
                .put("observer", series.label.observer())
                .put("unit", series.unit.word());
        if (all.isEmpty() || row.timing().depth() > deepest) {
          deepest = row.timing().depth();
          top.fields.putAll(json.fields);
        }
        all.add(json.fields);
      }
    }
    CurveColumns columns = curve.columns();
    return top.put("time_column", columns.timeName())
        .put("value_column", columns.valueName())
        .put("error_column", columns.errorName().orElse(null))
        .put("minima", all);
  }

  String text() {
    StringBuilder text = new StringBuilder(curve.simulated() ? "SIMULATED\n" : "");
    for (Timed series : timed) {
      String title = series.label.title();
      text.append(title.isEmpty() ? "" : printable(title) + "\n");
      text.append(
          series.rows.size() == 1
              ? single(series.rows.get(0), series.unit)
              : MinimumRow.table(series.rows, scale == null ? "" : scale.name()));
      text.append(timed.size() > 1 ? "\n" : "");
    }
    CurveColumns columns = curve.columns();
    return text
        + printable(
            "Columns used: times from %s, %s from %s%s"
                .formatted(
                    columns.timeName(),
                    timed.get(0).unit.word(),
                    columns.valueName(),
                    columns.errorName().map(name -> ", errors from " + name).orElse("")));
  }

  private String single(MinimumRow row, CurveUnit unit) {
    Timing timing = row.timing();
    return "minimum %s +/- %s (%s)\nfrom %d points of %s between %s and %s, each +/- %s\n"
            .formatted(
                number(timing.time(), 7),
                number(timing.error(), 7),
                scale == null ? "in the file's own times; it names no time scale" : scale.name(),
                timing.points(),
                unit.word(),
                number(timing.from(), 4),
                number(timing.to(), 4),
                number(timing.noise(), 5))
        + row.details();
  }

  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
